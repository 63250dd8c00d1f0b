"""Which result a column holds, by its heading and its unit."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cardreplay.files.csvfile import Column
from cardreplay.quantities.measures import change

PHASES = ("liquid", "vapor")
_PHASE_WORDS = {
    "liquid": "liquid",
    "liq": "liquid",
    "vapor": "vapor",
    "vap": "vapor",
    "gas": "vapor",
}
# These only follow a symbol. Steam tables write f and g, or one prime and two.
_PHASE_MARKS = {
    "''": "vapor",
    "'": "liquid",
    "l": "liquid",
    "f": "liquid",
    "v": "vapor",
    "g": "vapor",
}
_PLAIN = (
    "saturated|satd|sat|phase|molar|mass|specific|amount|experimental|measured|expt|exp|meas|obs"
)
# A computed column gives way to a measured one of the same quantity.
_COMPUTED = "calculated|calc|cal|model|sim|eos|pred"
_BEFORE = "|".join([*_PHASE_WORDS, _PLAIN, _COMPUTED])
_AFTER = "|".join([_BEFORE, *_PHASE_MARKS, "m"])


class Quantity(NamedTuple):
    """A result: its name, the method's unit, other headings for it, and its places in that unit.

    The result of one of two phases is named as in liquid_density.
    """

    name: str
    unit: str = ""
    aliases: tuple[str, ...] = ()
    places: int | None = None
    on_datum: bool = False

    @property
    def phase(self) -> str | None:
        return next((phase for phase in PHASES if self.name.startswith(f"{phase}_")), None)

    def of_phase(self, phase: str) -> "Quantity":
        """Its aliases stay: a heading's phase is found apart from its name."""
        return self._replace(name=f"{phase}_{self.name}")


class ValueColumn(NamedTuple):
    """A column of results. `factor` and then `offset` take the method's values into its unit.

    Where the molar mass varies, `factor` lacks the molar mass to the power `mass_power`.
    """

    column: Column
    quantity: Quantity
    unit: str = ""
    factor: float = 1.0
    offset: float = 0.0
    mass_power: int = 0


def _key(name: str) -> str:
    text = name.casefold().replace("vapour", "vapor").replace('"', "''").replace("\u2032", "'")
    return re.sub(r"[\s_.,()\[\]${}\\]|(?<=\w)-(?!c[pv]\b)", "", text)


class Vocabulary:
    """The headings of some quantities: an alias, with words around it such as "liquid" or "exp".

    `molar_mass` is NaN if it varies.
    """

    def __init__(self, quantities: Sequence[Quantity], molar_mass: float | None) -> None:
        self.molar_mass = molar_mass
        self.named: dict[tuple[str, str | None], list[Quantity]] = {}
        for each in quantities:
            own = each.name.removeprefix(f"{each.phase}_")
            for alias in map(_key, (own, *each.aliases)):
                self.named.setdefault((alias, each.phase), []).append(each)
        aliases = sorted({alias for alias, _ in self.named}, key=len, reverse=True)
        core = "|".join(map(re.escape, aliases))
        self.heading = re.compile(f"((?:{_BEFORE}){{0,4}}?)({core})((?:{_AFTER}){{0,4}})")

    def meanings(self, column: Column) -> list[Quantity]:
        """What the name may mean. Only its unit tells whether u is an energy or a speed."""
        if not (match := self.heading.fullmatch(_key(column.name))):
            return []
        words = re.findall(_AFTER, f"{match[1]} {match[3]}")
        phases = {(_PHASE_WORDS | _PHASE_MARKS).get(word) for word in words} - {None}
        return self.named.get((match[2], min(phases, key=str, default=None)), []) * (
            len(phases) < 2
        )

    def read(self, column: Column) -> ValueColumn | None:
        """The result in a column, if both its name and its unit fit one."""
        varies = self.molar_mass is not None and math.isnan(self.molar_mass)
        for quantity in self.meanings(column):
            unit = column.unit or ""
            if found := change(quantity.unit, unit, 1.0 if varies else self.molar_mass):
                doubled = change(quantity.unit, unit, 2.0) if varies else None
                power = round(math.log2(doubled.factor / found.factor)) if doubled else 0
                return ValueColumn(column, quantity, unit if quantity.unit else "", *found, power)
        return None

    def fault(self, column: Column) -> str:
        """What is wrong with the unit of a column whose name is known; else empty."""
        quantity, unit = next(iter(self.meanings(column)), None), column.unit
        if quantity is None or self.read(column):
            return ""
        if not quantity.unit:
            advice = "it is a pure number, so remove the unit"
        elif change(quantity.unit, unit or "", molar_mass=1.0):
            advice = f"the molar mass is not known, so give a molar unit, as in {quantity.unit}"
        else:
            advice = f"write one such as '{column.name} [{quantity.unit}]'"
        return f"{column.name!r} {f'cannot be in {unit}' if unit else 'has no unit'}; {advice}"

    def read_all(self, columns: Iterable[Column]) -> list[ValueColumn]:
        found = [each for each in map(self.read, columns) if each]
        computed = [each for each in found if re.search(_COMPUTED, _key(each.column.name))]
        measured = {each.quantity for each in set(found) - set(computed)}
        dropped = {each for each in computed if each.quantity in measured}
        return [each for each in found if each not in dropped]
