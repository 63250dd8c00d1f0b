"""The stated limits of a program. Those of printed lines and tapes are the run-time I/O's."""

SECONDS = 600.0
WORDS = 8_000_000  # the 6600 had 131,072
CARDS = 200_000  # after UPDATE's common decks are copied in
CONTINUATIONS = 99  # the standard allows 19
PARENTHESES = 100
OPERATIONS = 700  # one upon another in an expression; 20 cards hold at most 660
DO_DEPTH = 100
IMPLIED_DO_DEPTH = 10
CALL_DEPTH = 1000
DIMENSIONS = 7  # the standard allows 3
NAME_LENGTH = 7

# A word reaches 1.265E322, a little past the doubles that hold it here.
LARGEST_POWER = 322.1
LARGEST_REAL = 1.79e308
CUT_TO_RANGE = f"a number past {LARGEST_REAL:G}, where the emulated range ends, is taken as that"
