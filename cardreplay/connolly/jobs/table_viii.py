"""Connolly's Table VIII: the tabulator's listing of one ternary state."""

from collections.abc import Sequence
from importlib.resources import files

from cardreplay.connolly.jobs.editions import edition_of
from cardreplay.connolly.jobs.figures import quantity_of
from cardreplay.connolly.jobs.filed import FiledTable
from cardreplay.errors import InputError, NoSolution
from cardreplay.jobs import Options
from cardreplay.verdicts import Modern, PrintedTable, Replay, compare, load_printed
from cardreplay.verdicts.printed import Place
from decks import listing, policy
from decks.edition import OURS, Edition, in_words, table_named
from decks.machine_room import Stopped, with_factor
from decks.orders import VAPOR_START_CARD
from decks.procedure import card_count, machine_minutes
from decks.repunching import PRINTED_COMPONENTS
from decks.restoration import TABLES
from decks.scaling import PRESSURE
from decks.table_viii import VAPOR_Z, Job, run_job
from emulator.changes import CardChange

TITLE = "Table VIII: methane, ethylene and ethane at 32 F and 734.8 psia"
_NOTES = (
    "Each stage is fed what the thesis printed before it: Table V the K values, Tables III and VI "
    "the mole fractions, and the cards for the liquid's S and H its density.",
    "The vapor's search stops short of the pressure if it starts from Z = 0.7, as card 6387 is "
    f"printed (07512295). From {VAPOR_Z} (09658665), this job's default on that card and its twin "
    "0277, it gives all four printed figures (an assumed edition of the deck).",
)
_GIVEN = {("FIN VALUES ETHANE X", "value"): "the job's input; Table V only passes it through"}


def printed_table() -> PrintedTable:
    return load_printed(files("decks") / "printed", "table-viii")


def printed_state() -> tuple[tuple[str, ...], str, str, dict[str, float]]:
    """The job's state, as `equilibrium` takes it."""
    table = printed_table()
    rankine, psia = (table.text(row, "@given") for row in ("TEMP R", "PRESS PSIA"))
    ethane = float(table.text("FIN VALUES ETHANE X", "value"))
    return PRINTED_COMPONENTS, f"{rankine}R", f"{psia}psia", {"ethane": ethane}


def run(vapor_z: float | None = None, edition: Edition = OURS) -> Job:
    """The machine room's work on the printed inputs. A user's deck may raise `Stopped`."""
    if vapor_z is not None and "VI" in edition.tables:
        raise InputError(
            "your Table VI runs as punched; leave out --vapor-z, or change its card 6387"
        )
    table = printed_table()
    return run_job(
        lambda row: float(table.text(row, "value") or table.text(row, "@given")),
        VAPOR_Z if vapor_z is None else vapor_z,
        edition,
    )


def judge(job: Job, modern: bool = False, reference: bool = False) -> Replay:
    """A finished job beside the printout. `modern` adds the reference and the real fluid."""
    replayed = {(line.row, "value"): line.value for line in job.listing}
    table = compare(
        printed_table(),
        TITLE,
        replayed,
        _modern(job, modern) if modern or reference else None,
        given=_GIVEN,
    )
    effort = (
        f"{card_count(job.log):,} cards went through the 604: "
        f"{machine_minutes(job.log):.0f} minutes of machine time in 1950."
    )
    lines = tuple(listing.page(job.listing))
    notes = (*_NOTES, *_as_punched(job), effort)
    return Replay((table,), notes, _warnings(job), lines, log=job.log)


def _as_punched(job: Job) -> list[str]:
    replaced = {operation.table for operation in job.log if operation.replaced}
    return [
        f"Your Table {table} runs as punched, so that default is not put on card {number:04d}."
        for table, number in VAPOR_START_CARD.items()
        if table in replaced
    ]


def _warnings(job: Job) -> tuple[str, ...]:
    if policy.miss(job.problem, job.vapor) <= policy.SETTLED:
        return ()
    end, wanted = PRESSURE.text(job.vapor.pressure), PRESSURE.text(job.problem.pressure)
    return (
        f"the vapor's search ends at {end} psia instead of {wanted}, so its four figures are "
        f"off; the job's records are for our cards and a start from Z = {VAPOR_Z} on card 6387",
    )


def changes(options: Options) -> list[CardChange]:
    return changed_cards(edition_of(options.tables))


def changed_cards(edition: Edition) -> list[CardChange]:
    """Also a start card that is left as printed, since this job runs ours with another factor."""
    changed = edition.changes()
    for table, number in VAPOR_START_CARD.items():
        if (card := edition.tables.get(table, {}).get(number)) and not any(
            each.card == f"{number:04d}" for each in changed
        ):
            [ours] = with_factor([card], number, policy.vapor_zr(VAPOR_Z))
            changed.append(CardChange(table, f"{number:04d}", in_words(ours), in_words(card)))
    return changed


def replay(options: Options) -> Replay:
    try:
        return judge(run(options.vapor_z, edition_of(options.tables)), options.modern)
    except Stopped as stop:
        raise NoSolution(str(stop)) from None


def filed_table(name: str, others: Sequence[str] = ()) -> FiledTable:
    """A table for `deck table`. `others` are the other names that it takes."""
    return FiledTable(table_named(name, [*TABLES, *others]), lambda: judge(run()))


def _modern(job: Job, real_fluid: bool) -> dict[Place, Modern]:
    from cardreplay.connolly.modern import real_phases, reference_phases

    [reference] = reference_phases([job.problem])
    real = real_phases(job.problem) if real_fluid else None
    real_values, remark = (real.by_name(), real.message) if real else ({}, "")
    rows = {quantity_of(line.row): line.row for line in job.listing}
    modern = {
        (rows[each.name], "value"): Modern(each.value, real_values.get(each.name), remark)
        for each in reference.quantities()
    }
    psia = PRESSURE.value(job.problem.pressure)
    return modern | {
        (f"{phase} PHASE PRESS CALC", "value"): Modern(psia) for phase in ("LIQ", "VAP")
    }
