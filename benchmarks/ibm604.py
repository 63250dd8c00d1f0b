"""The scalar 604's cards a second, and the time of `cardreplay replay` with its start-up.

python benchmarks/ibm604.py
"""

import statistics
import time

from process import measure

from cardreplay.connolly.jobs import table_viii
from emulator import ibm604


def cards_per_second() -> float:
    """The decks of the Table VIII job, from card images to punched cards."""
    decks = [each.fed for each in table_viii.run().log if each.machine == "604"]
    times = []
    for _ in range(50):
        start = time.perf_counter()
        for deck in decks:
            ibm604.run(deck)
        times.append(time.perf_counter() - start)
    return sum(map(len, decks)) / statistics.median(times)


def command_seconds(*words: str, runs: int = 7) -> float:
    return statistics.median(measure(words).elapsed for _ in range(runs))


if __name__ == "__main__":
    print(f"604, untraced     {cards_per_second():9,.0f} cards a second (median of 50)")
    print(f"cardreplay replay {command_seconds('replay'):9.2f} s (median of 7)")
    print(f"cardreplay verify {command_seconds('verify', runs=3):9.2f} s (median of 3)")
