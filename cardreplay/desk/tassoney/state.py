"""Propylene at any state: Tassoney's sheet as he worked it, as it should be, and the real fluid."""

import math
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import get_args

from cardreplay.desk.tassoney import worksheet
from cardreplay.desk.tassoney.worksheet import (
    AS_HE_DID_IT,
    AS_IT_SHOULD_BE,
    BTU_PER_LITER_ATM,
    PRINTED,
    PSIA_PER_ATM,
    RANKINE_OFFSET,
    Constants,
    Method,
)
from cardreplay.errors import InputError, NoSolution
from cardreplay.quantities.measures import ATMOSPHERE
from cardreplay.reference import bwr, realfluid
from cardreplay.reference.fluid import Branch
from cardreplay.verdicts import load_printed

Entries = dict[str, float]

MOLAR_MASS = 42.0797  # g/mol
_LITER_ATM = 101.325  # J
# His tables' range, and the much wider one in which the equation means anything at all.
_HIS_KELVIN, _HIS_VOLUMES = (450, 1500), (0.17, 5.0)
_KELVIN, _VOLUMES = (90, 5000), (0.03, 1e7)
_CRITICAL = 364.2, 0.183  # K and L/mol, of the real fluid
_COLD_LIQUID = 290  # K


@dataclass(frozen=True)
class Propylene:
    """Sheets keyed by entry, as in `worksheet`, with "V", and "Cp* Btu", "Cp Btu" and "Cv Btu".

    At a given pressure each has its own volume. `replayed` is empty where his pressure formula
    gives no stable phase. `real_fluid` has only results, and `remark` explains a NaN.
    """

    kelvin: float
    constants: str
    replayed: Entries
    reference: Entries
    real_fluid: Entries
    remark: str
    warnings: tuple[str, ...]


def kelvin(fahrenheit: float) -> float:
    """With his absolute zero, so that his headings give round temperatures.

    >>> kelvin(710.31)
    650.0
    """
    return float((Decimal(str(fahrenheit)) + RANKINE_OFFSET) / Decimal("1.8"))


def propylene(
    temperature: float,
    *,
    volume: float | None = None,
    pressure: float | None = None,
    constants: str = "benedict",
    real_fluid: bool = False,
    phase: Branch = "stable",
) -> Propylene:
    """Propylene at a temperature in K and either a volume in L/mol or a pressure in atm.

    At a pressure, `phase` can ask for the "liquid" or the "vapor" even where it is metastable.

    >>> state = propylene(650, volume=1)
    >>> state.replayed["Cp-Cv"], round(state.reference["P atm"], 3)
    (0.11362, 51.199)
    """
    k = worksheet.constants(constants)
    if phase not in get_args(Branch):
        raise InputError(f"there is no phase {phase!r}; give liquid or vapor")
    _check_range("temperature", temperature, _KELVIN, "K")
    if volume is not None and pressure is None:
        his_volume = volume
    elif pressure is not None and volume is None:
        volume = _volume_at(k, temperature, pressure, phase)
        # A0 for a in that one term is the same as a larger alpha.
        his_volume = _volume_at(
            k._replace(alpha=k.alpha * k.A0 / k.a), temperature, pressure, phase
        )
        if math.isnan(volume):
            raise NoSolution(
                f"the equation has no {phase} at {temperature:g} K and {pressure:g} atm"
            )
    else:
        raise InputError("give either a volume or a pressure")
    _check_range("volume", volume, _VOLUMES, "L/mol")
    if not _one_phase(k, temperature, volume, phase):
        raise NoSolution(
            f"at {temperature:g} K the equation puts {volume:g} L/mol in the two-phase region; "
            "give a pressure, or the volume of a liquid or a vapor"
        )
    reference = _entries(k, temperature, volume, AS_IT_SHOULD_BE)
    if pressure is None:
        replayed = his_sheet(temperature, volume, constants)
    elif _one_phase(k, temperature, his_volume, phase):
        # Not his cut factors: the root is that of the true ones.
        replayed = _entries(k, temperature, his_volume, AS_HE_DID_IT)
    else:
        replayed = {}
    real, remark = _real_fluid(temperature, volume, pressure, phase) if real_fluid else ({}, "")
    warnings = _warnings(constants.title(), temperature, replayed, reference, pressure is None)
    return Propylene(temperature, constants.lower(), replayed, reference, real, remark, warnings)


def his_sheet(temperature: float, volume: float, constants: str) -> Entries:
    """As he worked it, at a volume that need not be a stable phase."""
    at = Decimal(str(temperature)), Decimal(str(volume))
    method = worksheet.with_his_factors(constants.lower(), *at)
    return _entries(worksheet.constants(constants), temperature, volume, method)


def in_si(sheet: Entries) -> Entries:
    """A sheet's results in L/mol, Pa and J/(mol K). Btu go back by the factor that made them."""
    if not sheet:
        return {}
    joules = _LITER_ATM / float(BTU_PER_LITER_ATM)
    heats = {key: sheet[f"{key} Btu"] * joules for key in ("Cv-Cv*", "Cp-Cp*", "Cp*", "Cv", "Cp")}
    state = {"V": sheet["V"], "P": sheet["P atm"] * ATMOSPHERE}
    return state | {"Cp-Cv": sheet["Cp-Cv"] * _LITER_ATM} | heats


def _check_range(what: str, value: float, limits: tuple[float, float], unit: str) -> None:
    if not limits[0] <= value <= limits[1]:
        raise InputError(
            f"a {what} of {value:g} {unit} is outside the equation's reach; "
            f"give a state with {limits[0]:g} to {limits[1]:g} {unit}"
        )


def _equation(k: Constants) -> bwr.BWR:
    return bwr.BWR([bwr.Constants(*map(float, k[1:]))], float(k.R))


def _volume_at(k: Constants, temperature: float, pressure: float, phase: Branch) -> float:
    """He never solved for a volume, but read his graphs. The root stands in for that."""
    _check_range("pressure", pressure, (1e-4, 1e4), "atm")
    return 1 / float(_equation(k).density(temperature, pressure, [1.0], phase))


def _one_phase(k: Constants, temperature: float, volume: float, phase: Branch) -> bool:
    equation = _equation(k)
    pressure = equation.properties(temperature, 1 / volume, [1.0]).pressure
    return abs(float(equation.density(temperature, pressure, [1.0], phase)) * volume - 1) < 1e-6


def _entries(k: Constants, temperature: float, volume: float, method: Method) -> Entries:
    sheet = worksheet.work(k, Decimal(str(temperature)), Decimal(str(volume)), method)
    entries = {"V": float(volume)} | {name: float(value) for name, value in sheet.items()}
    ideal = ideal_gas_cp(temperature)
    return entries | {
        "Cp* Btu": ideal,
        "Cp Btu": ideal + entries["Cp-Cp* Btu"],
        "Cv Btu": ideal - float(k.R * BTU_PER_LITER_ATM) + entries["Cv-Cv* Btu"],
    }


@cache
def _table_iv() -> list[tuple[float, float]]:
    table = load_printed(PRINTED, "table-iv")
    return [
        (kelvin(float(table.text(row, "@F"))), float(table.text(row, "@Cp* Btu")))
        for row in table.rows
    ]


def ideal_gas_cp(temperature: float) -> float:
    """Cp* in Btu/(lb F) at a temperature in K: a cubic through the nearest rows of Table IV.

    NaN below its 0 F, and above his hottest isotherm, which is 40 F beyond its last row.
    """
    table = _table_iv()
    if not table[0][0] - 0.02 <= temperature <= _HIS_KELVIN[1]:
        return math.nan
    above = sum(t <= temperature for t, _ in table)
    first = min(max(above - 2, 0), len(table) - 4)
    near = table[first : first + 4]
    return sum(
        cp * math.prod((temperature - other) / (t - other) for other, _ in near if other != t)
        for t, cp in near
    )


def _real_fluid(
    temperature: float, volume: float, pressure: float | None, phase: Branch
) -> tuple[Entries, str]:
    """CoolProp's values in his units, by his own conversion factors."""
    if pressure is None:
        state = realfluid.state("propylene", temperature, density=1000 / volume)
    else:
        state = realfluid.state(
            "propylene", temperature, pressure=pressure * ATMOSPHERE, branch=phase
        )
    btu = float(BTU_PER_LITER_ATM) / _LITER_ATM
    remarks = [state.remark]
    sides = (volume - _CRITICAL[1]) * (1000 / state.density - _CRITICAL[1])
    if temperature < _CRITICAL[0] and sides < 0:
        remarks.append("the real fluid is on the other side of its saturation line")
    return {
        "V": 1000 / state.density,
        "P atm": state.pressure / ATMOSPHERE,
        "P psia": state.pressure / ATMOSPHERE * float(PSIA_PER_ATM),
        "dP/dT": state.dp_dt / ATMOSPHERE,
        "(dP/dT)^2": (state.dp_dt / ATMOSPHERE) ** 2,
        "dP/dV": -state.dp_ddensity * state.density**2 / 1000 / ATMOSPHERE,
        "Cp-Cv": (state.cp - state.cv) / _LITER_ATM,
        "Cv-Cv*": state.cv_departure / _LITER_ATM,
        "Cp-Cp*": state.cp_departure / _LITER_ATM,
        "Cp-Cp* Btu": state.cp_departure * btu,
        "Cv-Cv* Btu": state.cv_departure * btu,
        "Cp* Btu": (state.cp - state.cp_departure) * btu,
        "Cp Btu": state.cp * btu,
        "Cv Btu": state.cv * btu,
    }, "; ".join(filter(None, remarks))


def _warnings(
    constants: str, temperature: float, replayed: Entries, reference: Entries, at_volume: bool
) -> tuple[str, ...]:
    warnings, volume = [], reference["V"]
    # The term alone, since at a low pressure his six places also move the sum.
    name, what = ("a alpha/V^6", "pressure") if at_volume else ("V", "volume")
    whole = reference["P atm"] if at_volume else volume
    if not replayed:
        warnings.append(f"with A0 for a, this pressure gives no stable phase ({constants})")
    elif abs(excess := (replayed[name] - reference[name]) / whole) >= 5e-4:
        warnings.append(f"A0 for a changes the replayed {what} by {excess:+.2%} ({constants})")
    if volume > _HIS_VOLUMES[1]:
        warnings.append(
            f"his largest volume is {_HIS_VOLUMES[1]:g} L/mol; beyond it six decimal places hold "
            "too little of (dP/dT)^2 for the replayed Cp, so use the reference"
        )
    if volume < _HIS_VOLUMES[0] or not _HIS_KELVIN[0] <= temperature <= _HIS_KELVIN[1]:
        warnings.append("the state is outside his tables (450 to 1500 K, 0.17 to 5 L/mol)")
    if temperature < _COLD_LIQUID and volume < _CRITICAL[1]:
        warnings.append(
            "the equation overstates a cold liquid's Cp-Cp*: about twofold at 250 K, and over "
            "tenfold at 150 K; see the real fluid"
        )
    if math.isnan(reference["Cp* Btu"]):
        warnings.append("Table IV does not reach this temperature, so only departures are given")
    return tuple(warnings)
