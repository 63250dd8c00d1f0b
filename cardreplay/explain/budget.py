"""A result's error, split into its parts, for a state of Connolly's problem or for any deck."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from cardreplay.connolly.jobs.figures import quantity_of
from cardreplay.connolly.phases import Quantity
from cardreplay.connolly.report import label
from cardreplay.connolly.state import Result
from cardreplay.connolly.tracing import pass_sources, remark_on
from cardreplay.debugger.figures import Punched, job_figures, result_figures
from cardreplay.errors import InputError, NoSolution
from cardreplay.explain.losses import MOST_CARDS, Loss
from cardreplay.verdicts import Modern, Replay
from decks.machine_room import Operation
from decks.restoration import terms
from emulator import ibm604
from emulator.cards import Card
from emulator.ibm604 import layout
from emulator.ibm604.fields import read_place
from emulator.ibm604.panel import wiring_of


class Split(NamedTuple):
    """One result, punched with `places` places. `exact` is from the same cards, unrounded."""

    name: str
    unit: str
    places: int
    replayed: float
    exact: float
    reference: float | None = None
    real_fluid: float | None = None

    @property
    def rounding(self) -> float:
        return self.replayed - self.exact

    @property
    def cut_short(self) -> float | None:
        return None if self.reference is None else self.exact - self.reference

    @property
    def equation(self) -> float | None:
        if self.reference is None or self.real_fluid is None:
            return None
        return self.reference - self.real_fluid


@dataclass(frozen=True)
class Explanation:
    """Every result's split, and the cards behind the rounding error of the one named `focus`.

    `meanings` says what is in the counter after a card, where that is known.
    """

    splits: tuple[Split, ...]
    focus: Split
    losses: tuple[Loss, ...]
    meanings: Mapping[str, str]
    warnings: tuple[str, ...] = ()


def _explanation(
    log: Sequence[Operation],
    figures: Sequence[Punched],
    today: Mapping[str, Modern],
    focus: str | None,
    meanings: Mapping[str, str],
) -> Explanation:
    from cardreplay.explain.rounding import Rounding  # numpy is slow to load

    rounding = Rounding(log)
    splits = []
    for figure in figures:
        name, unit, places, value = figure.quantity
        modern = today.get(name, Modern())
        values = value or 0.0, rounding.exact(figure), modern.reference, modern.real_fluid
        splits.append(Split(name, unit, places, *values))
    chosen = _worst(splits) if focus is None else _named(splits, focus)
    losses = rounding.losses(figures[splits.index(chosen)])
    return Explanation(tuple(splits), chosen, tuple(losses), meanings)


def _worst(splits: Sequence[Split]) -> Split:
    """A mole fraction's error is only that of the K behind it, and Z's that of the density."""
    own = [split for split in splits if split.name.startswith(("K_", "fugacity_"))] or splits
    return max(own, key=lambda split: abs(split.rounding) * 10**split.places)


def _named(splits: Sequence[Split], focus: str) -> Split:
    """By its name, its label, or its row of the listing."""
    wanted = quantity_of(focus).lower().replace(" ", "_")
    for split in splits:
        if wanted in (split.name.lower(), label(split.name).lower().replace(" ", "_")):
            return split
    names = ", ".join(split.name for split in splits)
    raise InputError(f"there is no result {focus[:40]!r}; choose from {names}")


def _meanings(log: Sequence[Operation]) -> dict[str, str]:
    """Each card's term, and the status of any that did not run as filed on its latest pass."""
    meanings = {f"{n:04d}": f"{each.part}: {each.term}" for n, each in terms().items()}
    latest = {(each.table, each.what): each for each in log if each.machine == "604"}
    sources = (each for run in latest.values() for each in pass_sources(run) if each)
    remarks = {f"{each.number:04d}": remark_on(each) for each in sources}
    return meanings | {
        card: f"{meanings.get(card, '')} [{remark}]" for card, remark in remarks.items() if remark
    }


def explain(result: Result[Any], focus: str | None = None) -> Explanation:
    """Split the error of a result of `equilibrium` or `state`.

    `focus` defaults to the K or the fugacity with the most rounding.
    """
    if not result.replayed.converged:
        raise NoSolution(result.failure)
    reference: dict[str, float | None]
    real: dict[str, float | None]
    reference, real = (
        side.by_name() if side else {} for side in (result.reference, result.real_fluid)
    )
    today = {name: Modern(reference.get(name), real.get(name)) for name in reference | real}
    return _explanation(result.log, result_figures(result), today, focus, _meanings(result.log))


def explain_job(replay: Replay, focus: str | None = None) -> Explanation:
    """The same for the figures of `replay("table-viii")`; with `modern`, in all three parts."""
    if not replay.log:
        raise InputError("only the job table-viii is one run of the 604; explain that, or a state")
    today = {quantity_of(each.row): each.modern for each in replay.tables[0].figures if each.modern}
    return _explanation(replay.log, job_figures(replay), today, focus, _meanings(replay.log))


def explain_deck(
    cards: Sequence[Card], comments: Sequence[str] = (), focus: str | None = None
) -> Explanation:
    """The rounding error of every result that a deck punches, each named by its card."""
    if len(cards) > MOST_CARDS:
        raise InputError(f"explain takes a deck of at most {MOST_CARDS:,} cards; split it")
    # The shadow tells cards apart by identity, and a list may hold one card twice.
    fed = [Card(card.holes) for card in cards]
    run = ibm604.run(fed)
    punched = run.punched
    labels = [layout.label(card, position) for position, card in enumerate(fed, 1)]
    if len(set(labels)) < len(labels):
        raise InputError("two cards have the same number, so that neither can be named; renumber")
    figures = [
        Punched(Quantity(name, "", 8, read_place(later, 1) / 10**8), 1e-8, ((0, place + 2, 1),))
        for place, (name, later) in enumerate(zip(labels, punched[2:], strict=False))
        if wiring_of(fed[place]).punches
    ]
    if not figures:
        raise InputError("the deck punches no result; add punch 13, and two cards after it")
    log = [Operation("604", "a deck", punched, fed=fed)]
    found = _explanation(log, figures, {}, focus, dict(zip(labels, comments, strict=False)))
    warnings = (f"{event}. This is no rounding, but is counted with it" for event in run.events)
    return replace(found, warnings=tuple(warnings))
