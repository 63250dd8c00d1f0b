"""Imports run one way, the machines do no input or output, and the 604 has no floating point."""

import ast
import subprocess
import sys

import pytest

import cardreplay

PACKAGES = {"cardreplay", "decks", "emulator", "fortran_ports"}


def nodes(root, folder):
    paths = sorted((root / folder).rglob("*.py"))
    assert paths
    return [(path, node) for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def imported(node):
    if isinstance(node, ast.ImportFrom):
        assert not node.level, "a relative import would escape this check"
        return [node.module]
    return [alias.name for alias in node.names] if isinstance(node, ast.Import) else []


@pytest.mark.parametrize(
    ("folder", "allowed"),
    [
        ("emulator", {"emulator"}),
        ("decks", {"decks", "emulator"}),
        ("fortran_ports", {"fortran_ports", "emulator"}),
        ("cardreplay/reference", {"cardreplay"}),
    ],
)
def test_imports_run_one_way(root, folder, allowed):
    wrong = [
        (path.name, module)
        for path, node in nodes(root, folder)
        for module in imported(node)
        if module.partition(".")[0] in PACKAGES - allowed
    ]
    assert not wrong


def modules_after(statement):
    script = f"{statement}\nimport sys\nprint(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    return {name.partition(".")[0] for name in done.stdout.splitlines()[-1].split()}


def test_the_reference_loads_no_machine_deck_or_port_even_indirectly(root):
    names = [path.stem for path in (root / "cardreplay/reference").glob("[a-z]*.py")]
    loaded = modules_after("; ".join(f"import cardreplay.reference.{name}" for name in names))
    assert loaded & PACKAGES == {"cardreplay"}


def test_the_default_replay_loads_no_heavy_library():
    statement = "from cardreplay.cli import main\ntry: main(['replay'])\nexcept SystemExit: pass"
    assert not modules_after(statement) & {"numpy", "CoolProp", "matplotlib"}


def test_the_machines_neither_print_nor_open_files(root):
    names = {node.id for _, node in nodes(root, "emulator") if isinstance(node, ast.Name)}
    assert not names & {"print", "open", "input"}


def test_the_604_has_no_floating_point(root):
    """The one division gives the run's time in minutes."""
    found = [
        (path.name, ast.unparse(node))
        for path, node in nodes(root, "emulator/ibm604")
        if isinstance(getattr(node, "op", None), ast.Div)
        or (isinstance(node, ast.Constant) and isinstance(node.value, float))
    ]
    assert found == [("machine.py", "len(self.punched) / CARDS_PER_MINUTE")]


def test_every_public_name_loads_and_is_documented(root):
    manual = (root / "docs/using/api.md").read_text("utf-8")
    for name in cardreplay.__all__:
        assert getattr(cardreplay, name)
        assert f"`{name}" in manual
    assert not hasattr(cardreplay, "nothing")
