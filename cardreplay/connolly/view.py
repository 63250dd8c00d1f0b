"""One state of Connolly's problem: the decks, the reference and the real fluid side by side."""

from dataclasses import asdict

from cardreplay.connolly.phases import Phases
from cardreplay.connolly.state import Equilibrium
from cardreplay.console.output import Form, say, write_json
from cardreplay.verdicts.columns import Row, print_columns, show_columns

_DEPARTURES = "S and H are departures from the ideal gas at the same temperature and density."


def label(quantity: str) -> str:
    """
    >>> label("liquid_entropy"), label("K_n-butane")
    ('liquid S', 'K n-butane')
    """
    return quantity.replace("_", " ").replace("entropy", "S").replace("enthalpy", "H")


def _rows(result: Equilibrium) -> list[Row]:
    real = result.real_fluid or result.reference
    columns = result.replayed.quantities(), result.reference.quantities(), real.quantities()
    return [
        Row(
            label(own.name),
            own.unit,
            replayed=None if own.value is None else f"{own.value:.{own.places}f}",
            reference=reference.value,
            real_fluid=other.value if result.real_fluid else None,
        )
        for own, reference, other in zip(*columns, strict=True)
    ]


def _record(phases: Phases) -> dict[str, object]:
    return {"converged": phases.converged, **asdict(phases)}


def show_equilibrium(result: Equilibrium, form: Form) -> None:
    """Without a solution from the decks, only JSON is written: it has nulls and the message."""
    found = {"replayed": result.replayed, "reference": result.reference}
    if result.real_fluid:
        found["real_fluid"] = result.real_fluid
    if form is Form.JSON:
        effort = {"cards": result.cards, "machine_minutes": result.machine_minutes}
        records = {name: _record(phases) for name, phases in found.items()}
        write_json({**records, "state": result.state, **effort, "warnings": result.warnings})
    elif result.replayed.converged and form is Form.CSV:
        show_columns(_rows(result), form)
    elif result.replayed.converged:
        say(f"{result.state}\n")
        print_columns(_rows(result))
        for name, phases in found.items():
            if phases.message:
                say(f"{label(name)}: {phases.message}")
        say(_DEPARTURES)
        say(
            f"{result.cards:,} cards went through the 604: "
            f"{result.machine_minutes:.0f} minutes of machine time in 1950."
        )
