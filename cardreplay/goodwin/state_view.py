"""One state of propane as text, JSON or CSV."""

import math

from cardreplay.console.messages import warn
from cardreplay.console.output import Form, write_json
from cardreplay.goodwin.state import PATHS, PropaneState
from cardreplay.verdicts.columns import Row, show_columns

UNITS = {
    "density": "mol/L",
    "energy": "J/mol",
    "enthalpy": "J/mol",
    "entropy": "J/mol/K",
    "cv": "J/mol/K",
    "cp": "J/mol/K",
    "sound_speed": "m/s",
    "dp_dt": "bar/K",
    "dp_dd": "bar L/mol",
}
_LABELS = {"cv": "Cv", "cp": "Cp", "sound_speed": "sound speed", "dp_dt": "dP/dT", "dp_dd": "dP/dd"}
_ENERGY = (
    "the reference integrates the lowest densities, which the program steps over; "
    "CoolProp is put on Goodwin's datum"
)


def show_state(state: PropaneState, form: Form) -> None:
    """Write the result, and then the reasons to doubt it."""
    columns = {"replayed": {name: getattr(state, name) for name in UNITS}}
    if state.modern:
        columns |= {"reference": state.modern.reference, "real_fluid": state.modern.real_fluid}
    if form is Form.JSON:
        _write_json(state, columns)
    else:
        title = (
            f"Propane at {state.temperature:.10g} K and {state.pressure:.10g} bar: {state.phase}\n"
            f"{state.path}, {PATHS[state.path]}"
        )
        show_columns([_row(state, columns, name, form) for name in UNITS], form, title)
    for warning in state.warnings:
        warn(warning)


def _row(state: PropaneState, columns: dict[str, dict[str, float]], name: str, form: Form) -> Row:
    replayed, reference, real_fluid = (
        columns.get(column, {}).get(name, math.nan)
        for column in ("replayed", "reference", "real_fluid")
    )
    remark = state.modern.remark if state.modern else ""
    if state.modern and not remark and name in ("energy", "enthalpy"):
        remark = _ENERGY
    label = _LABELS.get(name, name) if form is Form.TEXT else name
    return Row(label, UNITS[name], None, replayed, reference, real_fluid, remark)


def _write_json(state: PropaneState, columns: dict[str, dict[str, float]]) -> None:
    remark = {"remark": state.modern.remark} if state.modern else {}
    write_json(
        {
            **{"temperature": state.temperature, "pressure": state.pressure},
            **{"phase": state.phase, "path": state.path},
            **columns,
            **remark,
            "units": {"temperature": "K", "pressure": "bar", **UNITS},
            "warnings": state.warnings,
        }
    )
