"""ES68M, in the 1969 edition that printed them, beside the examples of Redlich and Ngo's report."""

from functools import partial

from cardreplay.es68 import report_deck, run_es68m
from cardreplay.es68.jobs.judging import judge
from cardreplay.jobs import Options
from cardreplay.verdicts import Replay
from emulator.cards import Card

_EXAMPLES = {
    "problem-1": ("sulfur-dioxide", "Sulfur dioxide"),
    "problem-2": ("ethane", "Ethane"),
    "problem-3.1": ("butane-10", "10% n-butane in carbon dioxide"),
    "problem-3.2": ("butane-50", "50% n-butane in carbon dioxide"),
    "problem-3.3": ("butane-90", "90% n-butane in carbon dioxide"),
}
_TABLES = {
    "critical": "pseudo-critical constants",
    "z": "compressibility factor",
    "phi": "mean fugacity coefficient",
    "components": "individual fugacity coefficients",
    "hs": "enthalpy and entropy",
}
_NAMES = {
    f"{problem}-{table}": (f"{name}-{table}", f"{example}: {subject}")
    for problem, (name, example) in _EXAMPLES.items()
    for table, subject in _TABLES.items()
    if name.startswith("butane") or table not in ("critical", "components")
}
_NOTES = (
    "HT, SR and the individual coefficients are differences of iterations stopped at 0.0004, and "
    "their last digits are that iteration's noise.",
    "The integral for the modified equation crosses from gas to liquid in one trapezoid, so a "
    "liquid's coefficients, HT and SR are far from what the equation itself gives.",
    "HT is (H - H°)/RT. SR is (S - S°)/R, with the ideal gas at the (pseudo-)critical pressure.",
    "A row named with b is the second component, carbon dioxide.",
)


def deck() -> list[Card]:
    return report_deck("es68m")


def replay(options: Options) -> Replay:
    run = partial(run_es68m, arithmetic=options.arithmetic, edition=1969)
    return judge("es68m", run, _NAMES, _NOTES, options)
