"""The pages in headless Chromium, worked by keyboard."""

import json
import re
import runpy

import pytest

from cardreplay.workbench.card_svg import cards_svg
from emulator.cards.codes import FORTRAN_026

KEY_CODES = {"ArrowLeft": 37, "ArrowRight": 39, "ArrowDown": 40, "End": 35, "Enter": 13}


class Visitor:
    def __init__(self, tab, folder):
        self.tab, self.folder, self.value = tab, folder, tab.value

    def open(self, page, width=1440):
        path = self.folder / "page.html"
        path.write_text(page.html, "utf-8")
        self.tab.open(path, width)

    def press(self, *keys):
        for key in keys:
            text = "\r" if key == "Enter" else key if len(key) == 1 else ""
            code = {"windowsVirtualKeyCode": KEY_CODES.get(key, 0)}
            self.tab.call("Input.dispatchKeyEvent", type="keyDown", key=key, text=text, **code)
            self.tab.call("Input.dispatchKeyEvent", type="keyUp", key=key, **code)

    def get(self, selector, what):
        return self.value(f"document.querySelector({json.dumps(selector)}).{what}")

    def text(self, selector):
        return self.get(selector, "textContent")

    def wait_for(self, condition):
        self.value(f"new Promise(done => setInterval(() => ({condition}) && done(), 10))")

    def overflows(self):
        return self.value("document.documentElement.scrollWidth > innerWidth")


@pytest.fixture(scope="module")
def tab(root):
    driver = runpy.run_path(str(root / "benchmarks" / "chromium.py"))
    if driver["PROGRAM"] is None:
        pytest.skip("chromium is not on PATH")
    with driver["chromium"]() as opened:
        yield opened


@pytest.fixture
def visitor(tab, tmp_path):
    """Afterwards: no script failed, the policy blocked nothing, and nothing was fetched."""
    yield Visitor(tab, tmp_path)
    assert tab.reported("Runtime.exceptionThrown") == tab.reported("Log.entryAdded") == []
    requests = [each["request"]["url"] for each in tab.reported("Network.requestWillBeSent")]
    assert [url for url in requests if not url.startswith("data:")] == [
        (tmp_path / "page.html").as_uri()
    ]


@pytest.fixture(scope="module")
def polynomial(root, sheet_page):
    return sheet_page((root / "examples" / "polynomial.sheet").read_text())


def test_stepping_and_playing_the_polynomial(visitor, polynomial):
    visitor.open(polynomial)
    visitor.press(*["ArrowRight"] * 5, "ArrowLeft")
    assert visitor.text("#registers dd") == "+3250000000000"
    assert "y, to be punched" in visitor.text("#facts")
    visitor.press(" ")
    assert visitor.text("#play") == "Pause"
    visitor.wait_for("document.getElementById('play').textContent === 'Play'")
    assert visitor.text("#label") == "0007"
    assert visitor.text("#storage code") == "32500000"


def test_cards_move_unless_motion_is_reduced(visitor, polynomial):
    visitor.open(polynomial)
    step = "document.getElementById('forward').click(), document.getAnimations().length"
    for wish, moves in (("reduce", False), ("no-preference", True)):
        features = [{"name": "prefers-reduced-motion", "value": wish}]
        visitor.tab.call("Emulation.setEmulatedMedia", features=features)
        assert bool(visitor.value(step)) is moves


def test_finding_a_card_of_table_viii_on_a_narrow_screen(visitor, whole_job, work):
    visitor.open(whole_job, 360)
    visitor.press("g", *"9999", "Enter")
    assert visitor.text("#missing") == "No card here has the number 9999."
    visitor.press("Escape", "g", *"6777", "Enter", "Escape")
    assert visitor.text("#storage code") == "00156953-"
    assert visitor.text("[aria-current=step]") == "IBM 604 main deck"
    assert not visitor.overflows()

    card = next(each for each in work.log if each.table == "VI").cards[-1]
    [holes] = re.findall(r'<path d="([^"]*)" fill="#1d1a14"', cards_svg([card], FORTRAN_026))
    drawn = visitor.get("#close-up .holes", "getAttribute('d')")
    margin = 100
    assert corners(drawn) == [(x + margin, y + margin) for x, y in corners(holes)]

    visitor.press("]")
    assert visitor.text("#bench-machine") == "Key punch"
    visitor.get("#scrub", "focus()")
    visitor.press("End")
    assert visitor.text("[aria-current=step] b") == "Tabulator"
    assert not visitor.overflows()
    visitor.get("#events button", "click()")
    assert "division by zero" in visitor.text("#event")


def corners(path):
    return [(int(x), int(y)) for x, y in re.findall(r"M(\d+) (\d+)", path)]


def test_a_fortran_job_on_a_narrow_screen(visitor, mixtures):
    visitor.open(mixtures, 360)
    visitor.get("#deck", "focus()")
    visitor.press("ArrowDown", "ArrowDown")
    assert visitor.text("#input-kind") == "schedule card"
    assert "430.65lowest temperature" in visitor.text("#fields")
    visitor.get("#next-mark", "focus()")
    visitor.press("Enter")
    assert visitor.text("mark.chosen") == visitor.text("#chosen dd:nth-of-type(2)")
    assert visitor.text("#chosen .badge") == "damaged"
    assert not visitor.overflows()


def test_markup_in_a_name_or_comment_is_shown_as_text(visitor, hostile):
    page, shown = hostile
    visitor.open(page, 360)
    assert visitor.text("h1") == shown + r"\udcff"
    assert shown in visitor.text("#facts")
    assert visitor.value("document.images.length") == 0
    assert not visitor.overflows()
