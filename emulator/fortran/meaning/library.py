"""The names of the library, with the types that they take and give."""

from typing import NamedTuple

from emulator.fortran.syntax.tree import Type


class Signature(NamedTuple):
    """WORD takes the bits of any operand. If `repeats`, more arguments may follow the last."""

    parameters: tuple[Type, ...]
    result: Type
    repeats: bool


# Arguments, a colon, and the result, in the letters of `Type`.
_FUNCTIONS = {
    "R:R": "ABS AINT SQRT EXP ALOG ALOG10 SIN COS TAN ASIN ACOS ATAN SINH COSH TANH "
    "ARSIN ARCOS COTAN ERF ERFC SIND COSD TAND",
    "RR:R": "AMOD SIGN DIM ATAN2",
    "RR+:R": "AMAX1 AMIN1",
    "RR+:I": "MAX1 MIN1",
    "R:I": "INT IFIX",
    "R:D": "DBLE",
    "RR:C": "CMPLX",
    "I:I": "IABS IOCHEC",
    "II:I": "MOD ISIGN IDIM",
    "II+:I": "MAX0 MIN0",
    "II+:R": "AMAX0 AMIN0",
    "I:R": "FLOAT EOF",
    "I:D": "DFLOAT",
    "D:D": "DABS DSQRT DEXP DLOG DLOG10 DSIN DCOS DTAN DASIN DACOS DATAN DSINH DCOSH DTANH",
    "DD:D": "DMOD DSIGN DATAN2",
    "DD+:D": "DMAX1 DMIN1",
    "D:R": "SNGL",
    "D:I": "IDINT",
    "C:C": "CONJG CSQRT CEXP CLOG CSIN CCOS",
    "C:R": "REAL AIMAG CABS",
    "WW+:W": "AND OR XOR",
    "W:W": "COMPL",
    "WI:W": "SHIFT",
    "I:W": "MASK",
    "W:R": "RANF",
    "W:I": "LEGVAR",
}
FUNCTIONS = {
    name: Signature(tuple(map(Type, form[:-2].rstrip("+"))), Type(form[-1]), "+" in form)
    for form, names in _FUNCTIONS.items()
    for name in names.split()
}
# FORTRAN II's names, which RUN kept.
OLD_NAMES = {
    f"{name}F": name
    for name in "ABS SQRT EXP SIN COS TAN ASIN ACOS ATAN TANH FLOAT SIGN DIM".split()  # noqa: SIM905
} | {
    "LOGF": "ALOG",
    "LOG10F": "ALOG10",
    "INTF": "AINT",
    "MODF": "AMOD",
    "MAX1F": "AMAX1",
    "MIN1F": "AMIN1",
    "MAX0F": "AMAX0",
    "MIN0F": "AMIN0",
    "XABSF": "IABS",
    "XINTF": "INT",
    "XFIXF": "IFIX",
    "XMODF": "MOD",
    "XSIGNF": "ISIGN",
    "XDIMF": "IDIM",
    "XMAX0F": "MAX0",
    "XMIN0F": "MIN0",
    "XMAX1F": "MAX1",
    "XMIN1F": "MIN1",
}
# These are given addresses, as a program's own routines are. The least count of arguments, and
# the type of the value when one is used as a function.
SERVICES = {
    "EXIT": (0, Type.WORD),
    "SECOND": (0, Type.REAL),
    "DATE": (1, Type.WORD),
    "TIME": (1, Type.WORD),
    "LOCF": (1, Type.INTEGER),
    "RANSET": (1, Type.WORD),
    "RANGET": (1, Type.WORD),
    "REMARK": (1, Type.WORD),
    "PDUMP": (0, Type.WORD),
    "STRACE": (0, Type.WORD),
    "DUMP": (0, Type.WORD),
    "MOVLEV": (3, Type.WORD),
    "SLITE": (1, Type.WORD),
    "SLITET": (2, Type.WORD),
    "SSWTCH": (2, Type.WORD),
    "OVERFL": (1, Type.WORD),
    "DVCHK": (1, Type.WORD),
    "OPENMS": (1, Type.WORD),
    "CLOSMS": (1, Type.WORD),
    "READMS": (4, Type.WORD),
    "WRITMS": (4, Type.WORD),
}
# What FORTRAN 77 added, and what to write instead.
LATER_NAMES = {
    "MAX": "MAX0 or AMAX1",
    "MIN": "MIN0 or AMIN1",
    "LOG": "ALOG",
    "LOG10": "ALOG10",
    "NINT": "INT(X + SIGN(0.5, X))",
    "ANINT": "AINT(X + SIGN(0.5, X))",
    "DPROD": "DBLE(X) * Y",
    "CHAR": "a Hollerith constant",
    "ICHAR": "a Hollerith constant",
}


def function_named(name: str) -> str | None:
    """The library's own name for a function, if it has one."""
    return name if name in FUNCTIONS else OLD_NAMES.get(name)
