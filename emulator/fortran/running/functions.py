"""The library's functions of values, in one arithmetic.

They are a model, not CDC's own code: in 60 bits, each is the double result rounded to a word.
"""

import cmath
import math
from collections.abc import Callable
from typing import Any

from emulator.cdc6600.faults import Fault
from emulator.cdc6600.operations import Operations
from emulator.cdc6600.values import MINUS_ZERO, as_real, word_of
from emulator.fortran.running import integers

Function = Callable[..., Any]

_ROUNDED: dict[str, Function] = {
    "SQRT": math.sqrt,
    "EXP": math.exp,
    "ALOG": math.log,
    "ALOG10": math.log10,
    "SIN": math.sin,
    "COS": math.cos,
    "TAN": math.tan,
    "ATAN": math.atan,
    "ATAN2": math.atan2,
    "SINH": math.sinh,
    "COSH": math.cosh,
    "TANH": math.tanh,
    "ERF": math.erf,
    "ERFC": math.erfc,
    "COTAN": lambda x: 1.0 / math.tan(x),
    "SIND": lambda x: math.sin(math.radians(x)),
    "COSD": lambda x: math.cos(math.radians(x)),
    "TAND": lambda x: math.tan(math.radians(x)),
    "CABS": abs,
    "FLOAT": float,
    "AMAX0": lambda *values: float(max(values)),
    "AMIN0": lambda *values: float(min(values)),
}
_EXACT: dict[str, Function] = {
    **dict.fromkeys(["ABS", "IABS", "DABS"], abs),
    **dict.fromkeys(["INT", "IFIX", "IDINT"], int),
    **dict.fromkeys(["AMAX1", "MAX0", "DMAX1"], max),
    **dict.fromkeys(["AMIN1", "MIN0", "DMIN1"], min),
    "MAX1": lambda *values: int(max(values)),
    "MIN1": lambda *values: int(min(values)),
    "AINT": lambda x: float(int(x)),
    "MOD": integers.remainder,
    "SIGN": math.copysign,
    "ISIGN": lambda size, sign: -abs(size) if sign < 0 or sign is MINUS_ZERO else abs(size),
    "DSIGN": lambda size, sign: -abs(size) if math.copysign(1.0, sign) < 0 else abs(size),
    "IDIM": lambda a, b: max(a - b, 0),
    "CMPLX": complex,
    "REAL": lambda z: z.real,
    "AIMAG": lambda z: z.imag,
    "CONJG": lambda z: z.conjugate(),
    "AND": integers.both,
    "OR": integers.either,
    "XOR": integers.unlike,
    "COMPL": integers.complement,
    "SHIFT": integers.shift,
    "MASK": integers.mask,
    "IOCHEC": lambda unit: 0,  # no tape has a parity error
}
_COMPLEX: dict[str, Function] = {
    "CSQRT": cmath.sqrt,
    "CEXP": cmath.exp,
    "CLOG": cmath.log,
    "CSIN": cmath.sin,
    "CCOS": cmath.cos,
}


def _of_a_sine(function: Function) -> Function:
    def inverse(sine: Any) -> Any:
        if abs(sine) > 1:
            raise Fault(f"an arc sine or arc cosine of {float(sine)!r}, which is beyond 1")
        return function(sine)

    return inverse


def _legality(word: int) -> int:
    """LEGVAR: 1 for an infinite value, and -1 for an indefinite one."""
    value = as_real(word_of(word))
    return -1 if math.isnan(value) else int(math.isinf(value))


def functions(ops: Operations) -> dict[str, Function]:
    """Every function of the library that needs nothing but its arguments."""
    real = ops.real
    inverses = {"ASIN": _of_a_sine(math.asin), "ACOS": _of_a_sine(math.acos)}
    table = _ROUNDED | inverses
    if not ops.native:
        table = {name: _rounded(function, real) for name, function in table.items()}

    def amod(a: float, b: float) -> float:
        """In 60 bits, by the standard's formula, which is what the compiler wrote in line."""
        whole = float(int(ops.divide(a, b)))
        return math.fmod(a, b) if ops.native else ops.subtract(a, ops.multiply(whole, b))

    table |= _EXACT | dict(ops.double_library)
    table |= {name: rounded_complex(function, ops) for name, function in _COMPLEX.items()}
    table |= {name: _of_a_sine(table[name]) for name in ("DASIN", "DACOS")}
    return table | {
        "ARSIN": table["ASIN"],
        "ARCOS": table["ACOS"],
        "AMOD": amod,
        "DIM": lambda a, b: ops.subtract(a, b) if a > b else 0.0,
        "DBLE": ops.double,
        "DFLOAT": ops.double,
        "SNGL": float if ops.native else ops.single,
        "LEGVAR": _legality,
    }


def _rounded(function: Function, real: Callable[[float], float]) -> Function:
    return lambda *values: real(function(*values))


def rounded_complex(function: Function, ops: Operations) -> Function:
    def rounded(*values: complex) -> complex:
        result = function(*values)
        return complex(ops.real(result.real), ops.real(result.imag))

    return function if ops.native else rounded


class ComplexOperations:
    """COMPLEX arithmetic from the REAL instructions. Assumed: the schoolbook formulas."""

    def __init__(self, ops: Operations) -> None:
        self._ops = ops
        self.any_power = rounded_complex(pow, ops)

    def add(self, a: complex, b: complex) -> complex:
        return complex(self._ops.add(a.real, b.real), self._ops.add(a.imag, b.imag))

    def subtract(self, a: complex, b: complex) -> complex:
        return self.add(a, -b)

    def multiply(self, a: complex, b: complex) -> complex:
        ops, times = self._ops, self._ops.multiply
        return complex(
            ops.subtract(times(a.real, b.real), times(a.imag, b.imag)),
            ops.add(times(a.real, b.imag), times(a.imag, b.real)),
        )

    def divide(self, a: complex, b: complex) -> complex:
        top, size = self.multiply(a, b.conjugate()), self.multiply(b, b.conjugate()).real
        return complex(self._ops.divide(top.real, size), self._ops.divide(top.imag, size))

    def power(self, base: complex, exponent: int) -> complex:
        product = base if exponent else 1 + 0j
        for bit in f"{abs(exponent):b}"[1:]:
            product = self.multiply(product, product)
            if bit == "1":
                product = self.multiply(product, base)
        return self.divide(1, product) if exponent < 0 else product
