"""The time limit. A browser has no signals and no threads, so loops look at the clock."""

from collections.abc import Iterable, Iterator
from itertools import chain, repeat
from time import monotonic

from emulator.errors import InputError

SHORT_LOOP = 4096  # trips that a DO may make without a look at the clock
_TICKS_PER_LOOK = 64


def upwards(step: int) -> int:
    if step < 1:
        raise InputError(f"the step of this DO is {step}; it must be above 0")
    return step


class Clock:
    """`ticks` never ends, but raises when the time is up."""

    def __init__(self, seconds: float) -> None:
        self.limit = seconds
        self._started = monotonic()
        self.ticks = chain.from_iterable(self._batches())

    def start(self) -> None:
        self._started = monotonic()

    def tick(self) -> None:
        next(self.ticks)

    @property
    def seconds(self) -> float:
        return monotonic() - self._started

    def look(self) -> None:
        if self.seconds > self.limit:
            raise InputError(
                f"the program is past its time limit of {self.limit:g} s; look for a loop that "
                "does not end, or raise --time-limit"
            )

    def _batches(self) -> Iterator[Iterable[None]]:
        while True:
            self.look()
            yield repeat(None, _TICKS_PER_LOOK)

    def trips(self, first: int, last: int, step: int = 1) -> Iterable[int]:
        """A DO's values. Assumed: as was the custom, there is always at least one."""
        upwards(step)
        if last < first:
            return (first,)
        span = SHORT_LOOP * step
        if last - first < span:
            return range(first, last + 1, step)
        return chain.from_iterable(self._stretches(first, last, step, span))

    def strides(self, first: int, stride: int, count: int) -> Iterable[int]:
        """The addresses of a DO that is long, or whose array has an adjustable dimension of 0."""
        if stride > 0:
            return self.trips(first, first + (count - 1) * stride, stride)
        return (first + trip * stride for trip in self.trips(0, count - 1))

    def _stretches(self, first: int, last: int, step: int, span: int) -> Iterator[range]:
        for start in range(first, last + 1, span):
            self.look()
            yield range(start, min(start + span, last + 1), step)
