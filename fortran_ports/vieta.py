"""VIETA, modification 4: the cubic solver of ES68Z and ES68M (UCRL-19011).

Its constants have eight digits, so its roots do too, and fewer near a triple root.
"""

from emulator.cdc6600 import DOUBLE, Arithmetic

THREE_REAL_ROOTS, TWO_EQUAL_ROOTS, ONE_REAL_ROOT = -1, 0, 1
Roots = tuple[float, float, float]


def vieta(
    a1: float, a2: float, a3: float, a4: float, lib: Arithmetic = DOUBLE
) -> tuple[Roots, int]:
    """Solve a1 y^3 + a2 y^2 + a3 y + a4 = 0. Returns Y and MTYPE.

    Three real roots come highest first. One real root is followed by the real and the imaginary
    part of the other two. Two equal roots come last, even when they are the higher.

    >>> roots, mtype = vieta(1.0, -6.0, 11.0, -6.0)
    >>> [round(root, 6) for root in roots], mtype
    ([3.0, 2.0, 1.0], -1)
    """
    b1, b2, b3 = a2 / a1, a3 / a1, a4 / a1
    b1ov3 = b1 / 3.0
    alf = b2 - b1 * b1ov3
    bet = 2.0 * (b1ov3 * b1ov3 * b1ov3) - b2 * b1ov3 + b3
    betov2 = bet / 2.0
    alfov3 = alf / 3.0
    cuaov3 = alfov3 * alfov3 * alfov3
    sqbov2 = betov2 * betov2
    discriminant = sqbov2 + cuaov3
    if discriminant > 0.0:  # 30
        eps = lib.sqrt(discriminant)
        r, s = _cube_root(-betov2 + eps, lib), _cube_root(-betov2 - eps, lib)
        return (r + s - b1ov3, -(r + s) / 2.0 - b1ov3, 0.86602540 * (r - s)), ONE_REAL_ROOT
    if discriminant == 0.0:  # 20
        gam = -lib.sqrt(-alfov3) if bet > 0.0 else lib.sqrt(-alfov3)
        return (2.0 * gam - b1ov3, -gam - b1ov3, -gam - b1ov3), TWO_EQUAL_ROOTS
    root = lib.sqrt(-(sqbov2 / cuaov3))  # 40
    if bet < 0.0:
        phi = lib.atan(lib.sqrt(1.0 - root * root) / root) / 3.0
    else:
        phi = (1.5707963 + lib.atan(root / lib.sqrt(1.0 - root * root))) / 3.0
    fact = 2.0 * lib.sqrt(-alfov3)
    y1 = fact * lib.cos(phi) - b1ov3
    y2 = fact * lib.cos(phi + 2.0943951) - b1ov3
    y3 = fact * lib.cos(phi + 4.1887902) - b1ov3
    highest, lowest = max(y1, y2, y3), min(y1, y2, y3)
    return (highest, y1 + y2 + y3 - highest - lowest, lowest), THREE_REAL_ROOTS


def _cube_root(cube: float, lib: Arithmetic) -> float:
    return -lib.power(-cube, 0.33333333) if cube < 0.0 else lib.power(cube, 0.33333333)
