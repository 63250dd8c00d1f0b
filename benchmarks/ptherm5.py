"""Time and peak memory of Goodwin's programs, each run as a user would, in a process of its own.

Usage: python benchmarks/ptherm5.py [--arithmetic NAME]
Exits with 1 if, in double, the whole PTHERM5 run takes over 20 s or 200 MB.
"""

import argparse
import sys

from process import measure

SECONDS, MEGABYTES = 20, 200
WHOLE_RUN = "run ptherm5"
COMMANDS = (
    WHOLE_RUN,
    "run ptherm5 --json",
    "run ptherm5 --table 29",
    "run ziegler",
    "propane -T 300K -P 50bar",
)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--arithmetic", default="double")
    arithmetic = parser.parse_args().arithmetic
    print(f"{arithmetic:28}elapsed, s  CPU, s  peak, MB")
    results = {}
    for command in COMMANDS:
        results[command] = measure([*command.split(), "--arithmetic", arithmetic])
        print("{:28}{:10.2f}{:8.2f}{:10.0f}".format(command, *results[command]), flush=True)
    seconds, _, megabytes = results[WHOLE_RUN]
    return int(arithmetic == "double" and (seconds > SECONDS or megabytes > MEGABYTES))


if __name__ == "__main__":
    sys.exit(main())
