import json
import struct
import subprocess
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import pytest

BINARY = ["bin", "cbn", "h80", "pcd"]


@pytest.fixture
def deck(cli, tmp_path, monkeypatch):
    """Run `deck WORDS` in an empty folder, after saving each keyword's text under its name."""
    monkeypatch.chdir(tmp_path)

    def run(words, **texts):
        for name, text in texts.items():
            Path(name).write_text(text, "utf-8")
        return cli("deck", *words.split())

    return run


@pytest.mark.parametrize("format", BINARY)
def test_a_deck_comes_back_with_its_blank_control_and_last_cards(deck, format):
    text = "\nA12!&\n~raw7777\n~eor\n~eoi\nAFTER THE END\n\n"
    assert deck(f"convert a b.{format}", a=text) == (0, "", "")
    assert deck(f"convert b.{format} -") == (0, text, "")


@pytest.mark.parametrize("format", ["text", *BINARY])
def test_a_sheet_is_known_by_content_and_comes_back_without_comments(deck, format):
    sheet = "# cardreplay coding sheet, version 1\n1 | 4 12 | 7 | -0.50000000 | a remark\n"
    assert deck(f"convert a b.{format}", a=sheet) == (0, "", "")
    assert deck(f"convert b.{format} c.sheet") == (0, "", "")
    direct = deck("convert a - --to sheet")
    assert Path("c.sheet").read_text() == direct.out
    assert "4 12" in direct.out
    assert "not comments" in direct.err


def test_a_code_is_changed_by_its_holes(deck):
    assert deck("convert a - --to-code 026-commercial", a="X=(A+B)\n").out == "X#%A&B<\n"


def test_an_empty_deck_converts_to_an_empty_deck(deck):
    assert deck("convert a b.h80", a="") == (0, "", "warning: a: the deck is empty\n")
    assert deck("convert b.h80 -").out == ""


def test_later_fields_settle_ties(deck):
    assert deck("sort a -c 2 -c 1", a="21\n12\n\n11\n") == (0, "\n11\n21\n12\n", "")


@pytest.mark.parametrize(("text", "doubt"), [("0J\n00\n", "zone punches"), (" 5\n03\n", "blanks")])
def test_an_order_that_is_not_that_of_the_numbers_is_warned_of(deck, text, doubt):
    assert doubt in deck("sort a -c 1-2", a=text).err


def test_sorting_keeps_the_format_under_a_like_name(deck):
    deck("convert a a.crd --to bin", a="2\n1\n")
    deck("sort a.crd -c 1 --from bin -o b.crd")
    assert deck("convert b.crd - --from bin").out == "1\n2\n"


def test_fields_are_listed_under_their_names(deck):
    words = "list a -f no=1 -f name=2-3:text -f sum=4-6:total,decimals=1 --control 1"
    assert deck(words, a="1AB125\n1CD00N\n").out.splitlines() == [
        "no  name         sum",
        " 1  AB          12.5",
        " 1  CD            .5-",
        " 1              12.0  *",
        "                12.0  **",
    ]
    assert deck(f"{words} --totals-only --csv").out == (
        "kind,no,name,sum\ntotal,1,,12.0\nfinal,,,12.0\n"
    )


def test_json_keeps_every_digit(deck):
    out = deck("list a -f x=1-20:decimals=2 --json", a="12345678901234567891\n").out
    assert json.loads(out)["lines"][0]["fields"] == {"x": "123456789012345678.91"}


def test_a_title_stays_text(deck):
    title = "=[BOLD]<B>&\x1b[31M"
    assert deck("list a --csv", a=title).out == "card,text\n1,'=[BOLD]<B>&?[31M\n"
    assert "=[BOLD]<B>&?[31M" in deck("show a").out
    picture = ElementTree.fromstring(deck("show a --svg -").out)
    assert picture.findtext("{*}title").endswith("=[BOLD]<B>&?[31M")


def test_a_card_is_drawn_with_its_holes(deck):
    lines = deck("show a --card 2", a="\nA0R\n").out.splitlines()
    rows = {int(line[:2]): line[5:85] for line in lines[3:15]}
    holes = {(at + 1, row) for row in rows for at in range(80) if rows[row][at] == "█"}
    assert holes == {(1, 12), (1, 1), (2, 0), (3, 11), (3, 9)}
    assert deck("show a --card 2 --csv").out.splitlines()[1] == "2,1,12-1,A"


def test_the_picture_has_each_hole_in_its_place(deck):
    picture = ElementTree.fromstring(deck("show a --svg -", a="+" + " " * 78 + "9").out)
    assert picture.find("{*}g/{*}path").get("d") == "M224 188h55v125h-55zM7097 2938h55v125h-55z"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("convert a ./a", "this is the input file"),
        ("sort a -c 1 -o a", "this is the input file"),
        ("show a --svg a", "this is the input file"),
        ("convert missing b", "missing: No such file"),
        ("convert . b", "check the name"),
        ("convert a b --to tape", "no deck format 'tape'"),
        ("convert a b --to sheet", "a coding sheet cannot hold"),
        ("convert a b.crd", "--to"),
        ("convert a b --code 027", "no code '027'"),
        ("sort a -c 79-81", "not on a card"),
        ("sort a -c x", "names no columns"),
        ("merge a a -c 1 -o b", "a, card 2, column 1: 1 follows 2"),
        ("merge - - -c 1", "only one deck"),
        ("list a -f 1-3", "a, card 2, column 2: the holes 3-8"),
        ("list a -f 1:sum", "no option"),
        ("list a -f 1:minus=1/10", "no option"),
        ("list a -f 1 -f 1", "two fields"),
        ("list a --control 1", "no field is totalled"),
        ("show a --card 3", "use 1 to 2"),
    ],
)
def test_a_refusal_changes_no_file(deck, words, message):
    status, out, err = deck(words, a="2\n1.5\n", b="old")
    assert (status, out) == (2, "")
    assert message in err
    assert {path.name: path.read_text() for path in Path().iterdir()} == {
        "a": "2\n1.5\n",
        "b": "old",
    }


@pytest.mark.parametrize("words", [["list", "-"], ["convert", "-", "-"]])
def test_a_closed_pipe_ends_the_command_quietly(words):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-m", "cardreplay", "deck", *words], **pipes) as process:
        process.stdout.close()
        assert process.communicate(b"1234567890\n" * 2000)[1] == b""
    assert process.returncode == 1


@pytest.mark.parametrize("format", ["text", *BINARY])
@pytest.mark.parametrize(
    "name", ["master1.pcd", "detail1.pcd", "testmm.dck", "fortransit_example_2_data.txt"]
)
def test_a_public_deck_comes_back_but_for_case_and_line_ends(deck, shared, name, format):
    original = (shared / "public-decks" / name).read_bytes()
    Path(name).write_bytes(original)
    assert deck(f"convert {name} between --to {format}") == (0, "", "")
    assert deck(f"convert between new-{name} --from {format}") == (0, "", "")
    expected = original if name.endswith(".pcd") else original.replace(b"\r", b"").upper()
    assert Path(f"new-{name}").read_bytes() == expected


def test_the_public_ledger_agrees_with_a_calculation_from_its_bytes(deck, shared):
    def figures(words):
        return int("".join(str(10 - (word & 0x3FF).bit_length()) for word in words))

    images = []
    for name in ("master1.pcd", "detail1.pcd"):
        Path(name).write_bytes((shared / "public-decks" / name).read_bytes())
        images += struct.iter_unpack("<80H", Path(name).read_bytes())
    cents = Counter()
    for words in images:
        cents[figures(words[:4])] += figures(words[40:48]) * (-1 if words[39] & 0x800 else 1)

    deck("sort detail1.pcd -c 1-4 -o sorted.pcd")
    deck("merge master1.pcd sorted.pcd -c 1-4 -o ledger.pcd")
    ledger = list(struct.iter_unpack("<80H", Path("ledger.pcd").read_bytes()))
    assert ledger == sorted(images, key=lambda words: figures(words[:4]))

    words = "list ledger.pcd -f 1-4 -f 41-48:total,minus=40/12 --control 1-4 --totals-only --json"
    totals = [tuple(line["fields"].values()) for line in json.loads(deck(words).out)["lines"]]
    assert totals == [*sorted(cents.items()), (None, cents.total())]
