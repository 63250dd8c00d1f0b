"""Imports run one way, the machines do no input or output, and the 604 has no floating point."""

import ast
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import cardreplay
from cardreplay import catalog

PACKAGES = {"cardreplay", "decks", "emulator", "fortran_ports"}
BASE = ("verdicts", "files", "quantities", "console", "reference")
FOLDERS = {path.parent.name for path in Path(cardreplay.__file__).parent.glob("*/__init__.py")}
TOOLS = sorted(FOLDERS - {*BASE, *catalog.WORKS})
TOOLS_OF_THE_604 = ("debugger", "explain", "page", "site", "workbench")


def nodes(root, folder):
    paths = sorted((root / folder).rglob("*.py"))
    assert paths
    return [(path, node) for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def imported(node):
    """Each imported name with its whole path, since it may be a module."""
    if isinstance(node, ast.ImportFrom):
        assert not node.level, "a relative import would escape this check"
        return [f"{node.module}.{alias.name}" for alias in node.names]
    return [alias.name for alias in node.names] if isinstance(node, ast.Import) else []


def imports_of(root, folder):
    return {module for _, node in nodes(root, folder) for module in imported(node)}


def within(modules, *packages):
    return {name for name in modules for each in packages if f"{name}.".startswith(f"{each}.")}


def ours(*folders):
    return [f"cardreplay.{folder}" for folder in folders]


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


@pytest.mark.parametrize("work", catalog.WORKS)
def test_no_work_imports_another_or_the_front_door(root, work):
    others = ours("cli", "application", *set(catalog.WORKS) - {work})
    assert not within(imports_of(root, f"cardreplay/{work}"), *others)


@pytest.mark.parametrize("tool", TOOLS)
def test_a_tool_knows_no_work_but_the_604s_may_know_connollys(root, tool):
    his = ["cardreplay.connolly", "decks"]
    forbidden = {*ours("cli", "application", *catalog.WORKS), "decks", "fortran_ports"}
    forbidden -= set(his if tool in TOOLS_OF_THE_604 else ())
    assert not within(imports_of(root, f"cardreplay/{tool}"), *forbidden)


@pytest.mark.parametrize("folder", BASE)
def test_the_base_imports_no_tool_and_no_work(root, folder):
    above = ours("cli", "application", "catalog", *TOOLS, *catalog.WORKS)
    assert not within(imports_of(root, f"cardreplay/{folder}"), *above, "fortran_ports")


@pytest.mark.parametrize("folder", ["files", "quantities"])
def test_what_reads_a_file_imports_no_view(root, folder):
    views = within(imports_of(root, f"cardreplay/{folder}"), *ours("console", "verdicts"))
    assert views == within(views, *ours("console.messages", "console.invocation"))


def test_only_the_front_door_stands_loose(root):
    """`components` is a released import path."""
    loose = {path.stem for path in (root / "cardreplay").glob("[a-z]*.py")}
    assert loose == {"cli", "application", "catalog", "errors", "components"}


def test_a_fifth_work_is_one_folder_and_one_line_in_the_catalog(root, tmp_path):
    shutil.copytree(root / "cardreplay", package := tmp_path / "cardreplay")
    listed = (package / "catalog.py").read_text()
    (package / "catalog.py").write_text(listed.replace("WORKS = (", 'WORKS = (\n"fifth",'))
    (package / "fifth").mkdir()
    (package / "fifth/manifest.toml").write_text(
        'commands.decks."run fifth" = "cardreplay.fifth:command"\n'
        'jobs.fifth = { code = "cardreplay.fifth", about = "A fifth work" }\n'
    )
    (package / "fifth/__init__.py").write_text(
        "from cardreplay.verdicts import Replay\n"
        "def command(): print('it runs')\n"
        "def replay(options): return Replay((), notes=('it replays',))\n"
    )
    shown = {"run fifth": "it runs", "replay fifth": "it replays", "list": "A fifth work"}
    for words, text in shown.items():
        command = [sys.executable, "-m", "cardreplay", *words.split()]
        assert text in subprocess.check_output(command, cwd=tmp_path, text=True)


def modules_after(statement):
    script = f"{statement}\nimport sys\nprint(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    return set(done.stdout.splitlines()[-1].split())


def test_the_reference_loads_no_machine_deck_or_port_even_indirectly(root):
    names = [path.stem for path in (root / "cardreplay/reference").glob("[a-z]*.py")]
    loaded = modules_after("; ".join(f"import cardreplay.reference.{name}" for name in names))
    assert loaded & PACKAGES == {"cardreplay"}


def test_the_default_replay_loads_no_heavy_library_and_no_other_command():
    statement = "from cardreplay.cli import main\ntry: main(['replay'])\nexcept SystemExit: pass"
    commands = catalog.commands()
    others = {commands[words].code.partition(":")[0] for words in commands if words != "replay"}
    heavy = {"numpy", "CoolProp", "matplotlib", *ours(*set(catalog.WORKS) - {"connolly"})}
    assert not modules_after(statement) & (heavy | others)


def test_the_overview_loads_no_heavy_library_and_the_version_no_command():
    statement = "from cardreplay.cli import main\ntry: main([{!r}])\nexcept SystemExit: pass"
    commands = {command.code.partition(":")[0] for command in catalog.commands().values()}
    assert not modules_after(statement.format("--help")) & {"numpy", "CoolProp", "matplotlib"}
    assert not modules_after(statement.format("--version")) & commands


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
