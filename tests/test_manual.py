"""The manual's links lead somewhere, its Python runs, and its counts are today's."""

import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_heading(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_index_lists_every_page():
    index = (ROOT / "docs/README.md").read_text("utf-8")
    pages = [page.relative_to(ROOT / "docs") for page in (ROOT / "docs").glob("*/*.md")]
    assert [p for p in pages if p.parts[0] != "lessons" and f"({p.as_posix()})" not in index] == []


def python_of(name):
    text = (ROOT / f"docs/using/{name}.md").read_text("utf-8")
    return re.findall(r"```python\n(.*?)```", text, re.DOTALL)


def test_the_api_pages_examples_run(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    for code in python_of("api"):
        exec(code, {})
    assert capsys.readouterr().out.endswith("\n32500000\n")


@pytest.mark.parametrize("name", ["fortran", "printouts", "sweeps"])
def test_a_pages_python_runs(name, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    exec(*python_of(name), {})
    assert capsys.readouterr().out


def test_every_job_verifies_with_the_counts_in_the_manual(cli):
    pytest.importorskip("CoolProp")
    status, out, _ = cli("verify", "--by-job")
    assert status == 0, out
    assert f"--by-job\n{out}```" in (ROOT / "docs/history/verification.md").read_text("utf-8")
    _, total, exact, *_ = out.splitlines()[-1].split()
    readme = (ROOT / "README.md").read_text("utf-8")
    assert f"{total} figures" in readme and f"{exact} are reproduced" in readme
