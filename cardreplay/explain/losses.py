"""The digits that a card loses."""

import math
from typing import NamedTuple

MOST_CARDS = 6000  # that are told apart; time and memory grow with its square


class Loss(NamedTuple):
    """A card's share in one result's rounding error, summed over the passes that it was in.

    `effect` is in units of the result's last place. `digits` counts the counter's digits that
    still agree with exact arithmetic after the card, on its latest pass.
    """

    card: str
    effect: float
    digits: float


def agreeing_digits(value: float, exact: float) -> float:
    """Significant digits, up to the counter's 13.

    >>> round(agreeing_digits(1001, 1000), 1), agreeing_digits(5, 5), agreeing_digits(5, 0)
    (3.0, 13.0, 0.0)
    """
    if value == exact:
        return 13.0
    error = abs(value / exact - 1) if exact else math.inf
    return min(max(0.0, -math.log10(error or 1e-13)), 13.0)
