"""Headless Chromium or Firefox, driven by Puppeteer, for the tests and the benchmarks.

It needs the browser on PATH, and `npm ci` in the top folder of the repository.
"""

import json
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

PROGRAMS = {
    "chromium": ("chromium", "chromium-browser", "google-chrome"),
    "firefox": ("firefox-esr", "firefox"),
}
_HERE = Path(__file__).parent
_PATIENCE = 90
_PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


class Unavailable(Exception):
    """The browser, or what drives it, is not installed."""


class Tab:
    """One tab. With `inner`, a method acts on the frame inside the page."""

    def __init__(self, name: str, driver: subprocess.Popen[str]) -> None:
        self.name, self._driver = name, driver

    def ask(self, request: str, *values: Any) -> Any:
        """One of the requests in browser.js."""
        print(json.dumps([request, *values]), file=self._driver.stdin, flush=True)
        reply = json.loads(self._driver.stdout.readline() or '{"error": "it has quit"}')
        if "error" in reply:
            raise RuntimeError(f"{self.name}, {request}: {reply['error']}")
        return reply["value"]

    def open(self, url: str, width: int = 1366, height: int = 768) -> None:
        """Load a page, and wait until it has been painted."""
        self.ask("open", url, width, height)
        self.value(_PAINTED)

    def value(self, expression: str, inner: bool = False) -> Any:
        """What a JavaScript expression gives, once any promise has settled."""
        return self.ask("value", expression, inner)

    def get(self, selector: str, what: str, inner: bool = False) -> Any:
        return self.value(f"document.querySelector({json.dumps(selector)})?.{what}", inner)

    def text(self, selector: str, inner: bool = False) -> str:
        return self.get(selector, "textContent", inner) or ""

    def press(self, *keys: str) -> None:
        """Keys by name, such as "g", "Enter" or "Control+a"."""
        self.ask("press", *keys)

    def click(self, selector: str, inner: bool = False) -> None:
        self.ask("click", selector, inner)

    def wait_until(self, expression: str, inner: bool = False) -> Any:
        """What an expression gives, once that is true."""
        end, last = time.monotonic() + _PATIENCE, None
        while time.monotonic() < end:
            try:
                if last := self.value(expression, inner):
                    return last
            except RuntimeError as error:  # the page is being replaced
                last = error
            time.sleep(0.05)
        shown = self.value("document.body.innerText", inner)[:3000]
        raise TimeoutError(f"{self.name}: {expression} stays {last!r}; the page shows\n{shown}")

    def wait_for(self, selector: str, words: str, inner: bool = False) -> None:
        element = f"document.querySelector({json.dumps(selector)})"
        self.wait_until(f"{element}?.textContent.includes({json.dumps(words)})", inner)

    def overflows(self) -> bool:
        return self.value("document.documentElement.scrollWidth > innerWidth")


@contextmanager
def browser(name: str) -> Iterator[Tab]:
    """A tab in a browser with a fresh profile. Asking for "fresh" gives it a new one."""
    program = next(filter(None, map(shutil.which, PROGRAMS[name])), None)
    if program is None:
        raise Unavailable(f"{name} is not on PATH")
    if not (shutil.which("node") and (_HERE.parent / "node_modules" / "puppeteer-core").is_dir()):
        raise Unavailable("Puppeteer is missing; install Node.js and npm, and run `npm ci`")
    command, pipe = ["node", str(_HERE / "browser.js"), name, program], subprocess.PIPE
    # Closing its input, as `with` does, makes the driver close the browser.
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, encoding="utf-8") as driver:
        tab = Tab(name, driver)
        tab.ask("fresh")
        yield tab
