"""`run es68z`, `run es68m`, `punch` and `word`."""

import csv
import io
import json

import pytest

SO2 = "SO2,430.65,77.808,0.2697"
DECKS = {
    "es68z": ["es68z_stale_dc.deck"],
    "es68m": ["es68m_mixture.deck"],
    "ptherm5": ["ptherm5_isotherms.deck", "--table", "27"],
}
SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip("\n").encode(),
    "Ctrl-Z": lambda text: text.encode() + b"\x1a",
    "lower case": lambda text: text.lower().encode(),
    "from a PDF": lambda text: text.replace(" ", "\xa0").replace("-", "\u2212").encode(),
    "sequence numbers": lambda text: "".join(
        f"{line:72}{10 * number:08}\n" for number, line in enumerate(text.splitlines(), 1)
    ).encode(),
}


@pytest.fixture(params=DECKS)
def example(request, root, cli):
    """A program's example deck, and a function that runs the program on some other file."""
    name, *options = DECKS[request.param]
    return root / "examples" / name, lambda *words: cli("run", request.param, *words, *options)


@pytest.fixture
def edited(root, tmp_path):
    def edit(old, new, name="es68z_alone.deck"):
        text = (root / "examples" / name).read_text()
        assert old in text
        (tmp_path / "my.deck").write_text(text.replace(old, new, 1))
        return tmp_path / "my.deck"

    return edit


@pytest.mark.parametrize("form", ["text", "bin", "cbn", "h80", "pcd"])
def test_every_deck_format_runs_from_a_file_and_from_standard_input(
    example, form, cli, tmp_path, stdin
):
    (deck, run), copy = example, tmp_path / "copy"
    assert cli("deck", "convert", deck, copy, "--to", form).status == 0
    stdin(copy.read_bytes())
    assert run(copy, "--from", form)[:2] == run("-", "--from", form)[:2] == (0, run(deck).out)


@pytest.mark.parametrize("way", SAVED)
def test_a_deck_saved_in_an_ordinary_way_gives_the_same_pages(example, way, tmp_path):
    deck, run = example
    (tmp_path / "saved.deck").write_bytes(SAVED[way](deck.read_text()))
    assert run(tmp_path / "saved.deck")[:2] == (0, run(deck).out)


def test_an_empty_deck_is_refused(example, tmp_path):
    (tmp_path / "empty.deck").touch()
    status, out, err = example[1](tmp_path / "empty.deck")
    assert (status, out) == (2, "") and "the deck is empty" in err


@pytest.mark.parametrize(
    ("old", "new", "status", "message"),
    [
        ("    547.48", "\t547.48", 2, "card 2, column 23: a tab"),
        (".274600", ".274600" + " " * 20 + "X", 0, "card 2, column 81: the remark 'X' is past"),
        ("200.000000", "2O0.000000", 2, "card 3, column 36: PL (F12.6, columns 33-44)"),
        ("1069.87", "l069.87", 2, "punch the digit 1"),
        ("    547.480000", " 547.48       ", 2, "columns 24-29: the number 547.48 straddles"),
        ("    547.480000", "547.48        ", 0, "the last digit of SUB touches TC 7.48"),
        ("200.000000", "       200", 0, "card 3, columns 33-44: PL is punched '200'"),
        ("     1 1 ", "    1  1 ", 0, "NOT is punched '1' and is read as 10"),
    ],
)
def test_an_ambiguous_card_is_named_with_its_columns(cli, edited, old, new, status, message):
    outcome = cli("run", "es68z", edited(old, new))
    assert outcome.status == status and message in outcome.err


def test_pages_go_to_standard_output_and_warnings_to_standard_error(cli):
    status, out, err = cli("run", "es68z")
    assert status == 0 and out.count("ZCALC") == 16 and "stale" not in out
    assert all("stale DC" in line for line in err.splitlines()) and err


def test_raw_keeps_the_carriage_control_that_otherwise_turns_the_page(cli):
    pages, raw = cli("run", "es68m").out, cli("run", "es68m", "--raw").out
    titles = [line[1:] for line in raw.splitlines() if line.startswith("1")]
    assert [page.splitlines()[0] for page in pages.split("\f")] == titles
    assert [title.split()[0] for title in titles] == ["SULFUR", "ETHANE", "N-BUTANE-CARBON"]


def test_a_stop_keeps_what_was_computed_in_every_form(cli, edited):
    deck = edited("547.480000", "          ", "es68z_stale_dc.deck")
    pages, as_json, as_csv = (cli("run", "es68z", deck, *o) for o in ([], ["--json"], ["--csv"]))
    for outcome in (pages, as_json, as_csv):
        assert outcome.status == 2 and "598.15" in outcome.out
        assert "my.deck, card 5, columns 25-36: TC is blank" in outcome.err
    assert "TC is blank" in json.loads(as_json.out)["stop"]


def test_json_and_csv_hold_the_reports_figures(cli):
    document = json.loads(cli("run", "es68m", "--json").out)
    rows = list(csv.DictReader(io.StringIO(cli("run", "es68m", "--csv").out)))
    point = document["compositions"][0]["points"][0]
    assert document["edition"] == 1970
    assert (round(point["z"], 3), round(point["sr"], 4)) == (0.449, -1.5567)
    assert (float(rows[0]["z"]), len(rows)) == (point["z"], 8 + 15 + 3 * 15 * 2)
    last = document["compositions"][-1]["points"][-1]["components"][-1]
    assert (rows[-1]["component"], float(rows[-1]["component_phi"])) == (last["name"], last["phi"])


@pytest.mark.parametrize("options", [[], ["--raw"], ["--csv"], ["--json"], ["--modern"]])
def test_escape_codes_and_formulas_in_a_title_stay_text(cli, edited, options):
    status, out, err = cli("run", "es68z", edited("CARBON DIOXIDE", "=SUM(A1) \x1b[31m"), *options)
    assert status == 0 and "=SUM(A1)" in out and "\x1b" not in out + err
    assert ("'=SUM(A1)" in out) == (options == ["--csv"])


def test_modern_names_the_fluid_and_the_units_it_took(cli, root):
    pytest.importorskip("CoolProp")
    deck = root / "examples/es68m_mixture.deck"
    [problem] = json.loads(cli("run", "es68m", deck, "--modern", "--json").out)["problems"]
    assert problem["real_fluid"] == "METHANE, ETHANE, PROPANE, in K and atm"
    z = next(row for row in problem["rows"] if row["column"] == "ZF")
    assert z["reference"] == pytest.approx(z["replayed"], abs=0.0004)
    assert z["real_fluid"] == pytest.approx(z["replayed"], abs=0.01)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_modern_has_nothing_to_say_of_a_wild_composition(cli, edited):
    deck = edited(" .7000", " 1E300", "es68m_mixture.deck")
    assert cli("run", "es68m", deck, "--modern", "--csv").out.count("\n") == 1


def test_words_shows_where_truncation_leaves_a_pressure(cli, root):
    """200 / PC * PC, cut twice, is the word just below 200."""
    out = cli("run", "es68z", root / "examples/es68z_alone.deck", "--words", "--json").out
    row = next(row for row in json.loads(out)["words"] if row["name"].endswith(" P"))
    assert (row["word"], row["ieee"], row["last_places"]) == ("1727 6177 7777 7777 7777", 200, -1)


@pytest.mark.parametrize(
    "words",
    [
        "run es68z --raw --json",
        "run es68z --units K,atm",
        "run es68z --arithmetic ibm",
        "run es68m --edition 1968",
        "run es68m --modern --units F,psig",
        f"punch es68z {SO2} -T 300K -P 1",
        "punch es68z SO2,430.65 -T 300 -P 1",
        f"punch es68m {SO2} -T 300 -P 1 --ke 7",
        "word 1e999",
        "word abc",
    ],
)
def test_a_bad_option_is_one_line_and_exit_status_2(cli, words):
    status, out, err = cli(*words.split())
    assert (status, out, err.count("\n")) == (2, "", 1)


@pytest.mark.parametrize("program", ["es68z", "es68m"])
def test_a_punched_deck_runs_and_gives_the_reports_z(cli, tmp_path, program):
    deck = tmp_path / "so2.deck"
    assert cli("punch", program, SO2, "-T", "523.15", "-P", "75,150", "-o", deck).status == 0
    status, out, err = cli("run", program, deck, "--csv")
    assert [row["z"][:5] for row in csv.DictReader(io.StringIO(out))] == ["0.809", "0.601"]
    assert (status, err) == (0, "")


def test_word_converts_both_ways_and_keeps_minus_zero(cli):
    rows = json.loads(cli("word", "-0", "-1", "1726 6200 0000 0000 0000", "--json").out)["words"]
    assert [row["word"][:9] for row in rows] == ["7777 7777", "6057 3777", "1726 6200"]
    assert [repr(row["value"]) for row in rows] == ["-0.0", "-1.0", "100.0"]
