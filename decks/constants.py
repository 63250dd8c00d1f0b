"""The physical constants: Table VII of the thesis, and what Wilson's first K needs."""

from dataclasses import dataclass
from decimal import Decimal
from importlib.resources import files

from emulator.errors import InputError
from emulator.records import read_records

R = 10.73185  # psia ft3/(lb-mol R); Table VII, footnote b
RANKINE_OFFSET = 459.69  # Table VIII lists 32 F as 491.69 R
PSIA_FT3_PER_BTU = 5.4038889  # the factor of card 6351


@dataclass(frozen=True)
class Component:
    """One column of Table VII, with the critical point in degrees R and psia.

    `roots` holds the table's rows: R B0, A0^(1/2), C0^(1/2)/1000, (R b)^(1/3), a^(1/3),
    c^(1/3)/100, gamma^(1/2) and alpha^(1/3), keyed RB0, A0, C0, Rb, a, c, gamma and alpha.
    """

    name: str
    roots: dict[str, Decimal]
    critical_temperature: float
    critical_pressure: float
    acentric_factor: float
    critical_density: float  # lb-mol/ft3

    def bwr(self) -> dict[str, float]:
        """The eight constants themselves, in psia, ft3, lb-mol and degrees R."""
        root = {name: float(value) for name, value in self.roots.items()}
        return {
            "B0": root["RB0"] / R,
            "A0": root["A0"] ** 2,
            "C0": (root["C0"] * 1000) ** 2,
            "b": root["Rb"] ** 3 / R,
            "a": root["a"] ** 3,
            "c": (root["c"] * 100) ** 3,
            "gamma": root["gamma"] ** 2,
            "alpha": root["alpha"] ** 3,
        }


# Not from the thesis: modern values, rounded. They serve only for first guesses.
_CRITICAL = {
    "methane": (343.0, 667.1, 0.011, 0.633),
    "ethylene": (508.2, 731.3, 0.087, 0.477),
    "ethane": (549.6, 706.7, 0.099, 0.428),
    "propane": (665.8, 616.6, 0.152, 0.312),
    "n-butane": (765.2, 550.6, 0.201, 0.245),
}
_OTHER_NAMES = {"ethene": "ethylene", "butane": "n-butane", "nbutane": "n-butane"}


def _table_vii() -> dict[str, Component]:
    folder = files("decks") / "components"
    rows = {row["row"]: row for row in read_records((folder / "table-vii.tsv").read_text("utf-8"))}
    for repair in read_records((folder / "repairs.tsv").read_text("utf-8")):
        rows[repair["row"]][repair["column"]] = repair["restored"]
    return {
        name: Component(name, {key: Decimal(row[name]) for key, row in rows.items()}, *critical)
        for name, critical in _CRITICAL.items()
    }


COMPONENTS = _table_vii()  # lightest first


def component(name: str) -> Component:
    """A component by name, in any case."""
    key = name.strip().lower()
    key = _OTHER_NAMES.get(key, key)
    if key not in COMPONENTS:
        raise InputError(
            f"{name!r} is not a component of Table VII; choose from {', '.join(COMPONENTS)}"
        )
    return COMPONENTS[key]
