"""The debugger's picture of the machine: a card's holes, the registers and card storage."""

import textwrap
from itertools import zip_longest

from rich.text import Text

from cardreplay.console.card import card_lines
from cardreplay.debugger.listing import listing_lines, one_line
from cardreplay.debugger.session import Session
from cardreplay.debugger.trace_rows import fraction, real
from cardreplay.debugger.trace_view import cell
from emulator.cards import COLUMNS
from emulator.cards.codes import FORTRAN_026
from emulator.ibm604 import layout
from emulator.ibm604.panel import FACTOR_FIELD

_REGISTERS = {"counter": "counter C", "a": "A", "b": "B", "g": "G", "g34": "G3-4", "mq": "MQ"}
_FIELDS = "|number |factor " + "".join(f"|group {group}" for group in layout.GROUPS)
_KEYS = "n/b card  s/u program  g go  c/r run  o/p/k break  ? help  q quit"
_CELL = COLUMNS // len(layout.GROUPS)
_DIVIDER = " | "
_NARROWEST_LISTING, _ROOMY_LISTING = 37, 76  # columns
_LOWEST_LISTING = 4  # lines
_CHANGED, _READ = "bold yellow", "bold cyan"


def _punches(session: Session) -> str:
    return cell("punches", layout.punches_of(session.card.cycle.card))


def _program(session: Session) -> str:
    step = session.steps[session.program]
    return f"{'' if step.programs == 'read' else 'program '}{step.programs}: {step.words}"


def _outcome(session: Session) -> str:
    """What the thesis or the sheet says of the card. Its term holds once the cycle is over."""
    each = session.card
    if not each.term or not each.term.term:
        return one_line(each.comment)
    if each.value is None or not session.finished:
        return f"{'C' if session.finished else 'C will be'}: {each.term.term}"
    return f"C is {real(each.value)} {each.unit}".rstrip() + f": {each.term.term}"


def stop_lines(session: Session) -> list[str]:
    """Where a command has stopped, in a few lines."""
    cycle, deck = session.card.cycle, session.place[0]
    r = session.steps[session.program].registers
    shown = list(_REGISTERS)[: 4 if session.finished else None]
    figures = (f"{_REGISTERS[n].split()[-1]} {cell(n, getattr(r, n))}" for n in shown)
    where = f"{f'pass {deck.number}, ' if deck.table else ''}card {cycle.label}"
    doing = cycle.wiring.words() or "nothing" if session.finished else _program(session)
    lines = [f"{where} [{_punches(session)}] {doing}", f"  {'  '.join(figures)}"]
    if session.finished:
        lines += [f"  {text}" for text in (_outcome(session), *map(str, cycle.events)) if text]
    return [*lines, f"  {session.card.remark}"] if session.card.remark else lines


def machine_lines(session: Session, holes: bool = True) -> list[Text]:
    """21 lines of 80 columns, or 8 without the card's holes."""
    cycle = session.card.cycle
    punches = f"punches {_punches(session)}: {cycle.wiring.words()}"
    if len(punches) > COLUMNS:
        punches = punches.removeprefix("punches ")
    progress = f"step {session.program + 1} of {len(session.steps)}, {_program(session)}"
    return [
        Text(_title(session), "bold"),
        *(_card(session) if holes else []),
        Text(punches if _punches(session) else "no code punches", "bold"),
        Text(progress, "dim" if session.finished else ""),
        *_registers(session),
        *_storage(session),
        Text(_outcome(session), "green"),
    ]


def screen_lines(session: Session, typed: str | None, width: int, height: int) -> list[Text]:
    """The machine, two lines of messages and the keys. A low terminal loses the holes.

    A large one gains the deck's listing: beside the machine if it is wide, or else below.
    """
    events = [str(event) for event in session.card.cycle.events]
    message = "; ".join(filter(None, [one_line(session.message), *events, session.card.remark]))
    messages = [
        *textwrap.wrap(message, min(max(width, 20), COLUMNS), max_lines=2, placeholder=" ..."),
        "",
        "",
    ]
    if typed is None:
        breaks = len(session.breakpoints)
        last = Text(_KEYS + (f"  [{breaks} set]" if breaks else ""), "dim")
    else:
        last = Text.assemble(f":{typed}", ("_", "blink"), ("   Enter, or Esc to cancel", "dim"))
    style = "bold red" if events else "bold"
    lines = [*machine_lines(session, height >= 24), *(Text(each, style) for each in messages[:2])]
    beside, below = width - COLUMNS - len(_DIVIDER), height - len(lines) - 1
    # Beside the machine the listing is longer, but below it may have room for its terms.
    if beside >= (_ROOMY_LISTING if below >= len(lines) // 2 else _NARROWEST_LISTING):
        lines = _side_by_side(lines, listing_lines(session, beside, height - 1))
    elif below >= _LOWEST_LISTING:
        lines += listing_lines(session, width, below)
    return [*(_cut(line, width) for line in lines), last]


def _cut(line: Text, width: int) -> Text:
    if line.cell_len > width:
        line.truncate(max(width - 1, 0))
        line.append(">")
    return line


def _side_by_side(left: list[Text], right: list[Text]) -> list[Text]:
    lines = []
    for machine, listed in zip_longest(left, right, fillvalue=Text()):
        own = _cut(machine.copy(), COLUMNS)
        lines.append(Text.assemble(own, " " * (COLUMNS - own.cell_len), (_DIVIDER, "dim"), listed))
    return lines


def _title(session: Session) -> str:
    (deck, place), each = session.place, session.card
    where = f"card {each.cycle.label} ({place + 1} of {len(deck.fed)})"
    if not deck.table:
        return f"{where}  {one_line(deck.what)}"
    part = each.term.part if each.term else "lead card"
    return f"{where}  pass {deck.number}, Table {deck.table}: {part}"


def _read_fields(session: Session) -> set[int]:
    wiring = session.card.cycle.wiring
    return {*[FACTOR_FIELD] * wiring.reads_a, *([] if wiring.reads_b is None else [wiring.reads_b])}


def _card(session: Session) -> list[Text]:
    """Buff stock, with the fields that the card reads in blue."""
    _, *rows, _ = card_lines(session.card.cycle.card, FORTRAN_026, framed=False)
    lines = [Text(_FIELDS, "grey3 on wheat1")]
    for row in rows:
        lines.append(Text(row, "light_goldenrod3 on wheat1"))
        lines[-1].highlight_regex(r"[^\d ]+", "grey3")
    for field in _read_fields(session):
        first, last = layout.group_columns(field)
        for line in lines:
            line.stylize("on light_sky_blue1", first - 1, last)
    return lines


def _registers(session: Session) -> list[Text]:
    """A register that the last program changed, or at the end the whole cycle, has a star."""
    cycle, steps, program = session.card.cycle, session.steps, session.program
    now = steps[program].registers
    before = cycle.before if session.finished or not program else steps[program - 1].registers
    names, values = Text(), Text()
    for register, name in _REGISTERS.items():
        value = cell(register, getattr(now, register))
        changed = getattr(now, register) != getattr(before, register)
        names.append(f"{name}{' *' * changed}".ljust(len(value) + 3), "dim")
        values.append(value, _CHANGED if changed else "").append("   ")
    return [names, values]


def _storage(session: Session) -> list[Text]:
    """Each group's name, or in brackets the card that stored it, over its value."""
    (deck, place), cycle = session.place, session.card.cycle
    names, values = Text(), Text()
    for group, held in zip(layout.GROUPS, deck.storage[place], strict=True):
        style = _READ if group in _read_fields(session) else ""
        name = held and (held.name or f"({deck.cards[held.origin].cycle.label})")
        heading = Text(f"{group} {one_line(name or '')}", style or "dim")
        if heading.cell_len >= _CELL:
            heading.truncate(_CELL - 2)
            heading.append("~")
        heading.align("left", _CELL)
        names.append(heading)
        # As on a sheet, without the point: eight cells have no room for it.
        value = fraction(cycle.field(group)).replace(".", "") if held else "........."
        values.append(value.ljust(_CELL), style if held else "dim")
    return [names, values]
