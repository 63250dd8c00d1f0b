"""A coding sheet on the IBM 604."""

import shlex
from dataclasses import replace
from decimal import Decimal

from cardreplay.connolly.tracing import traced
from cardreplay.console.output import Form
from cardreplay.page import deck_page
from cardreplay.page.cards import spelled
from cardreplay.site.workshop.opening import loaded
from cardreplay.site.workshop.work import Fault, Outcome, Reading, View, Work, captured, counted
from cardreplay.workbench.punched import show_punched
from emulator import ibm604
from emulator.cards.sheet import assemble
from emulator.errors import InputError
from emulator.ibm604 import layout
from emulator.ibm604.check import check
from emulator.ibm604.panel import wiring_of


def inspect(work: Work, checked: bool = True) -> Reading:
    faults: list[InputError] = []
    try:
        sheet = assemble(work.text, faults.append)
    except InputError as error:
        return Reading([Fault.of(error)])
    reading = Reading([*map(Fault.of, faults)])
    for each in sheet:
        reading.cards["text"][each.line] = {
            "spelling": spelled(each.card),
            "punches": layout.punches_of(each.card),
            "words": wiring_of(each.card).words() or "This card only moves the storage on.",
        }
    for f in check([each.card for each in sheet]) if checked else ():
        reading.faults.append(
            Fault.of(InputError(f.problem, line=sheet[f.position - 1].line), severity="warning")
        )
    return reading


def run(work: Work) -> Outcome:
    with captured() as console:
        cards, _, sheet = loaded(work.text, work.name, "sheet")
        done = ibm604.run(cards)
        show_punched(done, [each.comment for each in sheet], Form.TEXT, "-", None, None)
    output = console.out.getvalue()
    values = [
        Decimal(layout.stored(b, 1)).scaleb(-8)
        for a, b in zip(cards, done.punched[2:], strict=False)
        if wiring_of(a).punches
    ]
    return Outcome(
        f"{counted(len(cards), 'card')} went through the 604.",
        command=shlex.join(["cardreplay", "run", "604", work.name]),
        output=output,
        headline=[f"{v}" for v in values],
        faults=inspect(work).faults,
        views=[View("Step through", framed=True), View("Punched cards", output)],
        lines=[each.line for each in sheet],
        values=values,
        page=lambda: deck_page(work.name, traced(cards, sheet)),
    )


def toggled(work: Work, line: int, column: int) -> str:
    raise NotImplementedError


def with_factor(work: Work, position: int, factor: str) -> Work:
    return replace(work)


def of_formula(formula: str, values: str) -> Work:
    raise NotImplementedError
