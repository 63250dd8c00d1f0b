import pytest

from cardreplay import files
from cardreplay.errors import InputError
from cardreplay.files import deckformats, opening
from emulator.cards import Card

TEXT = "A TITLE\n  1.5 -2.\n\n12\n"
CARDS = [Card.from_text(line) for line in TEXT.splitlines()]


@pytest.fixture
def saved(tmp_path):
    def save(content, name="deck"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.mark.parametrize(
    "content",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        TEXT.replace(" ", "\N{NO-BREAK SPACE}").replace("-", "\N{EN DASH}").encode("cp1252"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.rstrip(),
        TEXT + "\x1a",
        TEXT + "\x1a\r\n",
        TEXT.rstrip() + "\x1a",
        TEXT.replace("\n12", "\n\x1a\ufeff12"),
        "".join(f"{line:80}\n" for line in TEXT.lower().splitlines()),
    ],
)
def test_an_ordinary_file_gives_the_clean_deck(saved, content):
    assert files.read_deck(saved(content)) == CARDS


def text_of(path):
    with files.open_lines(path) as lines:
        return "".join(lines)


def test_a_line_end_split_between_two_blocks_is_one_line_end(saved):
    assert text_of(saved("1" + "\r\n" * 40_000)) == "1" + "\n" * 40_000


def test_a_code_page_is_not_guessed_silently(saved, capsys):
    assert text_of(saved("1\nRéglé".encode("cp1252"))) == "1\nRéglé\n"
    assert "line 2: the encoding is not UTF-8" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["a.bin", "a.PCD", "a.cbn", "a.h80", "a.dck"])
def test_the_name_picks_the_format(tmp_path, name):
    files.write_deck(tmp_path / name, CARDS)
    assert files.load_deck(tmp_path / name)[:2] == (CARDS, name[2:].lower().replace("dck", "text"))


@pytest.mark.parametrize("format", ["cbn", "h80", "text"])
def test_unmistakable_content_picks_the_format(tmp_path, format):
    files.write_deck(tmp_path / "a", CARDS, format)
    assert files.load_deck(tmp_path / "a")[:2] == (CARDS, format)


@pytest.mark.parametrize("format", ["bin", "pcd"])
@pytest.mark.parametrize("text", ["", "A TITLE", "0" * 80, "1234567890" * 8])
def test_bin_and_pcd_are_never_guessed(tmp_path, format, text):
    files.write_deck(tmp_path / "a.crd", [Card.from_text(text)], format)
    with pytest.raises(InputError, match=r"a\.crd: .*--from bin"):
        files.read_deck(tmp_path / "a.crd")
    assert files.read_deck(tmp_path / "a.crd", format) == [Card.from_text(text)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (b"\xef\xbb\xbf", "empty"),
        (b"%PDF-1.4\n", "a PDF file"),
        ("{\\rtf1 1.5}", "rich text"),
        (TEXT.encode("utf-16")[:-1], "UTF-16 text is damaged"),
        ("1" * 200_000, "more than 100,000 characters"),
        ("\n" * 200_001, "limit of 200,000 cards"),
        ("# cardreplay coding sheet, version 1\n" + "?\n" * 200_002, "limit of 200,000 cards"),
    ],
    ids=range(8),
)
def test_what_is_no_deck_is_refused_by_name(saved, content, message):
    with pytest.raises(InputError, match=f"deck.*: .*{message}"):
        files.read_deck(saved(content))


@pytest.mark.parametrize("format", ["text", "bin", "cbn", "h80", "pcd"])
def test_the_limit_is_the_same_in_every_format(tmp_path, monkeypatch, format):
    files.write_deck(tmp_path / "a", CARDS, format)
    monkeypatch.setattr(deckformats, "MAX_CARDS", 4)
    assert files.read_deck(tmp_path / "a", format) == CARDS
    monkeypatch.setattr(deckformats, "MAX_CARDS", 3)
    with pytest.raises(InputError, match="limit of 3 cards"):
        files.read_deck(tmp_path / "a", format)
    with pytest.raises(InputError, match="limit of 3 cards"):
        files.write_deck(tmp_path / "a", CARDS, format)


def test_cards_that_spell_a_sheet_come_back_as_those_cards(tmp_path):
    cards = [Card(), Card.from_text("# CARDREPLAY CODING SHEET, VERSION 1")]
    files.write_deck(tmp_path / "a", cards)
    assert files.load_deck(tmp_path / "a")[:2] == (cards, "text")


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "a").open("wb") as stream:
        stream.truncate(opening.MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 128 MiB"):
        files.read_bytes(tmp_path / "a")


def test_warnings_are_counted_after_the_first_few(saved, capsys):
    files.read_deck(saved("CAFÉ\n" * 50))
    warnings = capsys.readouterr().err.splitlines()
    assert len(warnings) == 6
    assert "45 more" in warnings[-1]
