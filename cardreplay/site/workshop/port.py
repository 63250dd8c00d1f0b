"""Data cards for one of the catalog's ports."""

import shlex

from cardreplay import catalog
from cardreplay.page import cards_page
from cardreplay.page.fortran import fields_of
from cardreplay.site.workshop.images import printed, read_images
from cardreplay.site.workshop.opening import loaded
from cardreplay.site.workshop.work import Fault, Outcome, Reading, Work
from emulator.errors import InputError

PORTS = catalog.ports()


def inspect(work: Work) -> Reading:
    reading = Reading()
    read_images(reading, "text", work.text)
    return reading


def run(work: Work) -> Outcome:
    doubts: list[InputError] = []
    cards = loaded(work.text, work.name, "text", doubts.append).cards
    program = catalog.load(PORTS[work.program].code)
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
