"""Our limit on the points of a whole deck. The originals limit only those of one problem."""

from collections.abc import Callable

from emulator.cdc6600 import Job
from emulator.errors import InputError

MAX_SCHEDULES = 2000
Count = Callable[[int], None]
"""Told the number of points in each schedule, as soon as it is read."""


class _TooManyPoints(InputError):
    pass


def check_points(trial: Job, read: Callable[[Job, Count], None], most: int) -> None:
    """Have `read` go through a copy of the deck without computing, so that a refusal is quick.

    Any other fault is left to the real run, which prints the pages before it.
    """
    total = schedules = 0

    def count(points: int) -> None:
        nonlocal total, schedules
        total, schedules = total + points, schedules + 1
        if total > most or schedules > MAX_SCHEDULES:
            what = f"{most:,} points" if total > most else f"{MAX_SCHEDULES:,} problems"
            raise _TooManyPoints(
                f"the deck has more than {what} by this card; split it into smaller decks",
                card=trial.reader.number,
            )

    stop = trial.run(lambda job: read(job, count)).stop
    if isinstance(stop, _TooManyPoints):
        raise stop
