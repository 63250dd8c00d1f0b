"""Size of each job's HTML page, and its time to open in headless Chromium.

Usage: python benchmarks/page.py [--modern] [JOB...]
"Open" runs from the start of navigation to the first painted frame after the scripts have run, in
a browser that is already up. Exits with 1 if a page is over 5 MB or its median is over 2 s.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from browser import Tab, browser

from cardreplay.jobs import JOBS

SECONDS, MEGABYTES = 2, 5
OPENINGS = 5


def seconds_to_open(tab: Tab, page: Path, blank: Path) -> float:
    tab.open(blank.as_uri())
    tab.open(page.as_uri())
    if tab.ask("seen")["errors"]:
        sys.exit(f"{page.name} has an error in its script")
    return tab.value("performance.now()") / 1000


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", default=list(JOBS), metavar="JOB")
    parser.add_argument("--modern", action="store_true")
    options = parser.parse_args()
    print(f"{'job':16}size, MB  median, s  slowest, s")
    too_much = False
    with tempfile.TemporaryDirectory() as folder, browser("chromium") as tab:
        blank = Path(folder, "blank.html")
        blank.write_text("<!doctype html><p>blank")
        for job in options.jobs:
            page = Path(folder, f"{job}.html")
            words = ["replay", job, "--html", str(page), *["--modern"] * options.modern]
            written = subprocess.run(
                [sys.executable, "-m", "cardreplay", *words], capture_output=True
            )
            if not page.exists():
                sys.exit(written.stderr.decode())
            times = [seconds_to_open(tab, page, blank) for _ in range(OPENINGS)]
            megabytes, median = page.stat().st_size / 1e6, statistics.median(times)
            print(f"{job:16}{megabytes:8.2f}{median:11.2f}{max(times):12.2f}", flush=True)
            too_much |= megabytes > MEGABYTES or median > SECONDS
    return int(too_much)


if __name__ == "__main__":
    sys.exit(main())
