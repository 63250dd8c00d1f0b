"""`cardreplay deck check`."""

from collections.abc import Iterator

import typer

from cardreplay import files
from cardreplay.console.options import AsCsv, AsJson, DeckCode, DeckFile, DeckFormat
from cardreplay.console.output import Form, say, write_csv, write_json
from emulator.errors import InputError
from emulator.ibm604 import check as checks
from emulator.ibm604.layout import label

_FINDING = ("line", "card", "first_column", "last_column", "problem")


def command(
    deck: DeckFile,
    format: DeckFormat = None,
    code: DeckCode = None,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Find faults in a 604 deck without running it.

    It finds values that are read from the wrong group or were overwritten, misnumbered and
    out-of-order cards, and factors that no punch reads. The exit status is 1 if there is any.

    \b
    cardreplay deck check examples/polynomial.sheet
    """
    form, name = Form.chosen(as_json, as_csv), files.display_name(deck)
    faults: list[InputError] = []
    loaded = files.not_empty(files.load_deck(deck, format, code, faults.append), deck)
    faults = sorted([*faults, *_findings(loaded)], key=lambda fault: fault.line or 0)
    rows = [(f.line, f.card, *(f.columns or (None, None)), f.problem) for f in faults]
    if form is Form.JSON:
        findings = [dict(zip(_FINDING, row, strict=True)) for row in rows]
        write_json({"cards": len(loaded.cards), "findings": findings})
    elif form is Form.CSV:
        write_csv(_FINDING, rows)
    else:
        for fault in faults:
            fault.file = name
            say(str(fault))
        say(f"{name}: cards {len(loaded.cards):,}, faults {len(faults):,}")
    raise typer.Exit(1 if faults else 0)


def _findings(deck: files.DeckFile) -> Iterator[InputError]:
    for finding in checks.check(deck.cards):
        yield InputError(
            finding.problem,
            line=deck.sheet[finding.position - 1].line if deck.sheet else None,
            card=label(deck.cards[finding.position - 1], finding.position),
            columns=finding.columns,
        )
