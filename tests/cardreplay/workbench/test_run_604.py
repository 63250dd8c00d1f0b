import json

import pytest

OVERFLOWING = "1 | 4 12 | | 0.9\n2 | 6 8 13\n3 |\n4 |\n"


@pytest.fixture
def polynomial(root):
    return root / "examples/polynomial.sheet"


def result(out):
    return json.loads(out)["cards"][-1]["storage"][0]


def test_the_seven_cards_give_the_polynomial(cli, polynomial):
    status, out, err = cli("run", "604", polynomial)
    assert (status, err) == (0, "")
    assert (
        f"1={round((0.1 + 0.2 * 0.5 + 0.3 * 0.5**2 + 0.4 * 0.5**3) * 1e8)}" in out.split("\n")[-2]
    )


@pytest.mark.parametrize("format", ["text", "bin", "cbn", "h80", "pcd", "sheet"])
def test_card_images_run_with_no_other_information(cli, polynomial, tmp_path, format):
    deck, punched = tmp_path / "deck", tmp_path / "punched"
    cli("deck", "convert", polynomial, deck, "--to", format)
    assert result(cli("run", "604", deck, "--from", format, "--json").out) == 32_500_000
    cli("run", "604", deck, "--from", format, "-o", punched, "--to", format)
    listed = json.loads(cli("deck", "list", punched, "--from", format, "--json").out)["cards"]
    assert (len(listed), listed[-1]["text"][16:]) == (7, "32500000")


def test_an_overflow_is_a_warning_and_under_strict_a_stop_that_writes_nothing(cli, tmp_path):
    (deck := tmp_path / "a.sheet").write_text(OVERFLOWING)
    status, out, err = cli("run", "604", deck, "--json")
    assert (status, result(out), json.loads(out)["events"][0]["card"]) == (0, 80_000_000, "0002")
    assert "card 0002, program 36: overflow" in err
    status, out, err = cli("run", "604", deck, "--strict", "-o", tmp_path / "out")
    assert (status, out, (tmp_path / "out").exists()) == (1, "", False)
    assert "card 0002" in err


def test_an_empty_deck_is_refused(cli, tmp_path):
    (deck := tmp_path / "a").write_text("")
    assert cli("run", "604", deck) == (
        2,
        "",
        f"error: {deck}: the deck is empty, with no cards; check the file\n",
    )


def test_the_input_is_never_overwritten(cli, tmp_path):
    (deck := tmp_path / "a.sheet").write_text(OVERFLOWING)
    assert cli("run", "604", deck, "-o", deck).status == 2
    assert deck.read_text() == OVERFLOWING


def test_an_escape_code_in_a_comment_stays_text(cli, tmp_path):
    (deck := tmp_path / "a.sheet").write_text("1 | 4 12 | | 0.9 | \x1b[2J[bold]x\n")
    assert r"\x1b[2J[bold]x" in cli("run", "604", deck).out


def test_a_deck_of_words_is_doubted(cli, tmp_path):
    (deck := tmp_path / "a.txt").write_text("THIS IS NO DECK FOR THE 604\n")
    assert "zone punch" in cli("run", "604", deck, "--to", "text").err


def test_a_table_of_the_thesis_can_be_written_checked_and_run(cli, tmp_path):
    """Table III behind a lead card of pure ethane gives ethane's own RB0, of Table VII."""
    rows = cli("deck", "table", "III").out.splitlines()[4 : 4 + 112]
    (deck := tmp_path / "a.sheet").write_text("\n".join(rows))
    cli("deck", "convert", deck, images := tmp_path / "a.txt")
    images.write_text(f"{'':32}99999999\n{images.read_text()}")
    cards = json.loads(cli("run", "604", images, "--json").out)["cards"]
    labelled = [card["storage"][0] for card in cards if card["sort"]]
    assert 1_079_928 in labelled


def test_deck_table_gives_each_cards_provenance(cli):
    cards = json.loads(cli("deck", "table", "iv", "--json").out)["cards"]
    lost = next(card for card in cards if card["card"] == "0031")
    assert (lost["status"], lost["as_read"], lost["evidence"]) == ("from-twin", "lost", "twin 6031")
    assert cli("deck", "table", "VII").status == 2


def test_deck_check_names_line_and_card_and_fails(cli, tmp_path, polynomial):
    (deck := tmp_path / "a.sheet").write_text("# mine\n2 | 4 12 | | 0.5\n1 | 6 | | 0.1\n")
    status, out, _ = cli("deck", "check", deck, "--json")
    assert status == 1
    assert [(each["line"], each["card"]) for each in json.loads(out)["findings"]] == [
        (3, "0001")
    ] * 2
    assert cli("deck", "check", polynomial).status == 0
