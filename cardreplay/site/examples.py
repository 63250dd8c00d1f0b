"""What the workshop's Open offers: the example decks, Connolly's tables and a few states."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import PurePosixPath

from cardreplay.catalog import load
from cardreplay.connolly.jobs.sheets import table_sheet
from cardreplay.site.workshop.port import PORTS
from cardreplay.site.workshop.work import Work
from decks.restoration import TABLES
from emulator.cards.codes import code_named
from emulator.cards.text import write_lines

_FIRST = ("polynomial.sheet", "vapor.f")  # what an empty workshop opens with
_TABLES = {
    "III": "the mixture's parameters",
    "IV": "densities, fugacities and K",
    "V": "the extrapolation",
    "VI": "densities, entropies and enthalpies",
}
_BINARY = Work("state", "two phases", components="methane propane", temperature="300K")
_STATES = {
    "Methane and propane at 300 K and 50 bar": replace(_BINARY, pressure="50bar"),
    "A bubble point": replace(_BINARY, name="bubble point", liquid="methane=0.2"),
    "A dew point": replace(_BINARY, name="dew point", vapor="methane=0.6"),
    "A flash": replace(_BINARY, name="flash", pressure="50bar", feed="methane=0.5"),
    "Pure methane": replace(
        _BINARY, name="one phase", question="state", components="methane", pressure="50bar"
    ),
}
_EMPTY = {
    "An empty sheet": Work(
        text="card | punches | sort | factor | comment\n0001 |         |      |        |\n"
    ),
    "An empty program": Work("fortran", "mine.f", "      PROGRAM MINE(INPUT,OUTPUT)\n      END\n"),
}


def example_decks(files: Mapping[str, bytes]) -> dict[str, Work]:
    """Those of the example files that the workshop can run, by path."""
    decks = {}
    for path, content in files.items():
        file = PurePosixPath(path)
        if file.suffix == ".sheet":
            decks[path] = Work("604", file.name, content.decode())
        elif file.suffix == ".deck" and (program := file.stem.partition("_")[0]) in PORTS:
            decks[path] = Work("port", file.name, content.decode(), program=program)
        elif file.suffix in (".f", ".for"):
            data = files.get(str(file.with_suffix(".dat")), b"").decode()
            decks[path] = Work("fortran", file.name, content.decode(), data)
    return decks


def table_work(table: str) -> Work:
    """A table as the job runs it, so that a figure moves only for a change of the student's."""
    return Work(
        "table", f"table-{table.lower()}.sheet", table_sheet(table, as_run=True), table=table
    )


def _prominence(deck: Work) -> tuple[bool, bool]:
    return deck.name not in _FIRST, deck.program != Work.program


def offered(decks: Mapping[str, Work]) -> Iterator[tuple[str, Work]]:
    """Each work with its title."""
    for deck in sorted(decks.values(), key=_prominence):
        yield deck.name, deck
    for program, port in PORTS.items():
        text = write_lines(load(port.deck)(program), code_named(None))
        yield (
            f"The report's deck for {program.upper()}",
            Work("port", f"{program}.deck", text, program=program),
        )
    for table in reversed(TABLES):
        yield f"Table {table}: {_TABLES[table]}", table_work(table)
    yield from (_STATES | _EMPTY).items()
