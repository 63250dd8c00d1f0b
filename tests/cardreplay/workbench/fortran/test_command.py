import json
import math

import pytest

from cardreplay.workbench.fortran.api import run_fortran

COPY = """\
      READ(1,9) I
      REWIND 1
      WRITE({},9) I+1
      PUNCH 9, I
    9 FORMAT(I3)
      END
"""


@pytest.fixture
def vapor(root):
    return root / "examples/fortran/vapor.f", root / "examples/fortran/vapor.dat"


@pytest.fixture
def fortran(cli, tmp_path, monkeypatch):
    """Run source text as p.f, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(source, *words):
        (tmp_path / "p.f").write_text(source)
        return cli("run", "fortran", "p.f", *words)

    return run


def test_the_example_solves_its_equation(cli, vapor):
    figures = json.loads(cli("run", "fortran", *vapor, "--json").out)["figures"]
    volume = [each["value"] for each in figures if each["name"] == "V"][-1]
    r, tc, pc, t = 0.0820574, 369.89, 41.96, 350.0
    a, b = 0.42748 * r**2 * tc**2.5 / pc, 0.08664 * r * tc / pc
    assert r * t / (volume - b) - a / (math.sqrt(t) * volume * (volume + b)) == pytest.approx(20)


@pytest.mark.parametrize("suffix", ["cbn", "h80", "bin"])
def test_a_binary_job_prints_the_same(cli, vapor, tmp_path, suffix):
    job, binary = tmp_path / "job.txt", tmp_path / f"job.{suffix}"
    job.write_text("J.\nFTN.\nLGO.\n~eor\n" + "~eor\n".join(each.read_text() for each in vapor))
    assert cli("deck", "convert", job, binary).status == 0
    assert cli("run", "fortran", binary) == cli("run", "fortran", *vapor)


def test_source_may_be_in_several_files(cli, vapor, tmp_path):
    main, end, function = vapor[0].read_text().partition("      END\n")
    a, b = tmp_path / "a.f", tmp_path / "b.f"
    a.write_text(main + end)
    b.write_text(function)
    whole = cli("run", "fortran", *vapor)
    assert cli("run", "fortran", a, b, vapor[1]) == whole
    assert cli("run", "fortran", a, vapor[1], "--source", b) == whole
    assert run_fortran([a, b], vapor[1]).printout.lines == run_fortran(*vapor).printout.lines


def test_faults_are_shown_under_their_cards(fortran):
    status, out, err = fortran("      X = 1 + * 2\n      GO TO 9\n      END\n")
    assert (status, out) == (2, "")
    assert "      X = 1 + * 2\n                  ^\n" in err
    assert "p.f, card 2, column 13" in err
    assert "2 faults" in err


def test_the_listing_has_the_cards_and_the_map(cli, vapor):
    out = cli("run", "fortran", *vapor, "--listing").out
    rows = [" ".join(line.split()) for line in out.splitlines()]
    assert "5 COMMON /FLUID/ A, B, RT" in rows
    assert rows.count("RT REAL 000102 1 COMMON /FLUID/ + 2") == 2
    assert not any(row.startswith("SQRT") for row in rows)


def test_words_and_the_page(cli, root, tmp_path):
    words = root / "examples/fortran/words.f"
    assert "1720 4000 0000 0000 0000".replace(" ", "") in cli("run", "fortran", words).out
    assert "SUM" in cli("run", "fortran", words, "--words").out
    assert cli("run", "fortran", words, "--html", tmp_path / "p.html").status == 0
    assert "1000 TENTHS" in (tmp_path / "p.html").read_text()


def test_a_difference_from_a_printout_names_the_card(cli, vapor, tmp_path):
    printout = tmp_path / "printout.txt"
    printout.write_text(cli("run", "fortran", *vapor).out.replace("4.8790", "5.1234"))
    status, _, err = cli("run", "fortran", *vapor, "--against", printout)
    assert status == 1
    assert "card 15" in err


def test_tapes_and_cards_reach_the_named_files_alone(fortran, tmp_path):
    (tmp_path / "in").write_text("  4\n")
    for _ in range(2):
        words = "--tape", "1=in", "--tape", "TAPE2=out", "--punch", "cards"
        assert fortran(COPY.format(2), *words) == (0, "", "")
    files = {each.name: each.read_text() for each in tmp_path.iterdir() if each.name != "p.f"}
    assert files == {"in": "  4\n", "out": "  5\n", "cards": "  4\n"}


def test_a_tape_that_was_read_is_not_written_over(fortran, tmp_path):
    (tmp_path / "in").write_text("  4\n")
    assert "--save TAPE1=FILE" in fortran(COPY.format(1), "--tape", "1=in").err
    assert fortran(COPY.format(1), "--tape", "1=in", "--save", "1=out").status == 0
    assert [(tmp_path / name).read_text() for name in ("in", "out")] == ["  4\n", "  5\n"]


def test_a_printer_on_another_unit_is_pointed_out(fortran):
    source = "      WRITE(3,*) 7\n      END\n"
    assert "--tape 3=OUTPUT" in fortran(source).err
    assert fortran(source, "--tape", "3=OUTPUT").out.split() == ["7"]


@pytest.mark.parametrize(
    "words",
    [
        "--dialect ibm",
        "--time-limit 0",
        "--time-limit nan",
        "--tape 1",
        "--tape 0=x",
        "--tape 1=x --tape 2=x",
        "--tape 2=p.f",
        "--punch p.f",
        "--date {}",
        "--listing --json",
    ],
)
def test_a_bad_option_is_refused_and_nothing_is_lost(fortran, tmp_path, words):
    source = "      WRITE(2,*) 7\n      END\n"
    status, out, err = fortran(source, *words.split())
    assert (status, out) == (2, "")
    assert "error: " in err
    assert [each.read_text() for each in tmp_path.iterdir()] == [source]
