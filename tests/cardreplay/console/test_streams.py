"""Standard error closed or full, a narrow code page, and an early Ctrl-C, in real processes."""

import csv
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

CARDREPLAY = f"{shlex.quote(sys.executable)} -m cardreplay"
pytestmark = pytest.mark.skipif(not Path("/dev/full").exists(), reason="no full device here")


def shell(command, folder, **environment):
    return subprocess.run(
        command, shell=True, cwd=folder, capture_output=True, env=os.environ | environment
    )


@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_a_warning_that_cannot_be_shown_costs_nothing_else(tmp_path, redirection):
    (tmp_path / "a.sheet").write_text("1 | 4 12 | | 0.5\n2 | 5 12\n")  # divides by zero
    assert b"warning" in (plain := shell(f"{CARDREPLAY} run 604 a.sheet --json", tmp_path)).stderr
    done = shell(f"{CARDREPLAY} run 604 a.sheet --json {redirection}", tmp_path)
    assert (done.returncode, json.loads(done.stdout)) == (0, json.loads(plain.stdout))
    done = shell(f"{CARDREPLAY} run 604 --nothing {redirection}", tmp_path)
    assert (done.returncode, done.stdout) == (2, b"")


def test_under_a_code_page_csv_is_utf8_and_text_warns_of_its_escapes(tmp_path):
    (tmp_path / "a.sheet").write_text("1 | 4 12 | | 0.5 | 半分 é\n", "utf-8")
    command = f"{CARDREPLAY} trace a.sheet --columns card,comment"
    table = shell(f"{command} --csv", tmp_path, PYTHONIOENCODING="cp1252").stdout.decode()
    assert [row["comment"] for row in csv.DictReader(table.splitlines())] == ["半分 é"]
    text = shell(command, tmp_path, PYTHONIOENCODING="cp1252")
    assert r"\u534a\u5206 é" in text.stdout.decode("cp1252")
    assert b"standard output is in cp1252" in text.stderr


@pytest.mark.parametrize("raised", ["interrupt", "ImportError() from interrupt"])
@pytest.mark.parametrize("module", ["typer", "CoolProp"])
def test_ctrl_c_while_a_library_loads_is_quiet(module, raised):
    script = f"""if True:
        import sys
        class Interrupting:
            def find_spec(name, *_, interrupt=KeyboardInterrupt()):
                if name == {module!r}:
                    raise {raised}
        sys.meta_path.insert(0, Interrupting)
        from cardreplay.cli import main
        main(["replay", "calorimetry"])
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr.strip()) == (130, "")
