import json
import re
from html.parser import HTMLParser

import pytest

from cardreplay.connolly.jobs import table_viii
from cardreplay.connolly.tracing import traced
from cardreplay.jobs import replay
from cardreplay.page import deck_page, job_page
from emulator.cards.sheet import assemble

HOSTILE = "</script><img src=x onerror=alert(1)><!-- $script &amp; \x1b[31m"


class Page(HTMLParser):
    """A page as a parser other than the browser's sees it."""

    def __init__(self, html):
        super().__init__()
        self.html, self.tags, self.papers, self._in_paper = html, [], [], False
        self.feed(html)
        self.data = json.loads(re.search(r'id="data">(.*?)</script>', html, re.DOTALL)[1])

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "pre":
            self.papers.append("")
            self._in_paper = True

    def handle_endtag(self, tag):
        self._in_paper &= tag != "pre"

    def handle_data(self, data):
        if self._in_paper:
            self.papers[-1] += data


@pytest.fixture(scope="session")
def parsed():
    return Page


@pytest.fixture(scope="session")
def sheet_page():
    def page(text, name="deck"):
        sheet = assemble(text)
        return Page(deck_page(name, traced([each.card for each in sheet], sheet)))

    return page


@pytest.fixture(scope="session")
def work():
    return table_viii.run()


@pytest.fixture(scope="session")
def whole_job(work):
    return Page(job_page("table-viii", table_viii.judge(work)))


@pytest.fixture(scope="session")
def mixtures():
    return Page(job_page("es68m", replay("es68m")))


@pytest.fixture(scope="session")
def hostile(sheet_page):
    """A deck with markup for its name and a comment, and the text that the page should show."""
    page = sheet_page(f"1 | 4 12 | | 0.5 | {HOSTILE}", HOSTILE + "\udcff")
    return page, HOSTILE.replace("\x1b", r"\x1b")
