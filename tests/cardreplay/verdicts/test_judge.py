import pytest

from cardreplay.verdicts import Verdict, compare, load_printed

REPAIRS = "table\trow\tcolumn\tas_read\trestored\tstatus\tevidence\n"
MISMATCHES = "table\trow\tcolumn\treplayed\tverdict\tevidence\n"


def judged(folder, as_read, replayed, restored=None, known=None):
    (folder / "t.tsv").write_text(f"row\t@T\tZ\n1\t300\t{as_read}\n")
    if restored:
        (folder / "repairs.tsv").write_text(
            f"{REPAIRS}t\t1\tZ\t{as_read}\t{restored}\trepaired\tx\n"
        )
    if known:
        (folder / "mismatches.tsv").write_text(f"{MISMATCHES}t\t1\tZ\t{known}\tits row\n")
    [figure] = compare(load_printed(folder, "t"), "", {("1", "Z"): replayed}).figures
    return figure.verdict, figure.new


@pytest.mark.parametrize(
    ("as_read", "replayed", "restored", "known", "expected"),
    [
        ("0.512", ".512", None, None, (Verdict.EXACT, False)),
        (",512", ".512", ".512", None, (Verdict.EXACT, False)),
        (".812", ".512", ".512", None, (Verdict.DAMAGED, False)),
        (".512", ".513", None, None, (Verdict.LAST_PLACE, True)),
        (".512", ".514", None, None, (Verdict.UNEXPLAINED, True)),
        (".512", "-.512", None, None, (Verdict.UNEXPLAINED, True)),
        (".512", "", None, None, (Verdict.UNEXPLAINED, True)),
        (".512", ".612", None, ".612\tslip", (Verdict.SLIP, False)),
        (".512", ".613", None, ".612\tslip", (Verdict.UNEXPLAINED, True)),
        (".512", ".612", None, ".612\texact", (Verdict.UNEXPLAINED, True)),
        (".512", ".512", None, ".512\tfitted", (Verdict.FITTED, False)),
    ],
)
def test_a_figure_gets_its_verdict(tmp_path, as_read, replayed, restored, known, expected):
    assert judged(tmp_path, as_read, replayed, restored, known) == expected


@pytest.mark.parametrize("record", [".999\t.512\trepaired\tits row", ".812\t.512\trepaired\t"])
def test_a_repair_must_quote_its_cell_and_give_evidence(tmp_path, record):
    (tmp_path / "t.tsv").write_text("row\tZ\n1\t.812\n")
    (tmp_path / "repairs.tsv").write_text(f"{REPAIRS}t\t1\tZ\t{record}\n")
    with pytest.raises(ValueError, match="must quote"):
        load_printed(tmp_path, "t")


@pytest.mark.parametrize(
    ("replayed", "expected"),
    [(".512", (Verdict.GIVEN, "its card", False)), (".612", (Verdict.UNEXPLAINED, "", True))],
)
def test_an_input_passed_through_is_no_match_but_can_still_differ(tmp_path, replayed, expected):
    (tmp_path / "t.tsv").write_text("row\tX\n1\t.512\n")
    place, printed = ("1", "X"), load_printed(tmp_path, "t")
    [figure] = compare(printed, "", {place: replayed}, given={place: "its card"}).figures
    assert (figure.verdict, figure.evidence, figure.new) == expected


def test_every_verdict_has_a_meaning_of_its_own():
    assert len({verdict.meaning for verdict in Verdict}) == len(Verdict)
