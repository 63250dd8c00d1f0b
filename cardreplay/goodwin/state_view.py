"""One state of propane as text, JSON or CSV."""

import math

from cardreplay.console.messages import warn
from cardreplay.console.output import Form, write_json
from cardreplay.goodwin.state import PATHS, PropaneState
from cardreplay.quantities.systems import Kind, UnitSystem
from cardreplay.verdicts.columns import Row, show_columns

HIS_UNITS = UnitSystem("K", "bar", "mol/L", "L/mol", "J/mol", "J/mol/K", "m/s")
_KINDS: dict[str, Kind] = {
    "density": "density",
    **dict.fromkeys(["energy", "enthalpy"], "enthalpy"),
    **dict.fromkeys(["entropy", "cv", "cp"], "entropy"),
    "sound_speed": "speed",
}
_PROPERTIES = (*_KINDS, "dp_dt", "dp_dd")
_LABELS = {"cv": "Cv", "cp": "Cp", "sound_speed": "sound speed", "dp_dt": "dP/dT", "dp_dd": "dP/dd"}
_ENERGY = (
    "the reference integrates the lowest densities, which the program steps over; "
    "CoolProp is put on Goodwin's datum"
)
Columns = dict[str, dict[str, float]]


def _converted(name: str, value: float, units: UnitSystem) -> tuple[float, str]:
    """A value in Goodwin's units in these, and its unit."""
    pressure, degree = units.fugacity, "R" if units.temperature in ("F", "R") else "K"
    if name == "dp_dt":
        per_kelvin = units.convert(value, "fugacity", HIS_UNITS)
        return per_kelvin / (1.8 if degree == "R" else 1), f"{pressure}/{degree}"
    if name == "dp_dd":
        per_density = units.convert(value, "fugacity", HIS_UNITS)
        return units.convert(per_density, "volume", HIS_UNITS), f"{pressure} {units.volume}"
    kind = _KINDS.get(name) or ("pressure" if name == "pressure" else "temperature")
    return units.convert(value, kind, HIS_UNITS), units.unit(kind)


def show_state(state: PropaneState, form: Form, units: UnitSystem = HIS_UNITS) -> None:
    """Write the result, and then the reasons to doubt it."""
    names = ["pressure"] * state.saturated + [*_PROPERTIES]
    columns = {"replayed": {name: getattr(state, name) for name in names}}
    if state.modern:
        columns |= {"reference": state.modern.reference, "real_fluid": state.modern.real_fluid}
    columns = {
        column: {name: _converted(name, value, units)[0] for name, value in values.items()}
        for column, values in columns.items()
    }
    unit = {name: _converted(name, 1.0, units)[1] for name in ("temperature", "pressure", *names)}
    t, p = (_converted(name, getattr(state, name), units)[0] for name in list(unit)[:2])
    if form is Form.JSON:
        write_json(
            {
                **{"temperature": t, "pressure": p, "phase": state.phase, "path": state.path},
                "saturated": state.saturated,
                **columns,
                **({"remark": state.modern.remark} if state.modern else {}),
                "units": unit,
                "warnings": state.warnings,
            }
        )
    else:
        title = (
            f"Propane at {t:.10g} {units.temperature} and {p:.{7 if state.saturated else 10}g} "
            f"{units.pressure}: {'saturated ' * state.saturated}{state.phase}\n"
            f"{state.path}, {PATHS[state.path]}"
        )
        show_columns([_row(state, columns, name, unit[name], form) for name in names], form, title)
    for warning in state.warnings:
        warn(warning)


def _row(state: PropaneState, columns: Columns, name: str, unit: str, form: Form) -> Row:
    replayed, reference, real_fluid = (
        columns.get(column, {}).get(name, math.nan)
        for column in ("replayed", "reference", "real_fluid")
    )
    remark = state.modern.remark if state.modern else ""
    if state.modern and not remark and name in ("energy", "enthalpy"):
        remark = _ENERGY
    label = _LABELS.get(name, name) if form is Form.TEXT else name
    return Row(label, unit, None, replayed, reference, real_fluid, remark)
