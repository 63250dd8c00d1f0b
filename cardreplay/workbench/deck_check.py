"""`cardreplay deck check`."""

import typer

from cardreplay import files
from cardreplay.console.options import AsCsv, AsJson, DeckCode, DeckFile, DeckFormat
from cardreplay.console.output import Form, say, write_csv, write_json
from cardreplay.workbench.running import faults_of
from emulator.errors import InputError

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
    faults = sorted([*faults, *faults_of(loaded)], key=lambda fault: fault.line or 0)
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
