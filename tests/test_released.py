"""What was released stays: import paths, arguments, commands, flags and JSON keys.

released.json lists them. A release may add to that file, and never takes anything out.
"""

import inspect
import json
import re
import shlex
from importlib import import_module
from pathlib import Path

import pytest

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text("utf-8"))


def key_paths(value, path=""):
    if isinstance(value, list):
        return set().union(*(key_paths(item, path) for item in value))
    if isinstance(value, dict):
        paths = {f"{path}/{key}": item for key, item in value.items()}
        return set(paths).union(*(key_paths(item, at) for at, item in paths.items()))
    return set()


def arguments_of(thing):
    """Its parameters as text: * before one that is given by keyword, = after an optional one."""
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        "*" * (each.kind is each.KEYWORD_ONLY) + each.name + "=" * (each.default is not each.empty)
        for each in parameters
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    ]


def flags_in(text):
    lines = re.findall(r"^  (-[-\w]+(?:(?:, | / )-[-\w]+)*)", text, re.MULTILINE)
    return {flag for line in lines for flag in re.findall(r"-[-\w]+", line)}


@pytest.mark.parametrize("path", RELEASED["names"])
def test_a_public_name_keeps_its_path_and_takes_its_old_arguments(path):
    module, _, name = path.rpartition(".")
    old, new = RELEASED["names"][path].split(), arguments_of(getattr(import_module(module), name))
    by_place = [each.rstrip("=") for each in old if each[0] != "*"]
    assert [each.rstrip("=") for each in new[: len(by_place)]] == by_place
    assert {each.strip("*=") for each in old} <= {each.strip("*=") for each in new}
    assert not old or {each for each in new if each[-1] != "="} <= set(old)


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_a_command_keeps_its_flags(cli, command):
    status, out, _ = cli(*command.split(), "--help")
    assert status == 0
    assert set(RELEASED["flags"][command].split()) <= flags_in(out)


@pytest.mark.parametrize("command", RELEASED["json"])
def test_a_json_document_keeps_its_keys(cli, root, monkeypatch, command):
    pytest.importorskip("CoolProp")
    monkeypatch.chdir(root)
    document = json.loads(cli(*shlex.split(command), "--json").out)
    assert document["format_version"] == 1
    assert set(RELEASED["json"][command].split(";")) <= key_paths(document)
