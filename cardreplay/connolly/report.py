"""A result as rows and sentences for people, and as a JSON document."""

import math
from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from cardreplay.connolly.display import converted, pressure_in, temperature_in
from cardreplay.connolly.phases import PARAMETERS, Phase, Phases, Quantity, given_state
from cardreplay.connolly.state import Result
from cardreplay.jobs.changes import Moved
from cardreplay.quantities.systems import FIELD, UnitSystem
from cardreplay.verdicts.columns import Row, shown
from decks.orders import Kind

_DEPARTURES = "S and H are departures from the ideal gas at the same temperature and density."
_OUR_LOOP = "The decks give every K. The outer loop is ours, not Connolly's: "
_METHODS = {
    Kind.BUBBLE: f"{_OUR_LOOP}it tries pressures until the vapor's fractions sum to 1.",
    Kind.DEW: f"{_OUR_LOOP}it tries pressures until the liquid's fractions sum to 1.",
    Kind.FLASH: f"{_OUR_LOOP}it balances the feed between the phases.",
    Kind.STATE: "Running one phase alone is our use of the decks. Z is P/(d R T) of their density.",
}


def label(quantity: str) -> str:
    """
    >>> label("liquid_entropy"), label("K_n-butane")
    ('liquid S', 'K n-butane')
    """
    return quantity.replace("_", " ").replace("entropy", "S").replace("enthalpy", "H")


def sides(result: Result[Any]) -> dict[str, Phase | Phases]:
    """The columns that were asked for, by their keys."""
    named = {key: getattr(result, key) for key in ("replayed", "reference", "real_fluid")}
    return {key: side for key, side in named.items() if side}


def quantities(result: Result[Any], side: Phase | Phases) -> list[Quantity]:
    """All that one side of the result has found, in the decks' units."""
    sought = side.sought(result._work.problem.kind) if isinstance(side, Phases) else []
    return [*sought, *side.quantities()]


def _text(quantity: Quantity, units: UnitSystem) -> str | None:
    """Every punched digit. A parameter of more than eight digits gets an exponent."""
    _, _, places, value = converted(quantity, units)
    if value is None:
        return None
    if quantity.name in PARAMETERS and quantity.value and not 1e-3 < abs(value) < 1e8:
        return f"{value:.{max(int(math.log10(abs(quantity.value))) + quantity.places, 0)}e}"
    return f"{value:.{places}f}"


def rows(result: Result[Any], units: UnitSystem | None = None) -> list[Row]:
    """A row for each quantity; none if no side has an answer."""
    units, found = units or result.units, sides(result)
    if not any(side.converged for side in found.values()):
        return []
    modern: dict[str, list[Any]] = {
        key: [converted(each, units).value for each in quantities(result, side)]
        for key, side in found.items()
        if key != "replayed"
    }
    return [
        Row(label(own.name), converted(own, units).unit, replayed=_text(own, units))._replace(
            **{key: values[index] for key, values in modern.items()}
        )
        for index, own in enumerate(quantities(result, result.replayed))
    ]


def table(result: Result[Any]) -> list[list[str]]:
    """The rows as text, under a row of headings."""
    keys = [key for key, side in sides(result).items() if side.converged]
    body = [
        [row.label, row.unit, *(shown(getattr(row, key), str(row.replayed or "")) for key in keys)]
        for row in rows(result)
    ]
    return [["", "unit", *map(label, keys)], *body] if body else []


def heading(result: Result[Any]) -> str:
    """The question, and the phase if there is one."""
    names = [getattr(side, "phase", None) for side in sides(result).values()]
    return ": ".join([result.title, *filter(None, names)][:2])


def notes(result: Result[Any]) -> Iterator[str]:
    """What a reader of the rows should know."""
    named = getattr(result.replayed, "phase", None)
    for key, side in sides(result).items():
        if side.message and not result.replayed.message.startswith(side.message):
            yield f"{label(key)}: {side.message}"
        if named and (other := getattr(side, "phase", None)) and other != named:
            yield f"{label(key)}: the phase is {other}"
    yield _DEPARTURES
    if method := _METHODS.get(result._work.problem.kind):
        yield method
    if result.units.density != FIELD.density or result.units.fugacity != FIELD.fugacity:
        rankine, psia = given_state(result._work.problem)
        punched = f"{rankine} R" + f" and {psia} psia" * bool(psia)
        yield f"The cards have {punched}; --units field shows the digits as punched."
    yield (
        f"{result.cards:,} cards went through the 604: "
        f"{result.machine_minutes:.0f} minutes of machine time in 1950."
    )


def moved(result: Result[Any], units: UnitSystem) -> list[Moved]:
    """The figures that a user's deck has changed."""
    if not result.ours:
        return []
    pairs = zip(*(quantities(result, each) for each in (result.ours, result.replayed)), strict=True)
    texts = ((a.name, _text(a, units) or "", _text(b, units) or "") for a, b in pairs)
    return [Moved("", label(name), "", "", a, b, "", "") for name, a, b in texts if a != b]


def _place(name: str) -> tuple[str, str]:
    """A quantity's key in JSON, and its key inside that one if it has one."""
    key, _, inner = name.partition("_")
    if name in PARAMETERS:
        return "parameters", name
    return (key, inner) if key in ("K", "x", "y", "fugacity") else (name, "")


def _record(result: Result[Any], side: Phase | Phases, units: UnitSystem) -> dict[str, Any]:
    words = [each.name for each in fields(side) if each.name in ("status", "message", "phase")]
    record = {key: getattr(side, key) for key in ("converged", *words)}
    for each in quantities(result, side):
        (key, inner), value = _place(each.name), converted(each, units).value
        record[key] = {**record.get(key, {}), inner: value} if inner else value
    record["temperature"] = side.temperature and temperature_in(side.temperature, units)
    return record | {"pressure": side.pressure and pressure_in(side.pressure, units)}


def _units(result: Result[Any], units: UnitSystem) -> dict[str, Any]:
    named: dict[str, Any] = {"temperature": units.temperature, "pressure": units.pressure}
    for each in quantities(result, result.replayed):
        (key, inner), unit = _place(each.name), converted(each, units).unit
        named[key] = {**named.get(key, {}), inner: unit} if key == "parameters" else unit
    return named | {"two_phase_pressures": units.pressure, "machine_minutes": "min"}


def document(result: Result[Any], units: UnitSystem = FIELD) -> dict[str, object]:
    """The keys of `--json`."""
    region = result.reference.region if result.reference else None
    return {
        **{key: _record(result, side, units) for key, side in sides(result).items()},
        "state": result.state,
        "units": _units(result, units),
        "two_phase_pressures": region and [pressure_in(each, units) for each in region[:2]],
        "failure": result.failure,
        "cards": result.cards,
        "machine_minutes": result.machine_minutes,
        "warnings": result.warnings,
    }
