"""Time of the report's two decks in each arithmetic, start-up included.

Usage: python benchmarks/es68.py [RUNS]
Each figure is the best of RUNS (default 5), after a first run that compiles the bytecode, as an
installation does. Exits with 1 if a deck takes over 0.5 s in double or over 5 s in 60 bits.
"""

import os
import sys
import tempfile

from process import measure

LIMITS = {"double": 0.5, "cdc6600": 5.0, "cdc6600-rounded": 5.0}


def main() -> int:
    runs, too_slow = int(sys.argv[1]) if sys.argv[1:] else 5, False
    print(f"{'':23}elapsed, s  CPU, s  times double")
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        for program in ("es68z", "es68m"):
            measure(["run", program], environment=environment)
            double = 0.0
            for arithmetic, limit in LIMITS.items():
                words = ["run", program, "--arithmetic", arithmetic]
                best = min(measure(words, environment=environment) for _ in range(runs))
                double = double or best.cpu
                figures = f"{best.elapsed:10.2f}{best.cpu:8.2f}{best.cpu / double:14.1f}"
                print(f"{program}  {arithmetic:16}{figures}", flush=True)
                too_slow |= best.elapsed > limit
    return int(too_slow)


if __name__ == "__main__":
    sys.exit(main())
