"""A recorded run as rows: of cards, of programs, or of one stored value's places."""

from collections.abc import Iterator
from decimal import Decimal

from cardreplay.connolly.tracing import Traced
from cardreplay.debugger.follow import Sighting
from cardreplay.debugger.passes import Pass
from cardreplay.debugger.storage import Held
from emulator.ibm604 import layout
from emulator.ibm604.programs import Registers

Row = dict[str, object]
DIGITS = {"counter": 13, "a": 8, "b": 8, "g": 8, "g34": 8, "factor": 8, "stored": 8}


def fraction(value: int, digits: int = 8) -> str:
    """A register with its sign and its understood point.

    >>> fraction(-7466304)
    '-.07466304'
    """
    return f"{'-' if value < 0 else '+'}.{abs(value):0{digits}d}"


def real(value: Decimal) -> str:
    """Every digit that the counter has, without trailing zeros."""
    return f"{value.normalize():f}"


def _place(deck: Pass, each: Traced) -> Row:
    cycle = each.cycle
    punches = layout.punches_of(cycle.card)
    return {"pass": deck.number, "place": cycle.position, "card": cycle.label, "punches": punches}


def _registers(r: Registers) -> Row:
    return {"counter": r.counter, "a": r.a, "b": r.b, "g": r.g}


def _outcome(each: Traced) -> Row:
    return {
        "value": each.value,
        "unit": each.unit,
        "term": each.term.term if each.term else "",
        "comment": each.comment,
        "remark": each.remark,
    }


def card_row(deck: Pass, each: Traced) -> Row:
    """A card, and the registers at the end of its cycle."""
    cycle = each.cycle
    return {
        **_place(deck, each),
        "factor": cycle.field(0) if layout.field_text(cycle.card, *layout.FACTOR) else None,
        "meaning": cycle.wiring.words(),
        **_registers(cycle.after),
        **_outcome(each),
        "part": each.term.part if each.term else "",
        "status": each.source.status if each.source else "",
        "printed": each.printed,
        "events": "; ".join(event.fault.name.lower() for event in cycle.events),
    }


def step_rows(deck: Pass, each: Traced) -> Iterator[Row]:
    """A card's programs. The term and the comment go with the last one."""
    steps, outcome, place = each.cycle.steps(), _outcome(each), _place(deck, each)
    for step in steps:
        r = step.registers
        yield {
            **place,
            "program": step.programs,
            "meaning": step.words,
            **_registers(r),
            "g34": r.g34,
            "mq": r.mq,
            **(outcome if step is steps[-1] else dict.fromkeys(outcome)),
        }


def sighting_row(deck: Pass, held: Held, sighting: Sighting) -> Row:
    """Where a stored value is on one card."""
    each, group = deck.cards[sighting.place], sighting.group
    return {
        **_place(deck, each),
        "group": group,
        "columns": group and "-".join(map(str, layout.group_columns(group))),
        "stored": group and each.cycle.field(group),
        "name": held.name,
        "meaning": sighting.what,
    }
