"""Tables III to VI as cards: each transcription as read, with its repairs applied.

A table's folder holds cards.tsv (as read), repairs.tsv (each change and its evidence) and
terms.tsv (what the counter holds after each card).
"""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from emulator.cards import Card
from emulator.ibm604.layout import keypunch
from emulator.records import read_records

TABLES = ("III", "IV", "V", "VI")


@dataclass(frozen=True, slots=True)
class RestoredCard:
    """A card of the thesis and where it came from. `deck` is "A" if it receives a value."""

    number: int
    deck: str
    punches: tuple[int, ...]
    sort: int | None
    factor: int | None
    status: str
    as_read: str
    evidence: str

    def card(self, problem: int | None = None) -> Card:
        return keypunch(
            self.number, self.punches, sort=self.sort, factor=self.factor, problem=problem
        )


@dataclass(frozen=True, slots=True)
class Term:
    """What the counter holds after a card: counter, as a fraction, times 10**power.

    A `term` that ends in "..." is still being built.
    """

    part: str
    term: str
    power: int | None


def _records(table: str, name: str) -> list[dict[str, str]]:
    path = files("decks") / f"table_{table.lower()}" / f"{name}.tsv"
    return read_records(path.read_text("utf-8"))


def _signed(text: str) -> int | None:
    return None if not text else -int(text[:-1]) if text.endswith("-") else int(text)


def _restore(read: dict[str, str], repair: dict[str, str] | None) -> RestoredCard:
    as_read = (
        " | ".join((read["punches"], read["sort"], read["factor"])).strip() if read else "lost"
    )
    if repair is None:
        repair = {"card": read["card"], "restored": as_read, "status": "as-read", "evidence": ""}
    elif repair["as_read"] != as_read or not repair["evidence"]:
        raise ValueError(f"card {repair['card']}: a repair must quote its card and give evidence")
    punches, sort, factor = (field.strip() for field in repair["restored"].split("|"))
    return RestoredCard(
        int(repair["card"]),
        read.get("deck", "B"),
        tuple(map(int, punches.split())),
        _signed(sort),
        _signed(factor),
        repair["status"],
        as_read,
        repair["evidence"],
    )


@cache
def restored(table: str) -> tuple[RestoredCard, ...]:
    """Every card of a table, in order of number."""
    read = {record["card"]: record for record in _records(table, "cards")}
    repairs = {record["card"]: record for record in _records(table, "repairs")}
    return tuple(
        _restore(read.get(number, {}), repairs.get(number)) for number in sorted(read | repairs)
    )


@cache
def filed_deck(table: str, deck: str, problem: int | None = None) -> tuple[Card, ...]:
    """A table's A or B deck, as the operator takes it from the file."""
    return tuple(each.card(problem) for each in restored(table) if each.deck == deck)


@cache
def provenance() -> dict[int, RestoredCard]:
    """Every card of the four tables, by number."""
    return {each.number: each for table in TABLES for each in restored(table)}


@cache
def terms() -> dict[int, Term]:
    """The counter's term for every card of the four tables, by number."""
    return {
        int(row["card"]): Term(
            row["part"], row["term"], int(row["power"]) if row["power"] else None
        )
        for table in TABLES
        for row in _records(table, "terms")
    }
