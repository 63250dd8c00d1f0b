"""The parts of a page that show the 604, and for a whole job the machine room around it."""

from collections.abc import Sequence

from cardreplay.connolly.jobs.figures import listed_places
from cardreplay.connolly.tracing import Traced, traced_pass
from cardreplay.debugger.storage import stored_values
from cardreplay.page.cards import CODE
from cardreplay.page.document import Part, asset, filled
from cardreplay.page.recording import Record, Recording, lead_names
from decks.machine_room import Operation
from emulator.errors import InputError
from emulator.ibm604 import CARDS_PER_MINUTE, layout

MOST_CARDS = 20_000  # about 15 MB of page
_ASSETS = ("card.css", "machine.css", "player.js")


def job_parts(log: Sequence[Operation]) -> list[Part]:
    """Every operation of every machine."""
    recording = Recording()
    next_machines = [*(operation.machine for operation in log[1:]), ""]
    operations = [
        _operation(operation, _place(operation, following), recording)
        for operation, following in zip(log, next_machines, strict=True)
    ]
    return _parts(operations, recording, flow=asset("flow.html"), problem=asset("problem.html"))


def deck_parts(run: Sequence[Traced]) -> list[Part]:
    """One run of the 604."""
    if not 0 < len(run) <= MOST_CARDS:
        raise InputError(
            f"a page shows 1 to {MOST_CARDS:,} cards, not {len(run):,}; choose a range of cards"
        )
    recording = Recording()
    return _parts([{"machine": "604", "cycles": recording.cycles(run)}], recording)


def figure_links(log: Sequence[Operation]) -> dict[str, str]:
    """The address of the card that made each figure of the listing, as frames.js reads it."""
    passes = [index for index, operation in enumerate(log) if operation.machine == "604"]
    listed = listed_places(log)
    storage = {index: stored_values(traced_pass(log[index])) for index in dict(listed.values())}
    links = {}
    for row, (index, place) in listed.items():
        held = storage[index][place][0]
        links[row] = f"#pass-{passes.index(index) + 1}-place-{(held.origin if held else place) + 1}"
    return links


def _place(operation: Operation, next_machine: str) -> str:
    """Its box in flow.html, where the 604 and the collator each stand twice."""
    if operation.table == "III":
        return "parameters"
    return "listing" if next_machine == "tabulator" else operation.machine


def _operation(operation: Operation, place: str, recording: Recording) -> Record:
    what = f"Table {operation.table}, {operation.what}" if operation.table else operation.what
    record: Record = {"machine": operation.machine, "what": what, "place": place}
    if operation.machine == "604":
        run = traced_pass(operation)
        return record | {"cycles": recording.cycles(run), "lead": lead_names(run)}
    listing = place in ("listing", "tabulator")  # title and result cards in turn
    cards = enumerate(operation.cards)
    return record | {
        "cards": [recording.loose_card(card, title=listing and at % 2 == 0) for at, card in cards]
    }


def _parts(
    operations: list[Record], recording: Recording, flow: str = "", problem: str = ""
) -> list[Part]:
    data = {
        **CODE,
        **recording.pools(),
        "operations": operations,
        "cardsPerMinute": CARDS_PER_MINUTE,
        "codeRows": layout.CODE_ROW,
        "columns": {
            "problem": layout.PROBLEM,
            "number": layout.NUMBER,
            "sort": layout.SORT,
            "factor": layout.FACTOR,
            "groups": [layout.group_columns(group) for group in layout.GROUPS],
        },
    }
    return [
        Part("machine", "The machine", filled("machine.html", flow=flow), _ASSETS, data),
        Part("guide", "How it works", filled("guide.html", problem=problem)),
    ]
