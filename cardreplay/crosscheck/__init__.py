"""A user's own results beside a historical method, its reference and the real fluid."""

from cardreplay.crosscheck.check import METHODS, CrossCheck, cross_check
from cardreplay.crosscheck.method import Choices

__all__ = ["METHODS", "Choices", "CrossCheck", "cross_check"]
