"""The pages in real browsers, worked by keyboard."""

import re

import pytest

from cardreplay.workbench.card_svg import cards_svg
from emulator.cards.codes import FORTRAN_026

pytestmark = pytest.mark.xdist_group("browsers")


@pytest.fixture
def visit(tab, tmp_path):
    """Opens a page from a file. Afterwards, nothing else must have been fetched."""
    path = tmp_path / "page.html"

    def visit(page, width=1366, address=""):
        path.write_text(page.html, "utf-8")
        tab.open(path.as_uri() + address, width, 844)

    yield visit
    requests = tab.ask("seen")["requests"]
    assert not [url for url in requests if not url.startswith(("data:", path.as_uri()))]


def address(tab, ending):
    """The page's address, which follows the card after a moment."""
    return tab.wait_until(f"location.hash.endsWith('{ending}') && location.hash")


@pytest.fixture(scope="module")
def polynomial(root, sheet_page):
    return sheet_page((root / "examples" / "polynomial.sheet").read_text())


def test_stepping_and_playing_the_polynomial(tab, visit, polynomial):
    visit(polynomial)
    tab.press(*["ArrowRight"] * 5, "ArrowLeft")
    assert tab.text("#registers dd") == "+3250000000000"
    assert "y, to be punched" in tab.text("#facts")
    assert address(tab, "5") == "#card-0005"
    tab.press(" ")
    tab.wait_for("#label", "0007")
    assert tab.text("#play") == "Play"
    assert tab.text("#storage code") == "32500000"


def test_the_listing_has_the_whole_deck_and_leads_to_any_card(tab, visit, sheet_page):
    visit(sheet_page("1 | 4 12 | | 0.5 | first\n | 6 15 | | 0.1 | no number\n1 | 13 | | | again"))
    assert tab.get("#listing", "children.length") == 3
    assert tab.text("#listing [aria-selected]").split() == ["0001", "50000000", "4", "12", "first"]
    tab.click("#listing li:nth-child(2)")
    assert address(tab, "2") == "#place-2"
    tab.press("ArrowDown")
    assert address(tab, "3") == "#place-3"
    tab.ask("reload")
    assert tab.text("#listing [aria-selected]").endswith("again")


def test_cards_move_unless_motion_is_reduced(tab, visit, polynomial):
    if tab.name != "chromium":
        pytest.skip("only Chromium can be told what motion the user wants")
    visit(polynomial)
    step = "document.getElementById('forward').click(), document.getAnimations().length"
    for wish, moves in (("reduce", False), ("no-preference", True)):
        tab.ask("calm", wish)
        assert bool(tab.value(step)) is moves


def test_finding_a_card_of_table_viii_on_a_phone(tab, visit, whole_job, work):
    visit(whole_job, 390)
    assert "nothing" not in tab.text("#facts")
    assert tab.get("#registers", "getBoundingClientRect().bottom") < 844
    tab.press("g", *"9999", "Enter")
    assert tab.text("#missing") == "No card here has the number 9999."
    tab.press("g", *"6776", "Enter", "ArrowRight")
    assert tab.text("#storage code") == "00156953-"
    assert tab.text("[aria-current=step]") == "IBM 604 main deck"
    assert address(tab, "6777") == "#pass-14-card-6777"
    assert not tab.overflows()

    card = next(each for each in work.log if each.table == "VI").cards[-1]
    [holes] = re.findall(r'<path d="([^"]*)" fill="#1d1a14"', cards_svg([card], FORTRAN_026))
    drawn = tab.get("#close-up .holes", "getAttribute('d')")
    margin = 100
    assert corners(drawn) == [(x + margin, y + margin) for x, y in corners(holes)]

    tab.press("]")
    assert tab.text("#bench-machine") == "Key punch"
    tab.press("End")
    assert tab.text("[aria-current=step] b") == "Tabulator"
    assert not tab.overflows()
    tab.get("#events button", "click()")
    assert "division by zero" in tab.text("#event")


def corners(path):
    return [(int(x), int(y)) for x, y in re.findall(r"M(\d+) (\d+)", path)]


def test_a_fortran_job_on_a_narrow_screen(tab, visit, mixtures):
    visit(mixtures, 360)
    tab.get("#deck", "focus()")
    tab.press("ArrowDown", "ArrowDown")
    assert tab.text("#input-kind") == "schedule card"
    assert "430.65lowest temperature" in tab.text("#fields")
    tab.get("#next-mark", "focus()")
    tab.press("Enter")
    assert tab.text("mark.chosen") == tab.text("#chosen dd:nth-of-type(2)")
    assert tab.text("#chosen .badge") == "given"
    assert not tab.overflows()


def test_markup_in_a_name_or_comment_is_shown_as_text(tab, visit, hostile):
    page, shown = hostile
    visit(page, 360)
    assert tab.text("h1") == shown + r"\udcff"
    assert shown in tab.text("#facts")
    assert tab.value("document.images.length") == 0
    assert not tab.overflows()


def test_a_figure_leads_to_its_card_and_an_assumed_card_says_so(tab, visit, whole_job):
    visit(whole_job, address="#pass-14-card-6387")
    assert tab.text("#facts .badge") == "assumed"
    assert "07512295" in tab.text("#facts")
    assert "damaged" not in tab.text("#facts")
    tab.click(".figures tbody tr:last-child td")
    assert tab.text("#registers div:nth-child(5) dd") == "\u221200156953"
    assert "punch" in tab.text("#facts")
    assert tab.get("#controls", "getBoundingClientRect().y") < 10
