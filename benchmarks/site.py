"""How soon the workshop answers, in headless Chromium and Firefox.

Usage: python benchmarks/site.py [chromium|firefox ...]
"First" runs from the start of navigation, with an empty cache and Run pressed at once, until the
player shows the deck. "Later" runs from pressing Run on a changed deck of 50 cards until the player
shows that. The site is served from this computer. Exits with 1 if a median is over its limit.
"""

import statistics
import sys
import threading

from browser import PROGRAMS, Tab, browser

from cardreplay.site.build import pages
from cardreplay.site.manual import Manual
from cardreplay.site.runtime import fetch_runtime
from cardreplay.site.server import listening
from cardreplay.site.workshop.work import Work
from cardreplay.site.workshop_files import workshop_files

FIRST_SECONDS, LATER_SECONDS = 6, 0.3
OPENINGS, RUNS = 5, 9
CARDS = ["4 12 | | 0.5", *["3 6 8 15 | | 0.1"] * 46, "13", "", ""]
DECK = Work(text="".join(f"{number} | {card}\n" for number, card in enumerate(CARDS, 1)))
# Presses Run, and gives the times at which it did and at which the player was ready.
RUN = """new Promise((done) => {
  const pressed = performance.now();
  addEventListener("message", () => done([pressed, performance.now()]), { once: true });
  document.getElementById("run").click();
})"""


def seconds_to_first_run(tab: Tab, address: str) -> float:
    tab.ask("fresh")
    tab.open(address)
    return tab.value(RUN)[1] / 1000


def seconds_to_later_run(tab: Tab) -> float:
    tab.click("#text-editor .cm-content")
    tab.press("Control+End", "#")
    pressed, ready = tab.value(RUN)
    tab.wait_for("#listing-size", f"{len(CARDS)} cards", inner=True)
    return (ready - pressed) / 1000


def main() -> int:
    manual, runtime = Manual(), fetch_runtime()
    files = pages(manual, []) | workshop_files(manual, runtime)
    print(f"runtime and editor: {sum(map(len, runtime.files.values())) / 1e6:.1f} MB")
    print("browser   first: median, s  slowest  later: median, s  slowest")
    too_slow = False
    with listening(0) as server:
        threading.Thread(target=server.show, args=[files], daemon=True).start()
        address = f"{server.address}workshop/{DECK.address()}"
        for name in sys.argv[1:] or PROGRAMS:
            with browser(name) as tab:
                firsts = [seconds_to_first_run(tab, address) for _ in range(OPENINGS)]
                laters = [seconds_to_later_run(tab) for _ in range(RUNS)]
            first, later = map(statistics.median, (firsts, laters))
            print(f"{name:10}{first:16.2f}{max(firsts):9.2f}{later:18.3f}{max(laters):9.3f}")
            too_slow |= first > FIRST_SECONDS or later > LATER_SECONDS
    return int(too_slow)


if __name__ == "__main__":
    sys.exit(main())
