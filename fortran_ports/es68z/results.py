"""What ES68Z computed, as data."""

from dataclasses import dataclass

from emulator.cdc6600 import Printout
from fortran_ports.es68.deck import Substance


@dataclass(frozen=True)
class Point:
    """One row of the table, in the deck's units. What the program did not compute is None.

    `zk` is Redlich and Kwong's Z and `z` the modified equation's, both from the highest root.
    `flag` says why `z` is missing. `stale_dc` is the part of `z` that an earlier point left in DC.
    """

    number: int
    t: float
    p: float
    tr: float
    pr: float
    zk: float
    z_observed: float | None
    z: float | None
    zk_second_phase: float | None
    z_second_phase: float | None
    stale_dc: float
    flag: str


@dataclass(frozen=True)
class Problem:
    """One title card's results. `table` names its cells in the printout."""

    table: str
    title: str
    substance: Substance
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Run:
    """The problems that were finished, and the pages."""

    problems: tuple[Problem, ...]
    printout: Printout

    @property
    def points(self) -> list[Point]:
        """The points of all the problems, in printed order."""
        return [point for each in self.problems for point in each.points]
