"""Decks as they come from other emulators and from people's hands."""

import json

import pytest

from emulator.cards.sheet import assemble, read_sheet
from emulator.cards.sheet_lines import with_cell


@pytest.fixture
def deck(tmp_path):
    def save(content, name="deck"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save


def values(outcome):
    return [line["fields"]["v"] for line in json.loads(outcome.out)["lines"]]


@pytest.mark.parametrize("format", ["ebcdic", "bcd"])
def test_a_byte_format_is_known_by_content_and_runs(cli, root, tmp_path, format):
    text = root / "examples/es68z_alone.deck"
    assert cli("deck", "convert", text, tmp_path / "a", "--to", format).status == 0
    assert cli("run", "es68z", tmp_path / "a") == cli("run", "es68z", text)


@pytest.mark.parametrize(
    ("text", "code"), [("0125?\n0007!\n0004J\n", "650"), ("01250\n0007]\n0004J\n", "1620")]
)
def test_signed_zeros_are_read_as_their_machine_spells_them(cli, deck, text, code):
    listed = cli("deck", "list", deck(text), "-f", "v=1-5", "--json")
    assert values(listed) == [1250, -70, -41]
    assert f"--code {code} is taken" in listed.err
    assert cli("deck", "convert", deck(text), "-", "--code", code) == (0, text, "")


def test_holes_that_look_like_a_signed_zero_come_back(cli, deck, tmp_path):
    cli("deck", "convert", deck("125?\n"), tmp_path / "a.bin", "--code", "026")
    cli("deck", "convert", tmp_path / "a.bin", tmp_path / "b.txt")
    assert cli("deck", "convert", tmp_path / "b.txt", tmp_path / "c.bin").err == ""
    assert (tmp_path / "c.bin").read_bytes() == (tmp_path / "a.bin").read_bytes()


@pytest.mark.parametrize(
    ("past", "status"), [("  load card", 0), ("\t(1)", 0), ("AND ON", 2), ("  12.5", 2)]
)
def test_only_a_remark_that_stands_apart_is_dropped(cli, deck, past, status):
    done = cli("deck", "convert", deck(f"{'7' * 80}{past}\n"), "-")
    assert (done.status, done.out) == (status, "" if status else f"{'7' * 80}\n")
    assert "past column 80" in done.err


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ("0001 2500000O", "card 1, column 13: the letter O"),
        ("12\n3O5.4", "card 2, column 2: the letter O"),
        ("0001 1234567J\n0002 5000000O", "card 2, column 13: the letter O"),
        ("12I5", "card 1, column 3: the letter I"),
        ("0001 1234567J\n0002 4831577O", ""),
        ("H2O CO2 N2O 10 OUT 12IN", ""),
    ],
)
def test_a_capital_for_a_digit_is_warned_of(cli, deck, text, warned):
    err = cli("deck", "list", deck(text)).err
    assert warned in err if warned else not err


@pytest.mark.parametrize(
    "text",
    [
        "4 12 | | 0.5\n3 13 15 | | 0.4\n|\n|\n",
        "4 12 | 0.5 | x\n3 15 store=y | 0.4\n|\n|\n",
        "1\t4 12\t\t0.5\n2\t3 13 15\t\t0.4\n3\n4\n",
    ],
)
def test_a_sheet_needs_no_headings(cli, deck, text):
    status, out, _ = cli("run", "604", deck(text), "--json")
    assert (status, json.loads(out)["cards"][-1]["storage"][0]) == (0, 20_000_000)


NAMED = "1 | 4 12 store=x | | 0.12\n2 | 3 15 result=y power=2 | | -0.65\n3\n4\n"


def test_a_result_ends_the_output_which_keeps_its_names_and_reads_again(cli, deck):
    out = cli("run", "604", deck(NAMED)).out
    assert out.endswith("\ny = -7.8\n")
    assert "version 2" in out
    assert "y:1=07800000- x:2=12000000" in out
    again = assemble(out)
    assert [(each.store, each.power) for each in again[:2]] == [("x", None), ("y", 2)]
    assert len(again) == 4


def test_a_result_does_not_spoil_cards_on_standard_output(cli, deck, tmp_path):
    _, out, err = cli("run", "604", deck(NAMED), "--to", "text")
    assert (len(out.splitlines()), err) == (4, "y = -7.8\n")
    assert cli("run", "604", deck(NAMED), "-o", tmp_path / "a.bin").out == "y = -7.8\n"


@pytest.mark.parametrize(
    ("text", "words", "hint"),
    [
        ("1 | 4 12 | | 1.2", [], "scale it: write 0.12, and carry the factor of 10"),
        ("1 | 4 12 | | -300", [], "scale it: write -0.3, and carry the factor of 1000"),
        ("1 | 4 12 | | 0.6\n2 | 6 8", [], "so scale it: divide by 10 with punch 2"),
        ("1 | 4 12 | | 0.6\n2 | 5", ["--strict"], "so scale it"),
        ("1 | 4 12 power=1", [], "write result=y power=1"),
    ],
)
def test_a_number_that_is_too_large_gets_a_hint_at_scaling(cli, deck, text, words, hint):
    assert hint in cli("run", "604", deck(text), *words).err


def test_a_bare_table_says_in_one_line_what_it_lacks(cli, deck):
    status, out, err = cli("run", "604", deck(cli("deck", "table", "VI").out))
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "deck pass" in err


def test_an_editor_gets_every_fault_of_a_sheet():
    faults = []
    cards = assemble("1 | 4 12 | | 25\n2 | 99\n3 | 3 read=x\n", faults.append, go_on=True)
    assert ([fault.line for fault in faults], len(cards)) == ([1, 2, 3], 3)


@pytest.mark.parametrize("text", ["1 | 4 | | 0.5 | x", "1", "1 # later", "card\tpunches\n1\t4"])
def test_one_cell_of_a_line_is_replaced(text):
    *above, _ = text.split("\n")
    changed = "\n".join([*above, with_cell(text, len(above) + 1, "punches", "3 15")])
    assert read_sheet(changed) == read_sheet(f"1 | 3 15 | | {'0.5' * ('0.5' in text)}")
