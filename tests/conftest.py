import io
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from cardreplay.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run the command line in this process: `cli("replay", "--json")`."""

    def run(*words):
        with pytest.raises(SystemExit) as stop:
            main([str(word) for word in words])
        return Outcome(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture(autouse=True)
def capable_terminal(monkeypatch):
    """A test that fakes a terminal must not depend on the one that it is run from."""
    monkeypatch.setenv("TERM", "xterm")


@pytest.fixture
def stdin(monkeypatch):
    """Put bytes on standard input."""
    return lambda data: monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


@pytest.fixture(scope="session")
def shared(root):
    """The source documents and public decks, which are not part of the repository."""
    folder = root.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the source documents are not beside the checkout")
    return folder
