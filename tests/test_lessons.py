"""The commands in the lessons and the manual run, and print what the page shows.

A `console` block has commands after "$ ", each followed by its output. A line "..." stands for
any lines. Warnings and errors may be shown anywhere among them, or left out.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[1] / "docs"
LESSONS = sorted((DOCS / "lessons").glob("[0-9]*.md"))
PAGES = [page for page in sorted(DOCS.rglob("*.md")) if "```console" in page.read_text("utf-8")]


def commands(page):
    """Each command, with the lines shown after it."""
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
        assert block.startswith("$ ")
        for part in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.M)[1:]:
            command, *shown = part.rstrip("\n").split("\n")
            yield command, shown


def shows(shown, out, err):
    out, err = ([line.rstrip() for line in text.splitlines()] for text in (out, err))
    lines = [line.rstrip() for line in shown if line in out or line.rstrip() not in err]
    pattern = "".join("(?:.*\n)*?" if line == "..." else f"{re.escape(line)}\n" for line in lines)
    return bool(re.fullmatch(pattern, "".join(f"{line}\n" for line in out)))


def run(command, cli):
    """In this process, unless the command needs a shell."""
    if command.startswith("cardreplay ") and not re.search(r"[|<>;&$*#]", command):
        return cli(*shlex.split(command)[1:])
    python = shlex.quote(sys.executable)
    prelude = f'cardreplay() {{ {python} -m cardreplay "$@"; }}; python() {{ {python} "$@"; }}\n'
    environment = {**os.environ, "PYTHONPATH": str(DOCS.parent), "PYTHONUTF8": "1"}
    done = subprocess.run(
        ["sh", "-c", prelude + command], capture_output=True, encoding="utf-8", env=environment
    )
    return done.returncode, done.stdout, done.stderr


@pytest.fixture
def checkout(root, tmp_path, monkeypatch):
    """A copy of the examples and the programs' input decks, as the current folder."""
    shutil.copytree(root / "examples", tmp_path / "examples")
    for deck in root.glob("fortran_ports/*/*.deck"):
        copy = tmp_path / deck.relative_to(root)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(deck, copy)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_command_prints_what_the_page_shows(page, cli, checkout):
    for command, shown in commands(page):
        status, out, err = run(command, cli)
        if "pip install" in err:
            pytest.skip(err.strip())
        refused = any(line.startswith("error:") for line in shown)
        assert status in (0, 1) or refused, f"{command}\n{err}"
        assert "Traceback" not in err
        assert shows(shown, out, err) if shown else status == 0, f"{command}\n{out}{err}"


@pytest.mark.parametrize(
    ("shown", "matches"),
    [
        (["a", "b", "c"], True),
        (["...", "b", "...", "warning: w"], True),
        (["a", "c"], False),
        (["a", "b"], False),
        (["...", "c", "b", "..."], False),
        (["...", "warning: other"], False),
    ],
)
def test_shown_output_must_really_appear(shown, matches):
    assert shows(shown, "a\nb\nc\n", "warning: w\n") is matches


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.name)
def test_a_lesson_is_listed_has_commands_and_ends_with_an_exercise(lesson):
    text = lesson.read_text("utf-8")
    assert re.findall(r"^## (.*)", text, re.M)[-2:] == ["Exercise", "Answer"]
    assert list(commands(lesson))
    assert f"({lesson.name})" in (lesson.parent / "README.md").read_text("utf-8")


def test_the_sheet_in_the_manual_runs_as_it_says(cli, tmp_path):
    text = (DOCS / "using/coding-sheets.md").read_text("utf-8")
    (tmp_path / "mine.sheet").write_text(re.search(r"```text\n(.*?)```", text, re.S)[1])
    assert cli("deck", "check", tmp_path / "mine.sheet").status == 0
    assert cli("run", "604", tmp_path / "mine.sheet").out.endswith("\ny = 0.1\n")
