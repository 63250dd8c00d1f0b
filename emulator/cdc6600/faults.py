"""What stops a program in its arithmetic, in words."""

import re

DOMAIN_ERROR = "math domain error"
# `math` tells its ValueErrors apart only by their text, which changed in Python 3.14.
_NOT_POSITIVE = re.compile(f"{DOMAIN_ERROR}|expected a (positive|nonnegative) input")
_INDEFINITE = re.compile("cannot convert (float )?NaN")


class Fault(ArithmeticError):
    """A fault that names itself, in words that can follow "the program stops at"."""


def is_arithmetic_fault(error: BaseException) -> bool:
    """Whether the machine, too, would have stopped for this."""
    if type(error) is ValueError:
        return bool(_NOT_POSITIVE.match(str(error)) or _INDEFINITE.match(str(error)))
    return isinstance(error, ArithmeticError)


def fault_name(error: ArithmeticError | ValueError) -> str:
    """What the 6600 would have stopped for, in words. Any other error is quoted."""
    if isinstance(error, ZeroDivisionError):
        return "a division by zero"
    if isinstance(error, OverflowError):
        return "a number too large for the machine"
    if isinstance(error, Fault):
        return str(error)
    if _NOT_POSITIVE.match(str(error)):
        return "a logarithm, root or power of a number that is not positive"
    if _INDEFINITE.match(str(error)):
        return "an indefinite value, such as infinity less infinity"
    return f'the error "{error}"'
