import os
import re
import select
import signal
import subprocess
import sys

import pytest


@pytest.fixture
def step(cli, root, stdin):
    def run(script, *words, deck="square_root.sheet"):
        stdin(script.replace("; ", "\n").encode())
        return cli("step", *([root / "examples" / deck] if deck else []), *words)

    return run


def stops(out):
    """Each stop's card, with its program if the cycle is not over."""
    found = re.findall(r"card (\d+) \[.*?\] (?:(?:program )?([-\d]+|read): )?", out)
    return " ".join(f"{int(card)}{program and '/'}{program}" for card, program in found)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("next; n; next 3; back; b 2", "1 2 5 4 2"),
        ("step; s; s; s; unstep; u", "1/24 1/25 1 2/read 1 1/25"),
        ("next 2; step 2; next", "2 3/36 3"),
        ("go 9; go 0003; go #17", "9 3 17"),
        ("last; next; step; first; back; unstep 5", "17 17 17 1/read 1/read 1/read"),
        ("break result; c; c; c; reverse; r; r", "2 15 17 15 2 1/read"),
        ("break punch 5; break card 7; c; c; clear card 7; r; clear; c", "5 7 5 17"),
        ("break punch 4; continue", "1"),
        ("# a remark; ; NEXT; quit; next", "1"),
    ],
)
def test_a_script_stops_where_it_is_told(step, script, expected):
    status, out, _ = step(script)
    assert (status, stops(out)) == (0, expected)


def test_going_back_restores_the_registers(step):
    lines = step("go 6; last; go 6").out.split("\n")
    assert lines[1] == lines[-3] == "  C +.7500000000000  A +.75000000  B +.25000000  G +.33333333"


def test_the_job_breaks_where_the_liquid_divides_zero_by_zero(step):
    out = step("c", "--pass", "VI", "--card", "6100", "--break", "overflow", deck=None).out
    assert out.startswith("pass 14, card 6272")
    assert "division by zero" in out


def test_go_takes_the_next_pass_that_has_the_card(step):
    out = step("go 0277; go 0277; pass V; go 0277", deck=None).out
    assert re.findall(r"pass (\d+)", out) == ["3", "6", "10", "9"]


def test_show_draws_the_holes_and_names_the_stored_value(step):
    lines = step("show", "--card", "9").out.split("\n")
    assert lines[2].rstrip() == "   \u2588\u2588\u2588\u2588 \u2588 \u2588"  # punches 4-7, 9, 11
    assert (lines[18][50:56], lines[19][50:59]) == ("6 half", "+25000000")


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("n; jump", "line 2: there is no command 'jump'"),
        ("next two", "not a count"),
        ("go", "go 0271"),
        ("go 99", "choose from 0001-0017"),
        ("break punch 14", "1 to 13 or 15"),
        ("break now", "overflow, result, punch N or card N"),
        ("clear result", "no breakpoint is set"),
        ("last 3", "takes nothing"),
    ],
)
def test_a_bad_command_ends_a_script(step, script, message):
    status, _, err = step(script)
    assert status == 2
    assert message in err


def test_the_deck_cannot_share_standard_input_with_the_commands(step):
    assert "give the deck as a file" in step("", "-", deck=None).err


def _read_until(terminal, wanted):
    seen = b""
    while wanted not in seen:
        assert select.select([terminal], [], [], 60)[0], seen
        seen += os.read(terminal, 65536)
    return seen


@pytest.mark.parametrize(("key", "status"), [(b"q", 0), (b"\x03", 130), (None, 143)])
def test_a_terminal_takes_single_keys_and_is_left_as_it_was(root, key, status):
    termios = pytest.importorskip("termios")
    ours, theirs = os.openpty()
    before = termios.tcgetattr(theirs)
    command = [sys.executable, "-m", "cardreplay", "step", root / "examples/polynomial.sheet"]
    environment = {**os.environ, "TERM": "xterm", "COLUMNS": "80", "LINES": "24"}
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, env=environment, cwd=root)
    try:
        _read_until(ours, b"q quit")
        os.write(ours, b"\x1b[C\x1b[C")
        _read_until(ours, b"card 0002 (2 of 7)")
        os.write(ours, key) if key else process.send_signal(signal.SIGTERM)
        _read_until(ours, b"\x1b[?1049l")  # back from the alternate screen
        assert process.wait(60) == status
        assert termios.tcgetattr(theirs) == before
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
