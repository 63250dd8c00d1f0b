"""A plot as plain numbers, each with its source."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from typing import Literal, NamedTuple

from cardreplay.verdicts import PrintedTable, Verdict
from cardreplay.verdicts.judge import as_decimal

Point = tuple[float, float]
Corner = Literal["upper left", "upper right", "lower left", "lower right", "best"]
GAP: Point = (math.nan, math.nan)
TIE_LINES = "tie lines"


class Source(StrEnum):
    """The first three are drawn as curves, the others as points."""

    REPLAYED = "replayed"
    REFERENCE = "reference"
    REAL_FLUID = "real fluid"
    PRINTED = "printed"
    MEASURED = "measured"
    YOURS = "yours"


class Series(NamedTuple):
    """Series of one name share a colour. A NaN in a curve is a gap."""

    name: str
    source: Source
    points: Sequence[Point]


class Axis(NamedTuple):
    label: str
    low: float
    high: float
    logarithmic: bool = False


class Inset(NamedTuple):
    """A part of a panel, enlarged. `place` is left, bottom, width and height, as shares of it."""

    x: Axis
    y: Axis
    place: tuple[float, float, float, float]


@dataclass(frozen=True)
class Panel:
    """With a `third` label it is a triangle: x and y are two mole fractions, and that the rest.

    A triangle whose y spans less than its x has its top cut off. `labels` are written at points.
    """

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    legend: Corner | None = "upper right"
    third: str = ""
    inset: Inset | None = None
    labels: Sequence[tuple[Point, str]] = ()


@dataclass(frozen=True)
class Chart:
    """`sources` says what each source is in this plot.

    A `lead` panel fills the left of the page, and the others stand one above another beside it.
    """

    title: str
    panels: Sequence[Panel]
    sources: Mapping[Source, str]
    caption: str
    lead: bool = False


def steps(low: float, high: float, count: int) -> list[float]:
    """
    >>> steps(0, 1, 4)
    [0.0, 0.25, 0.5, 0.75, 1.0]
    """
    return [round(low + (high - low) * step / count, 6) for step in range(count + 1)]


def point(x: float | None, y: float | None) -> Point:
    return GAP if x is None or y is None else (x, y)


def legible(table: PrintedTable, row: str, column: str) -> float | None:
    """A printed number, unless it is absent or damaged in the scan."""
    known = table.mismatches.get((row, column))
    number = as_decimal(table.text(row, column))
    damaged = known is not None and known.verdict is Verdict.DAMAGED
    return None if number is None or damaged else float(number)


def whole(points: Iterable[Point]) -> list[Point]:
    """The points that have both their numbers."""
    return [(x, y) for x, y in points if math.isfinite(x + y)]


def broken(points: Sequence[Point], branches: Sequence[object]) -> Iterator[Point]:
    """A curve with a gap wherever it passes to another branch, such as another phase."""
    yield from points[:1]
    for each, (before, after) in zip(points[1:], pairwise(branches), strict=True):
        if before != after:
            yield GAP
        yield each
