"""The data cards, in the order in which the program reads them.

The original reads each group when it comes to it. Here all that is needed is read first, so that
a bad card is reported before the long computation. The checks of range are ours.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from emulator.cdc6600 import Format, Job, Variable
from emulator.errors import InputError

ISOBARS = 51
MOST_ISOBARS = 1000  # given in the place of the cards
MOST_CARDS = 99  # in a group that a blank card ends
KELVINS = (85.47, 1500.0)
BARS = (3e-9, 2000.0)
_CELSIUS = (KELVINS[0] - 273.15, KELVINS[1] - 273.15)
_FAHRENHEIT = (_CELSIUS[0] * 1.8 + 32, _CELSIUS[1] * 1.8 + 32)


class Datum(NamedTuple):
    """A value and where it was punched; a value that is on no card has no place."""

    value: float
    name: str = ""
    card: int | None = None
    columns: tuple[int, int] | None = None


class Grid(NamedTuple):
    """Measurements: a card of `across` values, then a card for each of the `down` values."""

    across: list[Datum]
    down: list[Datum]
    cells: list[list[Datum]]

    def column(self, index: int) -> Iterator[tuple[Datum, Datum]]:
        """Each `down` value, with its measurement under one `across` value."""
        return zip(self.down, (row[index] for row in self.cells), strict=True)


def _no_grid() -> Grid:
    return Grid([], [], [])


@dataclass
class Data:
    """What the cards gave. A group that was not read is empty."""

    isotherms: list[Datum] = field(default_factory=list)
    isobars: list[Datum] = field(default_factory=list)
    ernst: Grid = field(default_factory=_no_grid)
    yesavage: Grid = field(default_factory=_no_grid)
    lacam: Grid = field(default_factory=_no_grid)
    tsai_pressures: list[tuple[Datum, Datum]] = field(default_factory=list)
    tsai_heats: list[tuple[Datum, Datum]] = field(default_factory=list)


def check_range(datum: Datum, bounds: tuple[float, float], unit: str) -> None:
    low, high = bounds
    if not low - abs(low) * 1e-9 <= datum.value <= high:
        raise InputError(
            f"{datum.name} is {datum.value + 0.0:.10g} {unit}; give {low:.6g} to {high:.6g} {unit}",
            card=datum.card,
            columns=datum.columns,
        )


def _read(job: Job, form: str, kind: str, *variables: Variable) -> list[Datum]:
    before = len(job.reader.cards)
    job.read(Format(form), kind, *variables)
    return [
        Datum(each.value, each.name, card.number, (each.first, each.last))
        for card in job.reader.cards[before:]
        for each in card.fields
        if not isinstance(each.value, str)
    ]


def _series(name: str, count: int, meaning: str) -> list[Variable]:
    return [(name.format(number), meaning) for number in range(1, count + 1)]


def _until_blank(job: Job, form: str, kind: str, *variables: Variable) -> list[tuple[Datum, Datum]]:
    """Cards of a flag and two values, up to the one whose flag is blank or zero."""
    pairs: list[tuple[Datum, Datum]] = []
    for _ in range(MOST_CARDS):
        if pairs and job.reader.at_end:  # editors strip a file's last, empty line
            job.warn(
                f"the deck lacks the blank card that ends the {kind}s; the original would have "
                "run out of cards"
            )
            return pairs
        flag, first, second = _read(
            job, form, f"{kind} or the blank card that ends them", *variables
        )
        if not flag.value:
            if first.value:
                job.warn(
                    f"card {flag.card}: columns 1-5 are blank or 0, so this card ends the {kind}s "
                    f"and its {first.name} is not used"
                )
            break
        job.reader.cards[-1] = job.reader.cards[-1]._replace(kind=kind)
        pairs.append((first, second))
    else:
        job.warn(
            f"card {job.reader.number}: the program takes no more than {MOST_CARDS} {kind}s, "
            "and reads the next card as the first of the next group"
        )
        return pairs
    job.reader.cards[-1] = job.reader.cards[-1]._replace(kind=f"end of the {kind}s")
    return pairs


def _isotherms(job: Job, data: Data, wanted: bool) -> None:
    for tt, dx in _until_blank(
        job,
        "(I5, 2F10.0)",
        "isotherm card",
        ("IDD", "any number but 0; blank ends the isotherms"),
        ("TT", "temperature, K"),
        ("DX", "read and never used"),
    ):
        data.isotherms.append(tt)
        if wanted:
            check_range(tt, KELVINS, "K")
        if wanted and dx.value:
            job.warn("DX is never used: an isotherm's density step follows from its card's place")


def _isobars(job: Job, data: Data, wanted: bool) -> None:
    variables = _series("PP({})", ISOBARS, "pressure of an isobar, bar")
    pressures = _read(job, "(8F10.0)", "isobar card (there are 7)", *variables)
    data.isobars = [pressure for pressure in pressures if pressure.value]
    if not wanted:
        return
    for pressure in data.isobars or pressures:
        check_range(pressure, BARS, "bar")
    if len(data.isobars) < ISOBARS:
        job.warn(
            f"{ISOBARS - len(data.isobars)} of the {ISOBARS} isobar pressures are blank or 0 and "
            "are skipped; the original would divide by zero at the first"
        )


def _grid(
    job: Job,
    author: str,
    forms: tuple[str, str],
    across: list[Variable],
    down: list[Variable],
    measured: Variable,
) -> Grid:
    grid = Grid(_read(job, forms[0], f"{author} heading card", *across), [], [])
    kind = f"{author} data card (there are {len(down)})"
    for number, variable in enumerate(down, 1):
        names = _series(f"{measured[0]}({{}},{number})", len(across), measured[1])
        first, *rest = _read(job, forms[1], kind, variable, *names)
        grid.down.append(first)
        grid.cells.append(rest)
    return grid


def _check_grid(grid: Grid, *limits: tuple[tuple[float, float], str]) -> None:
    cells = [cell for row in grid.cells for cell in row]
    for data, (bounds, unit) in zip((grid.across, grid.down, cells), limits, strict=True):
        for datum in data:
            check_range(datum, bounds, unit)
    if not any(cell.value for cell in cells):
        raise InputError("this group has no measurement; punch one or more", card=cells[0].card)


def _ernst(job: Job, data: Data, wanted: bool) -> None:
    data.ernst = _grid(
        job,
        "Ernst",
        ("(10X, 4F10.0)", "(5F10.0)"),
        _series("TC({})", 4, "temperature of an isotherm, C"),
        _series("PK({})", 11, "pressure, kgf/cm2"),
        ("C", "measured Cp, J/mol/K; blank if there is none"),
    )
    if wanted:
        _check_grid(data.ernst, (_CELSIUS, "C"), ((0, 2000), "kgf/cm2"), ((0, 9999), "J/mol/K"))


def _yesavage(job: Job, data: Data, wanted: bool) -> None:
    data.yesavage = _grid(
        job,
        "Yesavage",
        ("(10X, 5F10.0)", "(6F10.0)"),
        _series("PSI({})", 5, "pressure of an isobar, psia"),
        _series("TF({})", 12, "temperature, F"),
        ("CPB", "measured Cp, Btu/lb/F; blank if there is none"),
    )
    if wanted:
        limits = ((1e-6, 29000), "psia"), (_FAHRENHEIT, "F"), ((0, 99), "Btu/lb/F")
        _check_grid(data.yesavage, *limits)


def _lacam(job: Job, data: Data, wanted: bool) -> None:
    data.lacam = _grid(
        job,
        "Lacam",
        ("(8X, 8F8.0)", "(9I8)"),
        _series("TC({})", 8, "temperature of an isotherm, C"),
        _series("IPA({})", 25, "pressure, atm"),
        ("IWX", "measured speed of sound, m/s"),
    )
    if wanted:
        _check_grid(data.lacam, (_CELSIUS, "C"), ((0, 1970), "atm"), ((1, 9999), "m/s"))


def _tsai(job: Job, form: str, measured: Variable, wanted: bool) -> list[tuple[Datum, Datum]]:
    flag = ("ID", "any number but 0; blank ends the group")
    kind = f"Tsai {measured[0]} card"
    pairs = _until_blank(job, form, kind, flag, ("T", "temperature, K"), measured)
    for t, _ in pairs if wanted else ():
        check_range(t, (KELVINS[0], 369.79), "K")
    return pairs


def _tsai_pressures(job: Job, data: Data, wanted: bool) -> None:
    data.tsai_pressures = _tsai(job, "(I5, F10.0, E15.0)", ("P", "vapor pressure, mm Hg"), wanted)


def _tsai_heats(job: Job, data: Data, wanted: bool) -> None:
    data.tsai_heats = _tsai(job, "(I5, 2F10.0)", ("QV", "heat of vaporization, cal/mol"), wanted)


# Each group of cards, by the table that it is for.
GROUPS: dict[str, Callable[[Job, Data, bool], None]] = {
    "27": _isotherms,
    "30": _isobars,
    "15": _ernst,
    "16": _yesavage,
    "17": _lacam,
    "22": _tsai_pressures,
    "23": _tsai_heats,
}


def read_data(job: Job, tables: Collection[str]) -> Data:
    """Read as far as the last group that these tables need."""
    if job.reader.at_end:
        raise InputError("the deck is empty; give a deck, or none for the default deck")
    data, needed = Data(), {table for table in GROUPS if table in tables}
    for table, read in GROUPS.items():
        if not needed:
            break
        read(job, data, table in needed)
        needed.discard(table)
        if not needed and table in ("17", "23"):
            _warn_of_unread(job)
    return data


def _warn_of_unread(job: Job) -> None:
    numbered = enumerate(job.reader.unread, job.reader.number + 1)
    if punched := [number for number, card in numbered if not card.is_blank()]:
        job.warn(
            f"the program ends at card {job.reader.number} and leaves {len(punched)} punched "
            f"card{'s' * (len(punched) > 1)} unread, from card {punched[0]}"
        )
