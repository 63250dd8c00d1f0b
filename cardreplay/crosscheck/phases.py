"""One fluid's phases: which one a row names, which one its values are nearer to, and a mix."""

import re
from collections.abc import Mapping, Sequence

from cardreplay.crosscheck.method import Found, Values, with_volumes
from cardreplay.files.csvfile import Column, Row, Table
from cardreplay.quantities.numerals import readings

GAS_CONSTANT = 8314.462618  # Pa L/(mol K)
_QUALITY = ("quality", "vapor quality", "vapor fraction", "vapour fraction", "Q")
_SHARES = {"": 1.0, "-": 1.0, "kg/kg": 1.0, "mol/mol": 1.0, "lbm/lbm": 1.0, "%": 0.01}
_WORDS = {
    "liquid": r"l|liq|liquid|subcooled",
    "vapor": r"v|g|vap|vapou?r|gas|gaseous|superheated",
}
_ADDITIVE = ("volume", "Z", "energy", "enthalpy", "entropy")


def phase_named(text: str) -> str | None:
    """Liquid or vapor. A supercritical fluid, or a word that is not known, names neither.

    >>> [phase_named(text) for text in ("Sat. Liq.", "phase_gas", "supercritical_gas", "")]
    ['liquid', 'vapor', None, None]
    """
    found = _phases_in(text)
    return found[0] if len(found) == 1 and "crit" not in text.lower() else None


def _phases_in(text: str) -> list[str]:
    words = re.findall("[a-z]+", text.lower().replace("sub-", "sub"))
    return [name for name, each in _WORDS.items() if any(re.fullmatch(each, w) for w in words)]


def _state_column(table: Table) -> Column | None:
    """A column headed "state" may hold phases, or only label its rows from A to G."""
    named = (each for each in table.columns if each.is_named(("state", "region", "phase state")))
    column = next(named, None)
    words = [text for text in table.sample(column) if len(text) > 2] if column else []
    return column if any(map(phase_named, words)) else None


class PhaseColumns:
    """The columns of a table that say which phase a row is in, in words or as a quality."""

    def __init__(self, table: Table, x_is_quality: bool) -> None:
        self.words = table.find("phase") or _state_column(table)
        names = (*_QUALITY, "x") if x_is_quality else _QUALITY
        shares = (each for each in table.columns if (each.unit or "") in _SHARES)
        self.quality = next((each for each in shares if each.is_named(names)), None)
        self.columns: list[Column] = [each for each in (self.words, self.quality) if each]

    def read(self, row: Row) -> tuple[str | None, float | None]:
        """The phase, or else the vapor's share of two. CoolProp's quality of -1 says nothing."""
        if self.quality and readings(row.text(self.quality)):
            share = row.number(self.quality) * _SHARES[self.quality.unit or ""]
            if 0 <= share <= 1:
                return {0.0: ("liquid", None), 1.0: ("vapor", None)}.get(share, (None, share))
        text = " ".join(row.text(column) for column in self.columns)
        if re.search("solid|crystal|ideal", text, re.IGNORECASE):
            raise row.error("only a real liquid or vapor is compared; remove the row", self.words)
        if len(_phases_in(text)) == 2 or re.search("(two|2).?phase", text, re.IGNORECASE):
            raise row.error("two phases need their quality; add that column", self.words)
        return phase_named(text), None


def with_derived(found: Found, kelvin: float, pascals: float | None) -> Found:
    """Density, volume and Z from whichever each source has. Saturated, it has its own pressure."""

    def derived(values: Values) -> Values:
        pressure = values.get("pressure") or pascals or found.replayed.get("pressure")
        ideal = pressure / (GAS_CONSTANT * kelvin) if pressure else 0.0
        density, z = values.get("density"), values.get("Z")
        if ideal and density and not z:
            return with_volumes({**values, "Z": ideal / density})
        if ideal and z and not density:
            return with_volumes({**values, "density": ideal / z})
        return with_volumes(values)

    return found.with_sources(map(derived, found.sources))


def distance(yours: Mapping[str, float], found: Found) -> float | None:
    """From 0 to 1, how far the user's values are from a method's; None if it has none of them."""
    values = {**found.reference, **{k: v for k, v in found.replayed.items() if v is not None}}
    pairs = [(own, other) for name, own in yours.items() if (other := values.get(name))]
    apart = [abs(own - other) / (abs(own) + abs(other)) for own, other in pairs]
    return sum(apart) / len(apart) if apart else None


def mixed(liquid: Found, vapor: Found, quality: float) -> Found:
    """The two phases together, by the lever rule. Heat capacities and sound speed have no sum."""

    def lever(one: Values, other: Values) -> Values:
        pairs = {name: (one.get(name), other.get(name)) for name in _ADDITIVE}
        sums = {
            name: first + quality * (second - first)
            for name, (first, second) in pairs.items()
            if first is not None and second is not None
        }
        return sums | ({"density": 1 / sums["volume"]} if sums.get("volume") else {})

    return joined([liquid, vapor]).with_sources(map(lever, liquid.sources, vapor.sources))


def renamed(found: Found, names: Mapping[str, str]) -> Found:
    """Only the values that `names` has, each under its new name."""
    values = ({new: each.get(old) for old, new in names.items()} for each in found.sources)
    return found.with_sources(values)


def joined(parts: Sequence[Found]) -> Found:
    """The values of several phases as one row's."""
    failure = next((part.failure for part in parts if part.failure), "")
    remarks = list(dict.fromkeys(remark for part in parts for remark in part.remarks))
    values = (
        {name: value for each in source for name, value in each.items()}
        for source in zip(*(part.sources for part in parts), strict=True)
    )
    return Found(failure=failure, remarks=remarks).with_sources(values)
