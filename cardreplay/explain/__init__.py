"""Where a 604 result's error comes from: rounding, iterations cut short, or the equation."""

from cardreplay.explain.budget import Explanation, Split, explain, explain_deck, explain_job

__all__ = ["Explanation", "Split", "explain", "explain_deck", "explain_job"]
