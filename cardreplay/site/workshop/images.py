"""Decks of card images, one card a line, and the pages that a program prints from them."""

from cardreplay.console.messages import printable
from cardreplay.page.cards import spelled
from cardreplay.site.workshop.work import Fault, Outcome, Reading, View, counted
from cardreplay.workbench.printing.pages import page_texts
from emulator.cards.codes import code_named
from emulator.cards.text import read_lines
from emulator.cdc6600 import Printout
from emulator.errors import InputError


def read_images(reading: Reading, field: str, text: str) -> None:
    """Add each line's card, or its fault. A line is read alone, so no fault hides another."""
    for number, line in enumerate(text.removesuffix("\n").split("\n") if text else (), 1):
        doubts: list[InputError] = []
        severity = "warning"
        try:
            for card in read_lines([line], code_named(None), doubts.append):
                reading.cards[field][number] = {"spelling": spelled(card)}
        except InputError as error:
            doubts, severity = [error], "error"
        for doubt in doubts:
            doubt.card = number
            reading.faults.append(Fault.of(doubt, field, severity))


def printed(printout: Printout, command: str) -> Outcome:
    """The pages as `run` writes them, also if the program stopped on the way."""
    output = "".join(page_texts(printout))
    outcome = Outcome(
        f"The program printed {counted(len(printout.lines), 'line')}.",
        command=command,
        output=output,
        warnings=[*map(printable, printout.warnings)],
        views=[View("Printer pages", output or "Nothing was printed.")],
    )
    if printout.cards:
        outcome.views = [*outcome.views, View("Data cards as read", framed=True)]
    if printout.stop:
        outcome.status, outcome.tone = f"The program stopped. {printout.stop}", "bad"
    return outcome
