"""A user's decks in place of Connolly's tables."""

from collections.abc import Mapping

from cardreplay.jobs.given import Replacement, given_deck
from decks.edition import Edition, check_table, table_named
from emulator.errors import InputError, located


def edition_of(deck: Replacement | None) -> Edition:
    """The tables on file, with these replaced. `deck` is like {"VI": a file's name, or cards}."""
    if deck is not None and not isinstance(deck, Mapping):
        raise InputError('say which table the deck replaces, as in deck={"VI": "my.sheet"}')
    tables = {}
    for name, source in (deck or {}).items():
        table, (cards, file) = table_named(name), given_deck(source)
        if table in tables:
            raise InputError(f"Table {table} is replaced twice; give it once")
        with located(file=file or f"Table {table}"):
            check_table(table, cards)
        tables[table] = cards
    return Edition(tables)
