"""A column's heading: its name and its unit, as people and programs write them."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from cardreplay.quantities.measures import is_unit, plain_unit, pressure_scale, temperature_scale

TEMPERATURE = ("T", "temperature", "temp", "T90", "\N{GREEK SMALL LETTER THETA}")
PRESSURE = ("P", "pressure", "press", "pres", "total pressure")
SCALES = {"T": temperature_scale, "P": pressure_scale}
_LONGEST = 200
_BRACKETS = r"[(\[{<](?:[^()\[\]{}<>]|[(\[{][^()\[\]]*[)\]}])*[)\]}>]"
# Tried in order. The first four need a unit that is understood, and the others take any.
_FORMS = [
    re.compile(pattern)
    for pattern in (
        rf"(?P<name>.+?) ?[/,]? ?(?P<unit>{_BRACKETS})(?P<after> ?(?:{_BRACKETS}|[A-Za-z .]+))?",
        r"(?P<name>[^/]+?)(?: ?[/,:] ?| in )(?P<unit>.+)",
        r"(?P<name>[^/]+?)(?:[ _.]+|(?=°))(?P<unit>[^ _.].*?)\.?",
        r"(?i)(?P<name>temp(?:erature)?|press(?:ure)?|(?-i:[TP](?=[A-Z])))(?P<unit>.+)",
        r"(?P<name>[^(\[/]+)(?P<unit>[(\[].*[)\]])",
        r"(?P<name>[^/,]+)[/,](?P<unit>.+)",
    )
]
_PHASE_FIRST = re.compile(r"(l|v|g|liq\w*\.?|vap\w*\.?|gas) ?[,;] ?(.+)", re.IGNORECASE)
_PHASE_LAST = re.compile(r" ?[(\[,]? ?(liquid|vapou?r|gas)[)\]]?$", re.IGNORECASE)
_OF_PRESSURE = re.compile(r"(?i)[ _(,]*(?:(abs)(?:olute)?|gau?ge)(?![a-z])[ _).]*")
_MEASURED = re.compile(r"(?i)(?<=\w)[ _,(]*(?:exp(?:tl?|erimental)?|meas(?:ured)?|obs)\.?\)?$")
_ROW_NUMBERS = re.compile(r"(?i)|unnamed: ?\d+|index|no\.?|row")
# CoolProp's names for its outputs, which are always in these units.
_COOLPROP = {
    **{"dmass": "kg/m3", "dmolar": "mol/m3", "rhomass": "kg/m3", "rhomolar": "mol/m3"},
    **{f"{name}mass": "J/kg" for name in "hu"},
    **{f"{name}molar": "J/mol" for name in "hu"},
    **{f"{name}mass": "J/(kg K)" for name in ("s", "cp", "cv")},
    **{f"{name}molar": "J/(mol K)" for name in ("s", "cp", "cv")},
}
_BESIDE_COOLPROP = {"t": "K", "p": "Pa", "a": "m/s", "speed_of_sound": "m/s", "speed_sound": "m/s"}


def tidy(text: str) -> str:
    """Text with single blanks, and plain characters for superscripts and the like."""
    return " ".join(plain_unit(text).split())


def unbracketed(text: str) -> str:
    """Text without the brackets that enclose all of it.

    >>> unbracketed("(J/(mol K))"), unbracketed("(kJ/kg)/K")
    ('J/(mol K)', '(kJ/kg)/K')
    """
    return text[1:-1].strip() if len(text) < _LONGEST and re.fullmatch(_BRACKETS, text) else text


def _understood(name: str, unit: str) -> bool:
    """T_c is in Celsius, but h_f is not in Fahrenheit."""
    if len(unit) == 1 and unit.islower():
        return bool(temperature_scale(unit)) and "t" in name.lower()
    return is_unit(unit)


def _divisions(heading: str, form: re.Pattern[str]) -> Iterable[tuple[str, str]]:
    """Each way to divide a heading in this form, the longest unit first."""
    for start in range(len(heading)):
        if not (match := form.fullmatch(heading, start)):
            return
        name, unit = heading[: match.end("name")], unbracketed(match["unit"].strip())
        if phased := _PHASE_FIRST.fullmatch(unit):
            name, unit = f"{name.strip()} ({phased[1]})", phased[2]
        yield (name + (match.groupdict().get("after") or "")).strip(" ,"), unit


def _name_and_unit(heading: str) -> tuple[str, str | None]:
    if len(heading) > _LONGEST or (heading.isalnum() and heading[0] not in "TPtp"):
        return heading, None
    phase = _PHASE_LAST.search(heading)
    start = heading[: phase.start()] if phase else heading
    for form in _FORMS[:4]:
        for name, unit in dict.fromkeys(_divisions(start, form)):
            if _understood(name, unit):
                return name + heading[len(start) :], unit
    for form in _FORMS[4:]:
        if match := form.fullmatch(heading):
            return match["name"].strip(" ,"), unbracketed(match["unit"].strip()) or None
    return heading, None


def _qualified(name: str, unit: str | None) -> tuple[str, str | None]:
    """Move into the unit what the name says of it: "gauge", or the 10^3 of "10^3 v/(m3/kg)"."""
    if len(name) > _LONGEST:
        return name, unit
    name = _MEASURED.sub("", re.sub("_in$", "", name) if unit else name)
    if unit and (power := re.fullmatch(r"10\^(-?\d\d?)[ *·]*(.+)", name)):
        name, unit = power[2], f"10^{-int(power[1])} {unit}"
    if (scale := pressure_scale(unit or "")) and (kind := _OF_PRESSURE.search(name)):
        name = name[: kind.start()] + name[kind.end() :]
        unit = unit if kind[1] or scale.zero else f"{unit} gauge"
    return name, unit


@dataclass(frozen=True)
class Column:
    """A column: its place from 0, its heading, and the name and unit in that heading.

    >>> [(each.name, each.unit) for each in map(Column.parse, ["T/K", "P [psia]", "x"], range(3))]
    [('T', 'K'), ('P', 'psia'), ('x', None)]
    """

    index: int
    heading: str
    name: str
    unit: str | None

    @classmethod
    def parse(cls, heading: str, index: int) -> "Column":
        heading = re.sub(r"^[#%]+ ?|^'(.*)'$", r"\1", tidy(heading))
        name, unit = _qualified(*_name_and_unit(heading))
        return cls(index, heading, name, unit)

    @property
    def is_index(self) -> bool:
        """Whether it only numbers the rows, as pandas and REFPROP do, or has no heading at all."""
        return bool(_ROW_NUMBERS.fullmatch(self.heading))

    def is_named(self, names: Iterable[str], fold: Callable[[str], str] = str.casefold) -> bool:
        """Whether the name, or the whole heading, is one of these."""
        own = fold(self.name.rstrip(".")), fold(self.heading)
        return any(fold(name) in own for name in names)


def with_coolprop_units(columns: Sequence[Column]) -> list[Column] | None:
    """SI for the columns that are named as CoolProp names its outputs, if they have no unit.

    T and P are taken to be CoolProp's too if no column at all has one.
    """
    if not any(each.name.lower() in _COOLPROP and not each.unit for each in columns):
        return None
    units = _COOLPROP if any(each.unit for each in columns) else _COOLPROP | _BESIDE_COOLPROP
    return [replace(each, unit=each.unit or units.get(each.name.lower())) for each in columns]
