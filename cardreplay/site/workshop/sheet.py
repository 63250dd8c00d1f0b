"""A coding sheet on the IBM 604."""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from cardreplay.connolly.tracing import bare_table, traced
from cardreplay.console.messages import printable
from cardreplay.files import DeckFile
from cardreplay.page import deck_page
from cardreplay.page.cards import spelled
from cardreplay.site.workshop.opening import loaded
from cardreplay.site.workshop.work import Fault, Outcome, Reading, View, Work, counted, words_of
from cardreplay.workbench.running import Result, faults_of, punched_sheet, results_of, warnings_of
from emulator import ibm604
from emulator.cards.sheet import SheetCard, assemble
from emulator.cards.sheet_cells import read_punches
from emulator.cards.sheet_lines import rows, with_cell
from emulator.errors import InputError
from emulator.ibm604 import layout
from emulator.ibm604.panel import wiring_of

_UNNAMED_SHOWN = 3


@lru_cache(maxsize=1)  # a run wants the reading that the editor has just had
def inspect(work: Work, checked: bool = True) -> Reading:
    """`deck check`'s doubts wait until every line reads, lest one fault look like many."""
    errors: list[InputError] = []
    try:
        sheet = assemble(work.text, errors.append, go_on=True)
    except InputError as error:
        sheet, errors = [], [*errors, error]
    reading = Reading([_fault(error, "error") for error in errors])
    if checked and not errors:
        deck = DeckFile([each.card for each in sheet], "sheet", sheet)
        reading.faults = [_fault(doubt, "warning") for doubt in faults_of(deck)]
    faulty = {error.line for error in errors}
    for each in sheet:
        if each.card.holes or each.line not in faulty:
            reading.cards["text"][each.line] = {
                "spelling": spelled(each.card),
                "punches": layout.punches_of(each.card),
                "words": wiring_of(each.card).words() or "This card only moves the storage on.",
            }
    return reading


def _fault(error: InputError, severity: str) -> Fault:
    """A card's columns are not those of its line."""
    return replace(Fault.of(error, severity=severity), columns=None)


def run(work: Work) -> Outcome:
    deck = loaded(work.text, work.name, "sheet")
    if bare_table(deck.cards):
        raise InputError('this table cannot run alone; open it under "1950 decks"')
    done, sheet = ibm604.run(deck.cards), deck.sheet
    output, punched = printable(punched_sheet(done, sheet)), _punched(done, sheet)
    unnamed = [f"card {each.card} punched {each.value:f}" for each in punched[-_UNNAMED_SHOWN:]]
    events = [
        InputError(event.fault.value, line=sheet[event.position - 1].line) for event in done.events
    ]
    return Outcome(
        f"{counted(len(sheet), 'card')} went through the 604."
        + " None punched a result." * (not punched),
        "" if events or not punched else "good",
        shlex.join(["cardreplay", "run", "604", work.name]),
        output,
        headline=[*map(str, results_of(done, sheet))] or unnamed,
        warnings=[*warnings_of(done)],
        faults=[*(_fault(event, "warning") for event in events), *inspect(work).faults],
        views=[View("Step through", framed=True), View("Punched cards", output)],
        lines=[each.line for each in sheet],
        values=[each.value for each in punched],
        page=lambda: deck_page(work.name, traced(deck.cards, sheet)),
    )


def _punched(done: ibm604.Run, sheet: Sequence[SheetCard]) -> list[Result]:
    """Every result, whether the sheet names it or not."""
    named = [
        each._replace(store="result", power=each.power or 0)
        if wiring_of(each.card).punches
        else each
        for each in sheet
    ]
    return results_of(done, named)


def toggled(work: Work, line: int, column: int) -> str:
    """A line with one code punch set or cleared. A name that stood for punch 13 goes with it."""
    cell = next((row for number, row in rows(work.text) if number == line), {}).get("punches", "")
    punches = read_punches(cell)
    names = [word for word in words_of(cell.replace(",", " ")) if "=" in word]
    if punches.read and column in (9, 10, 11, 12):
        raise InputError(f"read={punches.read} chooses punches 9 to 12; take it out first")
    columns = punches.columns ^ {column}
    if punches.store and column == 13:
        columns, names = columns - {13}, [f"read={punches.read}"] * bool(punches.read)
    return with_cell(work.text, line, "punches", " ".join([*map(str, sorted(columns)), *names]))


def with_factor(work: Work, position: int, factor: str) -> Work:
    """The deck with another factor on one card, if it has that many."""
    lines = work.text.split("\n")
    for line, _ in [*rows(work.text)][position - 1 : position]:
        lines[line - 1] = with_cell(work.text, line, "factor", factor)
    return replace(work, text="\n".join(lines))


def of_formula(formula: str, values: str) -> Work:
    """The sheet that `punch 604` writes."""
    from cardreplay.workbench.formula import named_values, punch_604

    return Work(name="formula.sheet", text=punch_604(formula, named_values(words_of(values))).text)
