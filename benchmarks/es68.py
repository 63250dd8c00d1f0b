"""Elapsed time of the report's two decks in each arithmetic, start-up included.

Usage: python benchmarks/es68.py [RUNS]
Each figure is the best of RUNS (default 5), after a first run that compiles the bytecode, as an
installation does. Exits with 1 if a deck takes over 0.5 s in double or over 10 s in cdc6600.
"""

import os
import sys
import tempfile

from process import measure

LIMITS = {"double": 0.5, "cdc6600": 10.0, "cdc6600-rounded": None}


def main() -> int:
    runs, too_slow = int(sys.argv[1]) if sys.argv[1:] else 5, False
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        for program in ("es68z", "es68m"):
            measure(["run", program], environment=environment)
            for arithmetic, limit in LIMITS.items():
                words = ["run", program, "--arithmetic", arithmetic]
                best = min(measure(words, environment=environment).elapsed for _ in range(runs))
                print(f"{program}  {arithmetic:16}{best:6.2f} s", flush=True)
                too_slow |= limit is not None and best > limit
    return int(too_slow)


if __name__ == "__main__":
    sys.exit(main())
