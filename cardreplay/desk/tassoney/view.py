"""The view of Tassoney's calculation for a user's own state."""

import math
from collections.abc import Sequence
from itertools import compress

from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.desk.tassoney import Propylene
from cardreplay.desk.tassoney.state import in_si
from cardreplay.desk.tassoney.tables import printed_at
from cardreplay.quantities.systems import SI, Kind, UnitSystem
from cardreplay.quantities.units import Temperature
from cardreplay.verdicts.columns import Row, as_records, show_columns, shown

_MOLAR, _BTU = "L atm/(mol K)", "Btu/(lb F)"
_RESULTS = {
    "V": "L/mol",
    "P atm": "atm",
    "P psia": "psia",
    **dict.fromkeys(["Cp-Cv", "Cv-Cv*", "Cp-Cp*"], _MOLAR),
    **dict.fromkeys(["Cv-Cv* Btu", "Cp-Cp* Btu", "Cp* Btu", "Cv Btu", "Cp Btu"], _BTU),
}
_TERMS = {
    "V": "L/mol",
    "RT": "L atm/mol",
    "B0RT-A0-C0/T^2": "L2 atm/mol2",
    "bRT-a": "L3 atm/mol3",
    "exp(-gamma/V^2)": "",
    **dict.fromkeys(["RT/V", "(B0RT-A0-C0/T^2)/V^2", "(bRT-a)/V^3", "a alpha/V^6"], "atm"),
    **dict.fromkeys(["exp term of P", "P atm"], "atm"),
    "P psia": "psia",
    **dict.fromkeys(["R/V", "B0R/V^2", "2C0/(V^2 T^3)", "bR/V^3"], "atm/K"),
    **dict.fromkeys(["exp term of dP/dT", "dP/dT"], "atm/K"),
    "(dP/dT)^2": "atm2/K2",
    **dict.fromkeys(["-RT/V^2", "-2(B0RT-A0-C0/T^2)/V^3", "-3(bRT-a)/V^4"], "atm mol/L"),
    **dict.fromkeys(["-6a alpha/V^7", "exp term of dP/dV", "dP/dV"], "atm mol/L"),
    **dict.fromkeys(["Cv integral at V", "-6c/(gamma T^3)", "Cv-Cv*"], _MOLAR),
} | _RESULTS
_KINDS: dict[str, Kind] = {"V": "volume", "P": "pressure"}
_REMARKS = {"a alpha/V^6": "he has A0 for a in this term", "Cp* Btu": "from his Table IV"}


def _sheet(state: Propylene, terms: bool) -> list[Row]:
    """In his units, beside what he printed."""
    printed = printed_at(state.constants, state.kelvin, state.replayed.get("V", math.nan))
    rows = []
    for entry, unit in (_TERMS if terms else _RESULTS).items():
        text, slip = printed.get(entry, (None, ""))
        remarks = [_REMARKS.get(entry), slip, entry in state.real_fluid and state.remark]
        rows.append(
            Row(
                label=entry.removesuffix(" Btu").removesuffix(" atm").removesuffix(" psia"),
                unit=unit,
                printed=text,
                replayed=shown(state.replayed.get(entry), like=text or "0.000000"),
                reference=state.reference[entry],
                real_fluid=state.real_fluid.get(entry),
                remark="; ".join(remark for remark in remarks if remark),
            )
        )
    return rows


def _results(state: Propylene, units: UnitSystem) -> list[Row]:
    sheets = [in_si(sheet) for sheet in (state.replayed, state.reference, state.real_fluid)]
    rows = []
    for name in sheets[1]:
        kind = _KINDS.get(name, "entropy")
        own, reference, real = (units.convert(s[name], kind, SI) if s else None for s in sheets)
        remark = "; ".join(filter(None, [_REMARKS.get(f"{name} Btu"), state.remark]))
        rows.append(Row(name, units.unit(kind), None, own, reference, real, remark))
    return rows


def print_propylene(
    states: Sequence[Propylene], terms: bool, units: UnitSystem, typed: Temperature
) -> None:
    """One state, with each set of constants asked for."""
    temperature = f"{typed.to(units.temperature):.7g} {units.temperature}"
    for index, state in enumerate(states):
        title = f"{chr(10) * bool(index)}Propylene at {temperature}, {state.constants.title()}'s"
        show_columns(_results(state, units), Form.TEXT, f"{title} constants")
        sheet = _sheet(state, terms)
        if terms or any(row.printed for row in sheet):
            say()
            show_columns(sheet, Form.TEXT, f"His sheet at {state.kelvin:.7g} K, in his units")


def write_propylene(
    states: Sequence[Propylene], form: Form, terms: bool, units: UnitSystem | None
) -> None:
    """JSON or CSV: his sheet, or the results in `units`, with any terms still in his own."""
    entries = _TERMS if terms else _RESULTS
    tables = {state.constants: _sheet(state, terms) for state in states}
    if units:
        working = [name not in _RESULTS for name in entries]
        tables = {
            state.constants: [*_results(state, units), *compress(tables[state.constants], working)]
            for state in states
        }
        entries = {row.label: row.unit for row in tables[states[0].constants]}
    if form is Form.CSV:
        lines = ([name, *row] for name, rows in tables.items() for row in rows)
        write_csv(["constants", *Row._fields], lines)
        return
    kelvin, degree = states[0].kelvin, units.temperature if units else "K"
    write_json(
        {
            "kelvin": kelvin,
            "temperature": Temperature(kelvin, "K").to(degree),
            "constants": {name: as_records(rows) for name, rows in tables.items()},
            "units": {"kelvin": "K", "temperature": degree, **entries},
        }
    )
