"""Replay early thermodynamics computing, digit for digit. The API is in docs/using/api.md."""

TYPE_CHECKING = False  # importing typing would lengthen the moment in which Ctrl-C is not caught

__version__ = "0.1.0"

# Each name is loaded when it is first used, to keep the command line's start-up short.
_HOMES = {
    "replay": "cardreplay.jobs",
    "JOBS": "cardreplay.jobs",
    "Verdict": "cardreplay.verdicts",
    "equilibrium": "cardreplay.connolly.state",
    "deck_table": "cardreplay.jobs",
    "deck_pass": "cardreplay.debugger.api",
    "why": "cardreplay.debugger.api",
    "state": "cardreplay.connolly.state",
    "run_fortran": "cardreplay.workbench.fortran.api",
    "punch_604": "cardreplay.workbench.formula",
    "hold_against": "cardreplay.against.holding",
    "sweep": "cardreplay.connolly.sweeping",
    "Policy": "decks.policy",
    "propane": "cardreplay.goodwin",
    "propylene": "cardreplay.desk.tassoney",
    "Card": "emulator.cards",
    "read_deck": "cardreplay.files",
    "write_deck": "cardreplay.files",
    "run_604": "emulator.ibm604",
    "MachineStop": "emulator.ibm604",
    "InputError": "cardreplay.errors",
    "NoSolution": "cardreplay.errors",
    "MissingExtra": "cardreplay.errors",
}
__all__ = [
    "JOBS",
    "Card",
    "InputError",
    "MachineStop",
    "MissingExtra",
    "NoSolution",
    "Policy",
    "Verdict",
    "deck_pass",
    "deck_table",
    "equilibrium",
    "hold_against",
    "propane",
    "propylene",
    "punch_604",
    "read_deck",
    "replay",
    "run_604",
    "run_fortran",
    "state",
    "sweep",
    "why",
    "write_deck",
]

if TYPE_CHECKING:
    from cardreplay.against.holding import hold_against
    from cardreplay.connolly.state import equilibrium, state
    from cardreplay.connolly.sweeping import sweep
    from cardreplay.debugger.api import deck_pass, why
    from cardreplay.desk.tassoney import propylene
    from cardreplay.errors import InputError, MissingExtra, NoSolution
    from cardreplay.files import read_deck, write_deck
    from cardreplay.goodwin import propane
    from cardreplay.jobs import JOBS, deck_table, replay
    from cardreplay.verdicts import Verdict
    from cardreplay.workbench.formula import punch_604
    from cardreplay.workbench.fortran.api import run_fortran
    from decks.policy import Policy
    from emulator.cards import Card
    from emulator.ibm604 import MachineStop
    from emulator.ibm604 import run as run_604
else:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), "run" if name == "run_604" else name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
