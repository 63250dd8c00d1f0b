import errno
import io
import os
import sys

import pytest

from cardreplay import read_deck, write_deck
from cardreplay.console.invocation import invocation
from cardreplay.errors import InputError
from cardreplay.files import open_lines, read_bytes, replacing

TEXT = b"A1\n"


@pytest.fixture
def deck(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(TEXT)
    yield path
    assert path.read_bytes() == TEXT
    assert not list(tmp_path.glob(".cardreplay*"))


def overwrite(path):
    with pytest.raises(InputError, match="input file"), replacing(path) as stream:
        stream.write(b"lost")


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_no_other_name_hides_an_input(deck, link):
    link(deck, other := deck.with_name("b.txt"))
    with invocation():
        read_bytes(other)
        overwrite(deck)
        overwrite(other)


@pytest.mark.parametrize("name", ["-", "/dev/fd/{}"])
def test_a_redirection_hides_no_input(deck, monkeypatch, name):
    with deck.open() as stream, invocation():
        monkeypatch.setattr(sys, "stdin", stream)
        with open_lines(name.format(stream.fileno())) as lines:
            assert list(lines) == ["A1\n"]
        overwrite(deck)


def test_a_file_read_while_it_is_being_replaced_is_kept(deck):
    with invocation(), pytest.raises(InputError, match="input file"), replacing(deck):
        read_bytes(deck)


def test_standard_output_is_not_appended_to_the_input(deck, monkeypatch):
    with deck.open("a") as stream, invocation(), monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        with pytest.raises(InputError, match="standard output goes to this input"):
            read_bytes(deck)


def test_a_command_is_covered(cli, deck, monkeypatch):
    with deck.open() as stream:
        monkeypatch.setattr(sys, "stdin", stream)
        outcome = cli("deck", "convert", "-", deck)
    assert outcome.status == 2 and "input file" in outcome.err


def test_nothing_is_remembered_outside_a_command(cli, deck):
    assert cli("deck", "list", deck).status == 0
    write_deck(deck, read_deck(deck))


def test_a_failing_read_names_its_file(monkeypatch):
    class Failing(io.BytesIO):
        def read(self, size=-1):
            raise OSError(errno.EIO, os.strerror(errno.EIO))

    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(Failing()))
    with pytest.raises(InputError, match="standard input: Input/output error"):
        read_bytes("-")
    with pytest.raises(InputError, match="standard input: Input/"), open_lines("-") as lines:
        next(lines)
