"""The tables that a machine room has on file: ours, or with some replaced by a user's own."""

from collections.abc import Iterator, Mapping, Sequence

from decks.repunching import PRINTED_COMPONENTS, for_components, parameter_decks
from decks.restoration import TABLES, filed_deck, provenance, restored
from emulator.cards import Card
from emulator.cards.sheet import sheet_row
from emulator.changes import CardChange
from emulator.errors import InputError, located
from emulator.ibm604.layout import FACTOR, NUMBER, PROBLEM, SORT, field_text, serial_of

K_SORT_NUMBERS = (91, 92, 93, 94)  # K2, K1, K3 and x1, on their way from Table IV to Table V
_FIRST_LIQUID_CARD = 3000  # of Table III


class Edition:
    """`tables` are the replaced ones, each with its A and B decks merged. They run as punched."""

    def __init__(self, tables: Mapping[str, Sequence[Card]] | None = None) -> None:
        self.tables = {name: check_table(name, cards) for name, cards in (tables or {}).items()}

    def __bool__(self) -> bool:
        return bool(self.tables)

    def filed(self, table: str, deck: str, problem: int) -> tuple[Card, ...]:
        """A table's A or B deck, with the problem number on each card that has none."""
        if table not in self.tables:
            return filed_deck(table, deck, problem)
        return tuple(
            card if field_text(card, *PROBLEM) else card.punch_number(*PROBLEM, problem)
            for card in self.tables[table].values()
            if receives_value(table, card) == (deck == "A")
        )

    def numbers(self, table: str) -> list[int]:
        """The numbers of a table's cards, in order."""
        return list(self.tables.get(table, ())) or [each.number for each in restored(table)]

    def parameter_decks(
        self, components: tuple[str, str, str], problem: int
    ) -> tuple[Sequence[Card], Sequence[Card]]:
        """Table III for these components: the vapor's deck and the liquid's."""
        if "III" not in self.tables:
            return parameter_decks(components, problem)
        cards = self.filed("III", "B", problem)
        half = sum(number < _FIRST_LIQUID_CARD for number in self.tables["III"])
        return for_components(cards[:half], components), for_components(cards[half:], components)

    def changes(self) -> list[CardChange]:
        """The cards that differ from the restored tables'."""
        return [
            change for table in TABLES if table in self.tables for change in self._changes(table)
        ]

    def _changes(self, table: str) -> Iterator[CardChange]:
        ours, yours = {each.number: each.card() for each in restored(table)}, self.tables[table]
        for number in sorted(ours | yours):
            texts = [in_words(deck[number]) if number in deck else "" for deck in (ours, yours)]
            if texts[0] != texts[1]:
                yield CardChange(table, f"{number:04d}", *texts)

    def overridden(self, components: tuple[str, str, str]) -> list[str]:
        """A warning for each of the user's factors that gives way to a constant of Table VII."""
        if components == PRINTED_COMPONENTS or "III" not in self.tables:
            return []
        known, yours = provenance(), self.tables["III"]
        fed = [card for deck in self.parameter_decks(components, 0) for card in deck]
        return [
            f"card {number:04d} is re-punched for other components than the "
            "printed ones, so your factor is not used there"
            for (number, card), run in zip(yours.items(), fed, strict=True)
            if number in known
            and _factor(card) not in (_factor(known[number].card()), _factor(run))
        ]


def _factor(card: Card) -> str:
    return field_text(card, *FACTOR)


def in_words(card: Card) -> str:
    """Punches, sort number and factor as the repairs write them, then any storage.

    >>> in_words(provenance()[6387].card())
    '4 12 |  | 07512295'
    """
    row = sheet_row(card)
    cells = row["punches"], row["sort"], row["factor"], *filter(None, [row["storage"]])
    return " | ".join(cells).strip()


def receives_value(table: str, card: Card) -> bool:
    """Whether it belongs to the A deck. Elsewhere a sort number labels a result."""
    if table == "III" or not field_text(card, *SORT):
        return False
    return table != "IV" or card.digits(*SORT) < K_SORT_NUMBERS[0]


def table_named(name: str, choices: Sequence[str] = TABLES) -> str:
    """
    >>> table_named("table-vi")
    'VI'
    """
    table = name.strip().upper().removeprefix("TABLE-")
    if table not in TABLES:
        raise InputError(f"{name[:40]!r} is not a deck; choose from {', '.join(choices)}")
    return table


def check_table(table: str, cards: Sequence[Card]) -> dict[int, Card]:
    """The cards by number, unless the sorter and the collator could not take them for the table."""
    numbered: dict[int, Card] = {}
    last, cards = -1, list(cards)
    while cards and cards[-1].is_blank():  # as after any deck, to receive the last results
        cards.pop()
    if len(cards) > 1 and _is_fed(table, cards):
        raise InputError(
            "this is a pass as it was fed, with values on its A cards or a lead card; "
            f"start from `cardreplay deck table {table}`, or give this deck to `run 604`"
        )
    for position, card in enumerate(cards, 1):
        number = serial_of(card)
        if number is None or number <= last:
            fault = "no card number" if number is None else f"{number:04d} comes after {last:04d}"
            fault = f"{last:04d} comes twice" if number == last else fault
            raise InputError(
                f"{fault}; the collator needs rising numbers (any that ends in 8 or 9 is free)",
                card=f"#{position}",
                columns=NUMBER,
            )
        with located(card=f"{number:04d}"):
            card.digits(*SORT)
        numbered[last := number] = card
    shared = {name: sum(each.number in numbered for each in restored(name)) for name in TABLES}
    if 2 * shared[table] <= len(restored(table)):
        like = [name for name in TABLES if 2 * shared[name] > len(restored(name))]
        raise InputError(
            f"this has only {shared[table]} of Table {table}'s {len(restored(table))} cards; "
            + (f"it looks like Table {like[0]}" if like else f"start from `deck table {table}`")
        )
    return numbered


def _is_fed(table: str, cards: Sequence[Card]) -> bool:
    own = {each.number: each.deck for each in restored(table)}
    a_cards = [card for card in cards if own.get(serial_of(card) or 0) == "A"]
    lead = serial_of(cards[0]) not in own
    filled = bool(a_cards) and all(map(_factor, a_cards))
    return filled or (table == "III" and lead and not cards[0].is_blank(17, 80))


OURS = Edition()
