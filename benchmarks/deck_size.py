"""Time and memory of the deck commands, at ten times the largest historical deck and at the limit.

Run `python benchmarks/deck_size.py` (Unix). Each command is a process of its own, and its cost
for a few cards is taken off. The exit status is 1 if a card costs over twice as much at the limit.
"""

import random
import sys
import tempfile
from pathlib import Path

from process import measure

from cardreplay.files.deckformats import MAX_CARDS

SIZES = (8, 10_000, MAX_CARDS)
COMMANDS = (
    *(f"deck convert deck.txt deck.{format}" for format in ("bin", "cbn", "h80", "pcd")),
    *(f"deck convert deck.{format} copy.txt" for format in ("bin", "cbn", "h80", "pcd")),
    "deck sort deck.txt --columns 1-4 -o sorted.h80",
    "deck merge half.txt half.txt --columns 1-4 -o merged.h80",
    "deck list deck.txt",
    "deck list sorted.h80 -f 1-4 -f 9-16:total --control 1-4 --json",
    "deck show deck.txt --card all",
    "deck show deck.txt --card all --csv",
    "deck convert job.sheet job.bin",
    "deck convert job.bin copy.sheet",
    "deck check job.sheet",
    "run 604 job.sheet",
    "run 604 job.bin -o punched.bin",
)
# The 604's job, over and over: a cubic, whose value is punched.
PUNCHES = ("4 12", "3 15", "6 15", "3 6 8 15", "3 6 8 13 15", "", "", "")


def write_decks(folder: Path, size: int) -> None:
    """Cards with all 80 columns punched, some with a zone, and half as many in order."""
    draw = random.Random(604)
    with (folder / "deck.txt").open("w") as deck, (folder / "half.txt").open("w") as half:
        for place in range(size):
            line = f"{draw.randrange(10**79):079d}{draw.choice('JKL123')}\n"
            deck.write(line)
            if place % 2 == 0:
                half.write(f"{place * 10_000 // size:04d}{line[4:]}")


def write_job(folder: Path, size: int) -> None:
    """A coding sheet. Its card numbers start again after 9997, which `deck check` reports."""
    draw = random.Random(1950)
    with (folder / "job.sheet").open("w") as sheet:
        sheet.write("card | punches | sort | factor\n")
        for place in range(size):
            number, punches = f"{place // 8 % 1000:03d}{place % 8}", PUNCHES[place % 8]
            factor = f"{draw.randrange(4 * 10**7):08d}" if punches else ""
            sheet.write(f"{number} | {punches} | | {factor}\n")


def cost(command: str, folder: Path) -> tuple[float, float]:
    """Processor seconds and peak megabytes."""
    used = measure(command.split(), folder=folder, statuses=(0, 1) if "check" in command else (0,))
    return used.cpu, used.megabytes


def main() -> int:
    costs: dict[str, list[tuple[float, float]]] = {command: [] for command in COMMANDS}
    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            write_decks(Path(folder), size)
            write_job(Path(folder), size)
            for command in COMMANDS:
                costs[command].append(cost(command, Path(folder)))
    print(f"{'':63}{SIZES[1]:>11,} cards{SIZES[2]:>11,} cards  growth a card: time, memory")
    worst = 0.0
    for command, (base, small, large) in costs.items():
        growth = [
            (most - fixed) / max(some - fixed, 1e-3) * SIZES[1] / SIZES[2]
            for fixed, some, most in zip(base, small, large, strict=True)
        ]
        worst = max(worst, *growth)
        figures = "".join(f"{seconds:8.2f} s{size:4.0f} MB" for seconds, size in (small, large))
        print(f"{command:63}{figures}{growth[0]:20.1f}{growth[1]:8.1f}")
    return int(worst > 2)


if __name__ == "__main__":
    sys.exit(main())
