"""ES68Z and ES68M from Python: on plain values, or on a deck.

Temperatures and pressures are absolute, in the units of the substances' critical constants.

>>> so2 = Substance("SO2", tc=430.65, pc=77.808, zc=0.2697)
>>> [round(point.z, 3) for point in es68z(so2, [523.15], [75, 150]).points]
[0.809, 0.601]
>>> round(es68m([so2], [523.15], [75], subdivisions=12).points[0].phi, 3)
0.852
"""

from collections.abc import Mapping, Sequence

from cardreplay.es68.decks import punch_es68m, punch_es68z, report_deck
from fortran_ports.es68.deck import Substance
from fortran_ports.es68m import Run as MixtureRun
from fortran_ports.es68m import run as run_es68m
from fortran_ports.es68z import Run as PureRun
from fortran_ports.es68z import run as run_es68z

__all__ = [
    "MixtureRun",
    "PureRun",
    "Substance",
    "es68m",
    "es68z",
    "punch_es68m",
    "punch_es68z",
    "real_substance",
    "report_deck",
    "run_es68m",
    "run_es68z",
]


def real_substance(name: str, units: str = "K,bar") -> Substance:
    """A pure substance with CoolProp's critical constants, in these absolute units."""
    from cardreplay.es68 import fluids

    return fluids.real_substance(name, units)


def es68z(
    substance: Substance,
    temperatures: Sequence[float],
    pressures: Sequence[float],
    *,
    observed: Sequence[float] = (),
    arithmetic: str = "double",
) -> PureRun:
    """Punch a deck for every pressure at every temperature, and run ES68Z on it.

    Raises InputError if the program stops. Its warnings are in `printout.warnings`.
    """
    run = run_es68z(punch_es68z(substance, temperatures, pressures, observed=observed), arithmetic)
    if run.printout.stop:
        raise run.printout.stop
    return run


def es68m(
    substances: Sequence[Substance],
    temperatures: Sequence[float],
    pressures: Sequence[float],
    *,
    compositions: Sequence[Sequence[float]] = (),
    interactions: Mapping[tuple[str, str], float] | None = None,
    subdivisions: int | None = None,
    edition: int = 1970,
    arithmetic: str = "double",
) -> MixtureRun:
    """Punch a deck as `punch_es68m` does, and run ES68M on it with all its options.

    Raises InputError if the program stops. Its warnings are in `printout.warnings`.
    """
    deck = punch_es68m(
        substances,
        temperatures,
        pressures,
        compositions=compositions,
        interactions=interactions,
        subdivisions=subdivisions,
        edition=edition,
    )
    run = run_es68m(deck, arithmetic, edition)
    if run.printout.stop:
        raise run.printout.stop
    return run
