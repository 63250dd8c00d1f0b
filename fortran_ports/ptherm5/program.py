"""The main program: which routine prints which table, and in what order."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from importlib.resources import files
from itertools import count

from emulator.cards import Card
from emulator.cdc6600 import Dialect, Job, Printout
from emulator.errors import InputError
from fortran_ports.ptherm5 import comparisons, network_tables, surface_tables
from fortran_ports.ptherm5.cards import BARS, MOST_ISOBARS, Datum, check_range, read_data
from fortran_ports.ptherm5.constants import Constants, load_constants
from fortran_ports.ptherm5.paths import Paths
from fortran_ports.ptherm5.run import Progress, Run, chosen

Step = tuple[str, Callable[[Run], None]]
_OWN_TABLES: tuple[Step, ...] = (
    ("7", surface_tables.peek),
    ("8", surface_tables.isothrm),
    ("debug", surface_tables.debugit),
    ("points", network_tables.points),
    ("cv", surface_tables.cvtest),
    ("28", surface_tables.jtlocus),
    ("21", network_tables.loop_closure),
    ("26", surface_tables.isochores),
    ("27", surface_tables.isotherms),
    ("29", network_tables.tabliq),
    ("30", network_tables.isobars),
)
_COMPARISONS: tuple[Step, ...] = (
    ("15", comparisons.ernst),
    ("16", comparisons.yesavag),
    ("17", comparisons.rao),
    ("17", comparisons.lacam),
)
_NEVER_CALLED: tuple[Step, ...] = (
    ("11", network_tables.ideal_gas),
    ("22", comparisons.tsai_pressures),
    ("23", comparisons.tsai_heats),
)
# The main program prints the inversion locus a second time.
_LOCUS_AGAIN: Step = ("28", partial(surface_tables.jtlocus, table=""))
_WHOLE_RUN = (*_OWN_TABLES, _LOCUS_AGAIN, *_COMPARISONS)
_EVERY_STEP = (*_OWN_TABLES, *_COMPARISONS, *_NEVER_CALLED)
TABLES = tuple(sorted({table for table, _ in _EVERY_STEP}, key=lambda name: name.rjust(9)))


def default_deck(tables: Collection[str] = ()) -> list[Card]:
    """The reconstructed data cards; Tsai's follow if his tables are among those wanted."""
    names = ["reconstructed.deck", *["tsai.deck"] * ("22" in tables or "23" in tables)]
    text = "".join((files(__package__) / name).read_text("ascii") for name in names)
    return [Card.from_text(line) for line in text.splitlines()]


def run_ptherm5(
    deck: Sequence[Card] | None = None,
    *,
    tables: Collection[str | int] = (),
    isobars: Collection[float] = (),
    arithmetic: str = "double",
    constants: Constants | None = None,
    progress: Progress | None = None,
) -> Printout:
    """Run the whole program, or print only some of `TABLES`, in the program's order.

    `isobars`, in bar, are taken in rising order in the place of the deck's.

    >>> run_ptherm5(tables=["points"]).lines[-4].strip()
    'TA = 231.07066'
    """
    if len(isobars) > MOST_ISOBARS:
        raise InputError(f"there are {len(isobars):,} isobars; give at most {MOST_ISOBARS:,} a run")
    names = chosen(tables, TABLES)
    steps = [step for step in _EVERY_STEP if step[0] in names] if names else _WHOLE_RUN
    job = Job(default_deck(names) if deck is None else deck, arithmetic, Dialect.FTN)
    given = [Datum(job.arithmetic.real(p), "an isobar") for p in sorted(set(isobars))]
    for pressure in given:
        check_range(pressure, BARS, "bar")
    paths = Paths(job.arithmetic, constants or load_constants())
    return job.run(lambda job: _main(job, paths, steps, given, progress))


def _main(
    job: Job, paths: Paths, steps: Sequence[Step], isobars: list[Datum], progress: Progress | None
) -> None:
    tables = {table for table, _ in steps}
    data = read_data(job, tables - {"30"} if isobars else tables)
    data.isobars = (isobars or data.isobars) if "30" in tables else []
    done, total = count(), len(steps) + len(data.isobars)

    def advance(work: str) -> None:
        if progress:
            progress(work, next(done) / total)

    run = Run(job, paths, data, advance)
    for table, routine in steps:
        advance(f"table {table}")
        routine(run)
