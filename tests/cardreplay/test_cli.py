"""What every command shares: help, the version, and a standard output that fails."""

import os
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from cardreplay import catalog

EVERY_COMMAND = [words.split() for words in catalog.commands()]


def in_a_process(words, stdout):
    command = [sys.executable, "-m", "cardreplay", *words]
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True, check=False)


def test_the_version_is_the_packages(cli):
    assert cli("--version") == (0, f"cardreplay {version('cardreplay')}\n", "")


@pytest.mark.parametrize("words", EVERY_COMMAND, ids=" ".join)
def test_every_command_has_an_example_in_its_help_and_a_line_in_the_manual(cli, root, words):
    status, out, _ = cli(*words, "--help")
    assert status == 0
    assert re.search(f"^ +(.*\\| )?cardreplay {' '.join(words)}", out, re.MULTILINE)
    assert f"`{' '.join(words)}" in (root / "docs/using/commands.md").read_text("utf-8")


def test_the_help_lists_each_command_once_under_what_it_is_for(cli):
    sections = re.split(r"\n\n(?=[A-Z][^\n]*:\n)", cli("--help").out)[2:]
    listed = {text.split(":")[0]: re.findall(r"^  (\w+)", text, re.MULTILINE) for text in sections}
    names = [name for section in listed.values() for name in section]
    assert sorted(names) == sorted({words[0] for words in EVERY_COMMAND})
    assert {"replay", "verify"} <= set(listed["Replay a historical job"])


@pytest.mark.parametrize(
    ("line", "offered"), [("rep", "replay"), ("run es68z", "es68z"), ("replay --mod", "--modern")]
)
def test_a_shell_gets_completions(cli, monkeypatch, line, offered):
    monkeypatch.setenv("_CARDREPLAY_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"cardreplay {line}")
    monkeypatch.setenv("COMP_CWORD", str(len(line.split())))
    assert cli().out.split() == [offered]


def test_an_unknown_command_is_bad_input(cli):
    assert cli("replya").status == 2


@pytest.mark.parametrize(
    "words",
    [
        ["replay"],
        ["deck", "table", "IV"],
        ["sweep", "methane", "propane", "-T", "40F", "-P", "500psia", "--no-reference"],
    ],
    ids=" ".join,
)
def test_a_closed_pipe_ends_the_command_quietly(words):
    reader, writer = os.pipe()
    os.close(reader)
    try:
        done = in_a_process(words, writer)
    finally:
        os.close(writer)
    assert (done.returncode, done.stderr) == (1, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no full device here")
def test_a_full_disk_behind_standard_output_gets_one_line():
    with Path("/dev/full").open("w") as full:
        done = in_a_process(["replay"], full)
    assert (done.returncode, done.stderr) == (
        2,
        "error: standard output: No space left on device\n",
    )


@pytest.mark.parametrize("words", [["replay", "calorimetry"], ["plot", "connolly-1"]], ids=" ".join)
def test_a_missing_extra_gets_one_line_with_the_install_command(words, tmp_path):
    script = (
        "import sys; sys.modules['CoolProp'] = sys.modules['matplotlib'] = None\n"
        "from cardreplay.cli import main; main(sys.argv[1:])"
    )
    command = [sys.executable, "-c", script, *words]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 2
    assert re.fullmatch(r'error: .*pip install "\.\[(modern|plot)\]"\n', done.stderr)
