"""ES68Z beside the 16 examples of Redlich and Ngo's report."""

from functools import partial

from cardreplay.es68 import report_deck, run_es68z
from cardreplay.es68.jobs.judging import judge
from cardreplay.jobs import Options
from cardreplay.verdicts import Replay
from emulator.cards import Card

_TITLES = {
    "pitzer-0.0": "Pitzer's tables, acentric factor 0.0",
    "pitzer-0.5": "Pitzer's tables, acentric factor 0.5",
    "benzene": "Benzene (Sage and Lacey)",
    "butene": "1-Butene (Sage and Lacey)",
    "nonane": "n-Nonane (Sage and Lacey)",
    "sulfur-dioxide": "Sulfur dioxide (Kang)",
    "hydrogen-sulfide": "Hydrogen sulfide (Sage and Lacey)",
    "ammonia": "Ammonia (Beattie and Lawrence)",
    "carbon-dioxide": "Carbon dioxide (Sage and Lacey)",
    "helium": "Helium (Landolt and Boernstein)",
    "xenon": "Xenon (Beattie)",
    "hydrogen-1": "Hydrogen (Landolt and Boernstein)",
    "hydrogen-2": "Hydrogen (Bartlett and Beattie)",
    "nitrogen-1": "Nitrogen (Beattie and Smith)",
    "nitrogen-2": "Nitrogen (Bartlett and Beattie)",
    "oxygen": "Oxygen (Michels)",
}
_NAMES = {f"problem-{number}": pair for number, pair in enumerate(_TITLES.items(), 1)}
_NOTES = (
    "The examples run as one deck, in printed order, because DC carries over between problems.",
    "The report never shows the experimental data cards, and a few constants are damaged. They "
    "were chosen to give the printed figures, so a figure that rests on one counts as fitted.",
    "A row named with b is a second phase. The scan has lost most of those lines.",
)


def deck() -> list[Card]:
    return report_deck("es68z")


def replay(options: Options) -> Replay:
    run = partial(run_es68z, arithmetic=options.arithmetic)
    return judge("es68z", run, _NAMES, _NOTES, options)
