"""What ES68M computed, as data. What a run did not reach is None."""

from dataclasses import dataclass, field

from emulator.cdc6600 import Printout
from fortran_ports.es68.deck import Substance
from fortran_ports.es68.equation import ON_THE_STEP, is_on_the_step
from fortran_ports.es68.phase import is_liquid

_LIQUID = (
    "the program integrates from gas to liquid in one trapezoid, so this liquid's FM, FY, HT and "
    "SR can be far from the equation's own"
)


@dataclass(frozen=True)
class Component:
    """One component's fugacity coefficient; `_kwong` is by the equation of Redlich and Kwong."""

    name: str
    log10_phi: float
    phi: float
    log10_phi_kwong: float
    phi_kwong: float


@dataclass
class Point:
    """One point's rows of all four tables, in the deck's units.

    `ht` is (H - H°)/RT. `sr` is (S - S°)/R, with S° that of the ideal gas at the pressure PM.
    `flag` says why values are missing or cannot be trusted.
    """

    number: int
    t: float
    p: float
    tr: float
    pr: float
    zk: float | None = None
    z: float | None = None
    log10_phi_kwong: float | None = None
    log10_phi: float | None = None
    phi_kwong: float | None = None
    phi: float | None = None
    ht: float | None = None
    sr: float | None = None
    components: tuple[Component, ...] = ()
    flag: str = ""


@dataclass(frozen=True)
class Composition:
    """A pure substance, or one composition card of a mixture, with its pseudo-critical constants.

    Its tables in the printout are `table` followed by -critical, -z, -phi, -components or -hs.
    `interactions` is the matrix WW as the program used it.
    """

    table: str
    title: str
    substances: tuple[Substance, ...]
    fractions: tuple[float, ...]
    interactions: tuple[tuple[float, ...], ...]
    tm: float
    pm: float
    zm: float
    points: list[Point] = field(default_factory=list)


@dataclass(frozen=True)
class Run:
    """The compositions that were begun, and the pages."""

    edition: int
    compositions: tuple[Composition, ...]
    printout: Printout

    @property
    def points(self) -> list[Point]:
        """The points of all the compositions, in printed order."""
        return [point for each in self.compositions for point in each.points]


def doubts(composition: Composition) -> dict[str, list[int]]:
    """Each reason to distrust a result, with the numbers of the points that it touches."""
    found: dict[str, list[int]] = {}
    for point in composition.points:
        liquid = point.z and is_liquid(point.tr, point.pr, composition.zm, point.z)
        if doubt := point.flag or (_LIQUID if liquid and point.phi is not None else ""):
            found.setdefault(doubt, []).append(point.number)
        if is_on_the_step(point.tr):
            found.setdefault(ON_THE_STEP, []).append(point.number)
    return found


def component_row(number: int, index: int) -> str:
    """The row of a point's component in the printout's table of components.

    >>> component_row(7, 0), component_row(7, 1)
    ('7', '7b')
    """
    return f"{number}{chr(ord('a') + index) if index else ''}"
