"""The result of replaying a job: tables of figures, each with its four values."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TYPE_CHECKING

from emulator.errors import InputError

if TYPE_CHECKING:
    from decks.machine_room import Operation
    from emulator.cdc6600 import Printout


class Verdict(StrEnum):
    """How a replayed figure stands to the printed one. Only EXACT is a match."""

    EXACT = "exact"
    LAST_PLACE = "last-place"
    DAMAGED = "damaged"
    SLIP = "slip"
    NOT_REPRODUCIBLE = "not-reproducible"
    FITTED = "fitted"
    UNEXPLAINED = "unexplained"
    GIVEN = "given"
    ROUNDING = "rounding"
    CARRIED = "carried"
    LIKELY_MISREAD = "likely-misread"
    DIFFERENT = "different"

    @property
    def meaning(self) -> str:
        """What the verdict says of a figure, as a clause for a legend."""
        return _MEANINGS[self]


# A job has records that say why a figure differs. A user's printout has only its figures.
PRINTOUT_VERDICTS = (Verdict.EXACT, Verdict.LAST_PLACE, Verdict.LIKELY_MISREAD, Verdict.DIFFERENT)
JOB_VERDICTS = tuple(each for each in Verdict if each not in PRINTOUT_VERDICTS[2:])
_MEANINGS = {
    Verdict.EXACT: "every printed digit is reproduced",
    Verdict.LAST_PLACE: "one unit apart in the last printed place",
    Verdict.DAMAGED: "the scan of the page has spoiled the figure",
    Verdict.SLIP: "the author made a mistake here",
    Verdict.NOT_REPRODUCIBLE: "it rests on something that was never published",
    Verdict.FITTED: "an input was chosen to give it, so it proves nothing",
    Verdict.UNEXPLAINED: "it differs, and the cause is not known",
    Verdict.GIVEN: "an input that is only passed through, so it proves nothing",
    Verdict.ROUNDING: "the author rounded or cut a figure on the way, which is no mistake",
    Verdict.CARRIED: "it follows from other figures of the author's, and differs as they do",
    Verdict.LIKELY_MISREAD: "one wrong character, or a letter for a digit; check the paper",
    Verdict.DIFFERENT: "it differs by more than a rounding or a misreading would explain",
}


@dataclass(frozen=True, slots=True)
class Modern:
    """Today's values for a figure, in its units. `remark` says why one is missing or doubtful."""

    reference: float | None = None
    real_fluid: float | None = None
    remark: str = ""
    measured: float | None = None


@dataclass(frozen=True, slots=True)
class Figure:
    """One printed cell. `new` marks a mismatch that the job's records do not list."""

    row: str
    column: str
    as_read: str
    printed: str
    status: str
    replayed: str
    verdict: Verdict
    evidence: str = ""
    new: bool = False
    modern: Modern | None = None


@dataclass(frozen=True)
class Table:
    """One printed table."""

    name: str
    title: str
    figures: tuple[Figure, ...]

    def counts(self) -> Counter[Verdict]:
        return Counter(figure.verdict for figure in self.figures)


@dataclass(frozen=True)
class Replay:
    """A job's tables, what a reader should know of them, and the quirks that touched them."""

    tables: tuple[Table, ...]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    listing: tuple[str, ...] = ()  # the tabulator's lines, for a job that has them
    printout: "Printout | None" = field(default=None, repr=False, compare=False)  # a Fortran job's
    log: "Sequence[Operation]" = field(default=(), repr=False, compare=False)  # a 604 job's

    def counts(self) -> Counter[Verdict]:
        return Counter(figure.verdict for table in self.tables for figure in table.figures)

    def only(self, names: Collection[str]) -> "Replay":
        """The same result with only the tables of these names."""
        return replace(self, tables=tuple(table for table in self.tables if table.name in names))

    def new_mismatches(self) -> list[tuple[Table, Figure]]:
        return [(table, figure) for table in self.tables for figure in table.figures if figure.new]


def check_tables(names: Iterable[str], tables: Iterable[Table]) -> None:
    """Refuse a name that none of the tables has."""
    known = dict.fromkeys(table.name for table in tables)
    for name in names:
        if name not in known:
            raise InputError(f"there is no table {name!r} here; choose from {', '.join(known)}")
