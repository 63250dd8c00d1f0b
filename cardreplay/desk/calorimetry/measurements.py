"""Calorimeter measurements: Connolly's Table I, or a user's CSV file."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from cardreplay.files.csvfile import Column, Row, Table, open_table
from cardreplay.quantities.measures import conversion
from cardreplay.quantities.names import usual_name
from cardreplay.quantities.units import Temperature
from cardreplay.verdicts import load_printed
from emulator.errors import InputError

PRINTED = files("cardreplay.desk") / "calorimetry" / "printed"

# The International Table Btu; those of 1950 differ from it by less than 0.07%.
_BTU_PER_RANKINE, _POUND = 1055.05585262 * 1.8, 0.45359237
_HOTTEST = 2000  # K, far above the critical point of any liquid in CoolProp
_LIQUID = ("liquid", "substance", "fluid", "compound")
_MASS = ("mass", "m", "weight", "sample mass")
_TEMPERATURE = ("T", "temperature", "temp")
_CAPACITY = ("heat capacity", "heat_capacity", "q/dT", "q", "C")
_HEAT = re.compile(r"\b(btu|kj|j|k?cal)(?![a-z])[^)\];]*", re.IGNORECASE)


class Unit(NamedTuple):
    """A unit of specific heat capacity, and its size in J/(kg K)."""

    name: str
    size: float


BTU = Unit("Btu/(lb R)", _BTU_PER_RANKINE / _POUND)
PER_KILOGRAM = Unit("J/(kg K)", 1.0)
# For each unit of heat, the unit in which to answer.
_ANSWERS = {
    "btu": BTU,
    "j": Unit("J/(g K)", 1e3),
    "kj": Unit("kJ/(kg K)", 1e3),
    **dict.fromkeys(["cal", "kcal"], Unit("cal/(g K)", 4184.0)),
}


class Measurement(NamedTuple):
    """q/dT of the calorimeter and its contents, in J/K, with `mass` kg of sample in it."""

    mass: float
    temperature: Temperature
    heat_capacity: float


@dataclass(frozen=True)
class Run:
    """All the measurements on one liquid, and the unit that suits them."""

    liquid: str
    measurements: list[Measurement] = field(default_factory=list)
    unit: Unit = BTU


def connolly() -> list[Run]:
    """Table I of Part II, with the two series of each sample pooled."""
    table = load_printed(PRINTED, "table-i")
    runs: dict[str, Run] = {}
    for row in table.rows:
        liquid = table.text(row, "@liquid")
        pounds, fahrenheit, btu = (float(table.text(row, at)) for at in ("@lb", "@F", "@Btu/R"))
        measured = Measurement(
            pounds * _POUND, Temperature(fahrenheit, "F"), btu * _BTU_PER_RANKINE
        )
        runs.setdefault(liquid, Run(liquid)).measurements.append(measured)
    return list(runs.values())


def table_ii() -> dict[Temperature, dict[str, str]]:
    """The heat capacities that he printed, by temperature and liquid."""
    table = load_printed(PRINTED, "table-ii")
    liquids = dict.fromkeys(column for _, column in table.cells if column != "@F")
    return {
        Temperature(float(table.text(row, "@F")), "F"): {at: table.text(row, at) for at in liquids}
        for row in table.rows
    }


def read_runs(path: str | Path, liquid: str | None = None) -> list[Run]:
    """A CSV file's runs, one a liquid. `liquid` names that of a file without a liquid column."""
    runs: dict[str, Run] = {}
    with open_table(path, expect=[*_LIQUID, *_MASS, *_TEMPERATURE, *_CAPACITY]) as table:
        mass, temperature = table.column(*_MASS), table.column(*_TEMPERATURE)
        capacity, names = table.column(*_CAPACITY), table.find(*_LIQUID)
        kilograms = _mass_unit(table, mass)
        joules_per_kelvin, unit = _capacity_unit(table, capacity)
        if names is None and not liquid:
            problem = "the liquid is not named; add a column headed liquid, or give --liquid"
            raise InputError(problem, file=table.name)
        for row in table:
            name = row.text(names) if names else liquid
            if not name:
                raise row.error("the cell is empty; name the liquid in every row", names)
            weight, heat = _amount(row, mass), _amount(row, capacity)
            at = row.temperature(temperature)
            if at.to("K") > _HOTTEST:
                raise row.error(f"this is over {_HOTTEST} K; check it and its unit", temperature)
            measured = Measurement(weight * kilograms, at, heat * joules_per_kelvin)
            runs.setdefault(liquid_key(name), Run(name, [], unit)).measurements.append(measured)
    return list(runs.values())


def _amount(row: Row, column: Column) -> float:
    value = row.number(column)
    if not 1e-12 <= value <= 1e12:
        raise row.error("the value must be above zero, from 1e-12 to 1e12", column)
    return value


def liquid_key(name: str) -> str:
    """What two spellings of a liquid have in common.

    >>> liquid_key("n-Hexane") == liquid_key("hexane") == liquid_key("nC6")
    True
    """
    return re.sub(r"^n[- ]|[\s-]", "", usual_name(name).casefold())


def _mass_unit(table: Table, column: Column) -> float:
    if kilograms := conversion(column.unit or "", "kg"):
        return kilograms
    raise _no_unit(table, column, ["g", "kg", "mg", "lb"], "mass (g)")


def _capacity_unit(table: Table, column: Column) -> tuple[float, Unit]:
    # The whole heading is searched, since the slash of "q/dT" looks like the start of a unit.
    for match in _HEAT.finditer(f"{column.unit}; {column.heading}".replace(".", "")):
        if joules_per_kelvin := conversion(match[0], "J/K"):
            return joules_per_kelvin, _ANSWERS[match[1].lower()]
    raise _no_unit(table, column, ["Btu/R", "J/K", "kJ/K", "cal/K"], "heat capacity (J/K)")


def _no_unit(table: Table, column: Column, units: Iterable[str], example: str) -> InputError:
    problem = f"{column.heading!r} needs one of the units {', '.join(units)}; write {example!r}"
    return table.error(problem, column)
