import json
import shlex
from dataclasses import asdict
from pathlib import Path

import pytest

from cardreplay.site.manual import Manual
from cardreplay.site.workshop import reply


@pytest.fixture(scope="session")
def manual():
    return Manual()


@pytest.fixture(scope="session")
def ask():
    """The workshop's Python, called as its worker calls it."""

    def ask(action, work, **details):
        return json.loads(reply(json.dumps({"action": action, "work": asdict(work), **details})))

    return ask


@pytest.fixture
def on_the_command_line(cli, tmp_path, monkeypatch):
    """Saves a work, and runs the command that the workshop names for it."""
    monkeypatch.chdir(tmp_path)

    def run(work, command):
        Path(work.name).write_text(work.text, "utf-8")
        Path(work.name).with_suffix(".dat").write_text(work.data, "utf-8")
        return cli(*shlex.split(command)[1:])

    return run
