"""The workshop's Python under CPython."""

import base64
import subprocess
import sys
from dataclasses import replace

import pytest

from cardreplay.files import deckformats
from cardreplay.site.examples import offered, table_work
from cardreplay.site.workshop.work import MOST_BYTES, Work
from emulator.cards.codes import FORTRAN_026
from emulator.cards.sheet import read_sheet

SHEET = "card | punches | sort | factor | comment\n1 | 4 12 13 | | 0.5 | a\n2 |\n3 |\n"


def fortran(*statements, data=""):
    return Work("fortran", "a.f", "".join(f"{line}\n" for line in statements), data)


def test_every_example_deck_gives_what_the_command_line_gives(manual, ask, on_the_command_line):
    assert {deck.kind for deck in manual.examples.values()} == {"604", "fortran", "port"}
    for work in manual.examples.values():
        result = ask("run", work)
        if work.name.startswith("faults."):
            assert (result["tone"], result["views"]) == ("bad", [])
        else:
            assert result["output"] == on_the_command_line(work, result["command"]).out != ""


def test_it_needs_no_library_that_a_browser_lacks():
    script = """if True:
        import sys
        sys.modules.update(dict.fromkeys(["numpy", "typer", "click", "rich", "CoolProp"]))
        from cardreplay.site.examples import offered
        from cardreplay.site.workshop import run
        for work in {work.kind: work for _, work in reversed([*offered({})])}.values():
            outcome = run(work)
            assert outcome.tone != "bad", outcome.status
            assert work.kind == "state" or outcome.page()
    """
    subprocess.run([sys.executable, "-c", script], check=True)


def test_all_faults_of_a_sheet_are_on_their_lines(ask):
    text = "# remark\n1 | 4 12 | | 1.5\n2 | 14\n3 | 6 15 | | 0.1\n4 | 13\n"
    reading = ask("inspect", Work(text=text))
    errors = [fault["line"] for fault in reading["faults"] if fault["severity"] == "error"]
    assert errors == [2, 3]
    assert reading["cards"]["text"]["4"]["words"] == "A = factor, C + A"


def test_a_fortran_fault_has_its_card_and_columns(ask):
    work = fortran("      X = (1.", "      GO TO 7", "      END")
    assert [fault["line"] for fault in ask("inspect", work)["faults"]] == [1, 2]
    result = ask("run", work)
    assert result["views"] == []
    assert result["status"].startswith("It did not run: card 1, column 14: ")
    assert result["status"].endswith("(and 1 more fault)")


def test_a_missing_routine_gets_advice_that_works_in_a_browser(ask):
    status = ask("run", fortran("      CALL PLOT", "      END"))["status"]
    assert status.endswith("PLOT is missing; add its source, or an empty one")


def test_a_stop_keeps_the_pages_and_marks_the_data_card(ask):
    program = [
        "    1 READ 2, N",
        "    2 FORMAT(I3)",
        "      PRINT 2, N",
        "      GO TO 1",
        "      END",
    ]
    result = ask("run", fortran(*program, data="  7\n 1X\n"))
    assert (result["tone"], result["output"].split()) == ("bad", ["7"])
    assert [(fault["field"], fault["line"]) for fault in result["faults"]] == [("data", 2)]


def test_a_mispunched_es68_card_is_marked(manual, ask):
    work = manual.examples["examples/es68z_alone.deck"]
    [fault] = ask("run", replace(work, text=work.text.replace("547.48", "5A7.48")))["faults"]
    assert fault["line"] == 2


@pytest.mark.parametrize(
    ("line", "column", "punches"),
    [
        ("1 | 4 12 | | 0.5 | a | b", 3, "3 4 12"),
        ("1 | 124 | | 0.5", 2, "1 4"),
        ("1 | 4 12 store=x | | 0.5", 15, "4 12 15 store=x"),
        ("1 | 4 12 store=x | | 0.5", 13, "4 12"),
        ("1 |", 13, "13"),
    ],
)
def test_a_click_sets_or_clears_one_punch_and_leaves_the_other_cells(ask, line, column, punches):
    before = [cell.strip() for cell in line.split("|")]
    after = ask("punch", Work(text=f"# remark\n{line}\n"), line=2, column=column)["text"]
    assert [cell.strip() for cell in after.split("|")] == [before[0], punches, *before[2:]]


def test_a_punch_that_a_name_chooses_is_not_changed_behind_its_back(ask):
    work = Work(text="1 | 4 12 store=x | | 0.5\n2 |\n3 |\n4 | 4 read=x\n")
    assert "read=x" in ask("punch", work, line=4, column=9)["error"]


def test_a_formula_becomes_a_sheet_that_runs(ask):
    work = Work(**ask("formula", Work(), formula="2*x**2 - 3*x + 1.5", values="x=1.2")["work"])
    assert "y = 0.78" in ask("run", work)["headline"][-1]
    assert "error" in ask("formula", Work(), formula="2*(x", values="x=1")


@pytest.mark.parametrize("format", ["sheet", "text", "bin", "cbn", "h80"])
def test_a_file_of_any_format_opens_with_the_same_holes(ask, format):
    content = deckformats.encode(read_sheet(SHEET), format, FORTRAN_026)
    file = {"name": f"a.{format}", "content": base64.b64encode(content).decode(), "field": "text"}
    assert read_sheet(ask("open", Work(), **file)["work"]["text"]) == read_sheet(SHEET)


def test_a_program_opens_as_fortran_from_any_tab_and_data_cards_do_not_pass_for_a_sheet(
    manual, ask
):
    def opened(path):
        content = base64.b64encode(manual.sources[path]).decode()
        return ask("open", Work(), name="a", content=content, field="text")

    assert opened("examples/fortran/vapor.f")["work"]["kind"] == "fortran"
    assert "choose the tab" in opened("examples/es68z_alone.deck")["error"]


def test_a_file_that_is_no_deck_and_a_deck_past_the_limit_are_refused(ask):
    content = base64.b64encode(b"%PDF-1.4\n").decode()
    assert "a.pdf" in ask("open", Work(), name="a.pdf", content=content, field="text")["error"]
    assert "limit" in ask("run", Work(text="|\n" * MOST_BYTES))["error"]


def test_an_untouched_table_moves_nothing_and_the_printed_card_moves_the_vapor(ask):
    work = table_work("VI")
    assert ask("run", work)["status"] == "No figure changed."
    result = ask("run", replace(work, text=work.text.replace("| 09658665", "| 07512295")))
    _, moved = result["views"][0]["tables"][0]
    assert moved[1][:4] == ["VAP PHASE PRESS CALC", "734.21", "734.21", "726.78"]
    assert len(moved) == 1 + 4


def test_each_state_on_offer_has_the_command_lines_figures(ask, on_the_command_line):
    states = [work for _, work in offered({}) if work.kind == "state"]
    for work in (states[0], states[-1]):
        result = ask("run", work)
        out = " ".join(on_the_command_line(work, result["command"]).out.split())
        [(_, (_, *rows))] = result["views"][0]["tables"]
        assert len(rows) > 5
        for label, unit, value in rows:
            assert " ".join(f"{label} {unit} {value}".split()) in out


@pytest.mark.parametrize(
    ("change", "words"),
    [({"temperature": "300"}, "unit"), ({"components": "xenon"}, "xenon"), ({"liquid": "x"}, "x")],
)
def test_a_state_that_is_mistyped_says_what_is_wrong(ask, change, words):
    state = Work("state", components="methane propane", temperature="300K", pressure="50bar")
    result = ask("run", replace(state, **change))
    assert result["tone"] == "bad"
    assert words in result["status"]
