"""Section IV-H: the listing deck, collated with the cards that hold results and tabulated.

Table VIII shows the lines; the cards behind them and the tabulator's panel are assumed. A title
card has its words in columns 25-40, and bears the number of the card whose value follows them.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from decks import scaling
from decks.machine_room import PROBLEM_NUMBER, MachineRoom, Operation, Punched
from decks.orders import Kind
from emulator.cards import Card
from emulator.cards.card import field_mask
from emulator.errors import located
from emulator.ibm604.layout import NUMBER, PROBLEM, group_columns, keypunch
from emulator.unit_record import Field, match, merge, reproduce, tabulate

_TITLE = (25, 40)
_VALUE = group_columns(1)
# The listing's order of components, and each one's cards in Table V.
_ORDER = (1, 0, 2)
_ITERATIONS = {"1ST": (5003, 5004, 5005), "2ND": (5016, 5017, 5020), "3RD": (5031, 5032, 5033)}
_FINAL = {"K": (5046, 5051, 5053), "X": (5062, 5064, 5066), "Y": (5071, 5073, 5077)}
_TEMPERATURE_CARD = 6003
_PHASES = {"LIQ": (6270, 6280, 6355, 6387), "VAP": (6666, 6676, 6745, 6777)}

_K = Field(*_VALUE, suppress_zeros=True, decimals=scaling.K_VALUE.places)
_FRACTION = Field(_VALUE[0], _VALUE[1] - 1, decimals=7)  # the eighth digit is not listed
# Card 6270 holds minus the pressure, yet Table VIII shows no sign. Assumed: the sign was not
# wired for this line, so it is taken from a hole that no card has.
_PRESSURE = Field(*_VALUE, suppress_zeros=True, decimals=scaling.PRESSURE.places, minus=(14, 11))


class Entry(NamedTuple):
    """A line of the listing: its section, title and card, and how the value is printed."""

    section: str
    title: str
    card: int
    field: Field


class Line(NamedTuple):
    entry: Entry
    value: str
    text: str

    @property
    def row(self) -> str:
        """Its name in the stored Table VIII."""
        return f"{self.entry.section} {self.entry.title}".strip()


def _signed(scale: scaling.Scale) -> Field:
    return Field(*_VALUE, suppress_zeros=True, decimals=scale.places)


def listed_name(name: str) -> str:
    return name.upper().replace("ETHYLENE", "ETHENE")


def entries(components: Sequence[str]) -> list[Entry]:
    """The listing's lines. A binary's absent component is listed as NONE."""
    names = [listed_name(components[index]) for index in _ORDER]
    if components[0] == components[2]:
        names[1] = "NONE"
    lines = [
        Entry(f"{count} ITRN", f"{name} K", card, _K)
        for count, cards in _ITERATIONS.items()
        for name, card in zip(names, cards, strict=True)
    ]
    lines += [
        Entry("FIN VALUES", f"{name} {letter}", card, _K if letter == "K" else _FRACTION)
        for letter, cards in _FINAL.items()
        for name, card in zip(names, cards, strict=True)
    ]
    lines.append(Entry("", "TEMP R", _TEMPERATURE_CARD, _signed(scaling.TEMPERATURE)))
    lines.append(Entry("", "PRESS PSIA", 6014, _PRESSURE))
    titles = ("PRESS CALC", "DENS MPCF", "S BTUPMR", "H BTUPM")
    fields = (_PRESSURE, *map(_signed, (scaling.DENSITY, scaling.ENTROPY, scaling.ENTHALPY)))
    for phase, own in _PHASES.items():
        lines += [Entry(f"{phase} PHASE", *each) for each in zip(titles, own, fields, strict=True)]
    return lines


def _title_card(entry: Entry) -> Card:
    title = Card.from_text(" " * (_TITLE[0] - 1) + entry.title)
    return Card(title.holes | keypunch(entry.card, problem=PROBLEM_NUMBER).holes)


def title_of(card: Card) -> str:
    return Card(card.holes & field_mask(*_TITLE)).text().strip()


def list_results(room: MachineRoom, punched: Sequence[Card]) -> list[Line]:
    """The listing of punched cards of Tables V and VI, given in order of number."""
    wanted = entries(room.problem.components)
    if room.problem.kind is not Kind.EQUILIBRIUM:  # only Table VI holds an answer
        wanted = [entry for entry in wanted if entry.card >= _TEMPERATURE_CARD]
    titles = [_title_card(entry) for entry in wanted]
    results, _ = match(punched, titles, *NUMBER)
    deck = merge(titles, results, *NUMBER)
    room.log.append(Operation("collator", "result cards selected into the listing deck", deck))
    room.log.append(Operation("tabulator", "the listing", deck))
    found = Punched((card.digits(*NUMBER), card) for card in results)
    with room.handling_cards():
        return [_line(*each, found[each[0].card]) for each in zip(wanted, titles, strict=True)]


def page(lines: Sequence[Line]) -> list[str]:
    """The listing's lines under their sections' headings."""
    printed = [f"{'PROB CARD':>37}", f"{'NO   NO':>36}"]
    for section, group in groupby(lines, lambda line: line.entry.section):
        printed += ["", *filter(None, [section]), *(line.text for line in group)]
    return printed


def _line(entry: Entry, title: Card, result: Card) -> Line:
    """The tabulator prints a title card and its result card on one line."""
    with located(card=f"{entry.card:04d}"):
        result.number(*_VALUE)
    [card] = reproduce([result], [title], [(*_VALUE, _VALUE[0])])
    # A field of seven digits leaves its spare type bar to the title.
    title_field = Field(_TITLE[0], _TITLE[1] + 8 - entry.field.digits, alphabetic=True)
    fields = [title_field, entry.field]
    [line] = tabulate([card], [*fields, Field(*PROBLEM, suppress_zeros=True), Field(*NUMBER)])
    figures = entry.field.printed(line.values[1]).strip()
    value = f"-{figures[:-1]}" if figures.endswith("-") else figures
    return Line(entry, value, line.text)
