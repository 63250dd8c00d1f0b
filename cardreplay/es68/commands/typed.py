"""The substances and states typed after `punch`, brought to the one pair of units of a deck."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cardreplay.errors import InputError
from cardreplay.es68.substances import Units, doubts, read_name
from cardreplay.quantities.names import find_substance
from cardreplay.quantities.units import Pressure, Temperature
from fortran_ports.es68.deck import Substance

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_NAME_COLUMNS = 23
# Pascals and the like would overflow the printed fields, so any other unit becomes bar.
_PUNCHED_AS = {"psi": "psia", "psia": "psia", "psig": "psia", "atm": "atm", "MPa": "MPa"}
# The units that ES68Z's conversion of each kind of observation takes for granted.
_NEEDED_BY_MCL = {
    **{2: ("K", ""), 3: ("K", "mmHg")},
    **dict.fromkeys([21, 23], ("K", "atm")),
    **dict.fromkeys([31, 33], ("R", "psia")),
}


class Typed(NamedTuple):
    """`units` is None if the values were plain numbers. `notes` say what was done for the user."""

    substances: list[Substance]
    temperatures: list[float]
    pressures: list[float]
    units: Units | None = None
    notes: Sequence[str] = ()

    def card_name(self, name: str) -> str:
        """A name with the deck's units after it, as in the report, if there is room."""
        text = f"{name} {' '.join(self.units or ())}".strip()
        return text if len(text) <= _NAME_COLUMNS and not read_name(name).units else name

    def for_cards(self) -> list[Substance]:
        return [replace(each, name=self.card_name(each.name)) for each in self.substances]

    def warnings(self) -> list[str]:
        return list(doubts(self.substances, self.units, max(self.pressures)))


def _items(*lists: str) -> list[str]:
    return [
        text.strip().replace("\N{MINUS SIGN}", "-") for each in lists for text in each.split(",")
    ]


def numbers(what: str, *lists: str) -> list[float]:
    """The plain numbers in lists such as "300,350"."""
    for text in _items(*lists):
        if not _NUMBER.fullmatch(text):
            raise InputError(f"{what}: {text[:60]!r} is not a plain number; retype it")
    return [float(text) for text in _items(*lists)]


def read_typed(
    substances: Sequence[str], temperatures: Sequence[str], pressures: Sequence[str], mcl: int = 1
) -> Typed:
    """Either every temperature and pressure has a unit, the critical ones included, or none."""
    named = [_split(text) for text in substances]
    t_texts, p_texts = _items(*temperatures), _items(*pressures)
    own = [constants for _, constants in named if constants]
    texts: list[tuple[type[Temperature | Pressure], str]] = [
        *((Temperature, text) for text in [*t_texts, *(each[0] for each in own)]),
        *((Pressure, text) for text in [*p_texts, *(each[1] for each in own)]),
    ]
    plain = [text for _, text in texts if _NUMBER.fullmatch(text)]
    if len(plain) == len(texts) and len(own) == len(named):
        given = [Substance(name, *numbers(name, *constants)) for name, constants in named]
        return Typed(given, numbers("-T", *t_texts), numbers("-P", *p_texts))
    for kind, text in texts:  # what is neither a number nor a quantity is the first thing wrong
        if not _NUMBER.fullmatch(text):
            kind.parse(text)
    if plain:
        raise InputError(
            f"{plain[0][:60]!r} has no unit; give every temperature and pressure one, as in CO2 "
            "-T 320K,350K -P 50bar, or give plain numbers in the units of the critical constants, "
            "as in CO2,304.2,72.9,0.2746 -T 320,350 -P 50"
        )
    ts, ps = list(map(Temperature.parse, t_texts)), list(map(Pressure.parse, p_texts))
    degree, pressure = _NEEDED_BY_MCL.get(mcl, ("R" if ts[0].unit in ("F", "R") else "K", ""))
    units = degree, pressure or _PUNCHED_AS.get(ps[0].unit, "bar")
    found = [_substance(name, constants, units) for name, constants in named]
    notes = [
        f"the critical constants of {each.name} are CoolProp's: TC {each.tc:g} {units[0]}, "
        f"PC {each.pc:g} {units[1]}, ZC {each.zc:g}"
        for each, (_, constants) in zip(found, named, strict=True)
        if not constants
    ]
    notes.append(f"the deck and its results are in {units[0]} and {units[1]}")
    return Typed(found, _in(units[0], ts), _in(units[1], ps), units, notes)


def _in(unit: str, values: Sequence[Temperature | Pressure]) -> list[float]:
    """Rounded, so that even steps stay even."""
    return [float(f"{value.to(unit):.12g}") for value in values]


def _split(text: str) -> tuple[str, list[str]]:
    """A name, and its three constants or none. A name may have commas of its own."""
    name, *constants = text.rsplit(",", 3)
    if text.strip() and (not constants or find_substance(text)):
        return text.strip(), []
    if len(constants) != 3:
        raise InputError(
            f"{text[:60]!r} is not a substance; give a name, or NAME,TC,PC,ZC as in "
            "CO2,304.2,72.9,0.2746"
        )
    return name.strip(), _items(*constants)


def _substance(name: str, constants: Sequence[str], units: Units) -> Substance:
    if not constants:
        from cardreplay.es68.fluids import real_substance

        return real_substance(name, ",".join(units))
    [tc] = _in(units[0], [Temperature.parse(constants[0])])
    [pc] = _in(units[1], [Pressure.parse(constants[1])])
    return Substance(name, tc, pc, *numbers(name, constants[2]))
