"""Data cards for ES68Z and ES68M."""

import shlex

from cardreplay.es68 import run_es68m, run_es68z
from cardreplay.page import cards_page
from cardreplay.page.fortran import fields_of
from cardreplay.site.workshop.images import printed, read_images
from cardreplay.site.workshop.opening import loaded
from cardreplay.site.workshop.work import Fault, Outcome, Reading, Work
from emulator.errors import InputError

PROGRAMS = ("es68z", "es68m")


def inspect(work: Work) -> Reading:
    reading = Reading()
    read_images(reading, "text", work.text)
    return reading


def run(work: Work) -> Outcome:
    doubts: list[InputError] = []
    cards = loaded(work.text, work.name, "text", doubts.append).cards
    program = run_es68z if work.program == "es68z" else run_es68m
    printout, reading = program(cards, work.arithmetic).printout, inspect(work)
    words = ["cardreplay", "run", work.program, work.name, *work.options("arithmetic")]
    outcome = printed(printout, shlex.join(words))
    stops = [Fault.of(printout.stop)] if printout.stop else []
    outcome.faults = [*stops, *(Fault.of(doubt, severity="warning") for doubt in doubts)]
    for card, read in zip(reading.cards["text"].values(), printout.cards, strict=False):
        card["fields"] = fields_of(read)
    outcome.cards = reading.cards
    outcome.page = lambda: cards_page(work.name, printout)
    return outcome
