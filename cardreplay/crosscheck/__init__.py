"""A user's own results beside a historical method, its reference and the real fluid."""

from cardreplay.crosscheck.check import cross_check
from cardreplay.crosscheck.choosing import METHODS
from cardreplay.crosscheck.method import Choices
from cardreplay.crosscheck.results import CrossCheck

__all__ = ["METHODS", "Choices", "CrossCheck", "cross_check"]
