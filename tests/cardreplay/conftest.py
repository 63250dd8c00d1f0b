"""Real browsers, for the tests of the page and of the site."""

import runpy
from contextlib import ExitStack

import pytest


@pytest.fixture(scope="session", params=["chromium", "firefox"])
def browser(request, root):
    driver = runpy.run_path(str(root / "benchmarks" / "browser.py"))
    with ExitStack() as stack:
        try:
            opened = stack.enter_context(driver["browser"](request.param))
        except driver["Unavailable"] as reason:
            pytest.skip(str(reason))
        yield opened


@pytest.fixture
def tab(browser):
    """A tab with nothing stored. Afterwards: no script failed, and the policy blocked nothing."""
    browser.ask("fresh")
    yield browser
    assert browser.ask("seen")["errors"] == []
