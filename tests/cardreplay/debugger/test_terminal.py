import pytest

from cardreplay.connolly.jobs import table_viii
from cardreplay.debugger.keyboard import key_names
from cardreplay.debugger.passes import Pass, job_passes
from cardreplay.debugger.session import Session
from cardreplay.debugger.terminal import Keys
from emulator.cards.sheet import assemble


def keys_for(text, typed=""):
    sheet = assemble(text)
    keys = Keys(Session([Pass(1, "", "a.sheet", [each.card for each in sheet], sheet)]))
    for key in key_names(typed):
        keys.press(key)
    return keys


def screen(keys, width=80, height=24):
    return [line.plain for line in keys.lines(width, height)]


@pytest.mark.parametrize(
    ("typed", "card"),
    [
        ("nn \r", "0004"),
        ("\x1b[C\x1bOC\x1b[C\x1b[D", "0002"),
        ("\x1b[6~", "0008"),
        ("g19\x7f2\r", "0012"),
        ("g12\x1bn", "0001"),
        ("pcc", "0015"),
        ("ppc", "0017"),
        ("k5\rccr", "0005"),
        (":next 3\r", "0003"),
        ("n?nn", "0002"),
        ("\x1b[15~\x1b[F", "0017"),
    ],
)
def test_keys_move_to_a_card(root, typed, card):
    keys = keys_for((root / "examples/square_root.sheet").read_text(), typed)
    assert screen(keys)[0].startswith(f"card {card}")


def test_a_mistyped_command_is_answered_on_the_screen():
    keys = keys_for("1 | 4", "g7\r")
    assert not keys.done
    assert "there is no card 7" in screen(keys)[21]


def test_a_break_on_overflow_shows_the_event():
    lines = screen(keys_for("1 | 4 12 | | 0.5\n2 | 1\n3", "oc"))
    assert lines[21].startswith("break on overflow; card 0002, program 2-13: overflow")


def test_a_comment_is_neither_markup_nor_an_escape_code():
    assert screen(keys_for("1 | 4 | | | [red]\x1b[2J"))[20] == r"[red]\x1b[2J"


def test_every_screen_of_a_density_search_fits_80_by_24():
    keys = Keys(Session(job_passes(table_viii.run().log)[13:14]))
    for key in [*["n"] * 60, "?"]:
        keys.press(key)
        lines = screen(keys)
        assert len(lines) <= 24
        assert max(map(len, lines)) <= 80


def test_a_small_terminal_keeps_the_registers():
    lines = screen(keys_for("1 | 4 12 | | 0.5", "n"), 70, 12)
    assert len(lines) <= 12
    assert lines[4].startswith("+.5000000000000")


@pytest.mark.parametrize(("width", "height"), [(160, 24), (120, 30), (80, 40)])
def test_a_large_terminal_lists_the_deck_with_the_current_card_marked(width, height):
    deck = "\n".join(f"{number} | 4 12 | | 0.{number}" for number in range(10, 90))
    lines = screen(keys_for(deck, ":break card 52\rg50\r"), width, height)
    assert len(lines) == height and max(map(len, lines)) <= width
    assert [line.split(">")[1].split()[:2] for line in lines if " >0" in line] == [
        ["0050", "50000000"]
    ]
    assert sum("* 0052" in line for line in lines) == 1
