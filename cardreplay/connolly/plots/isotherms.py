"""Connolly's Figure 1: pressure against density, by the pressure cards of Table VI."""

from collections.abc import Iterable

import numpy as np

from cardreplay.connolly.converged import reference_fluid
from cardreplay.connolly.plots.coexistence import printed_at
from cardreplay.plots.charts import Axis, Chart, Panel, Point, Series, Source, steps
from cardreplay.quantities.measures import conversion
from cardreplay.quantities.units import PASCAL_PER_PSI, Temperature
from cardreplay.reference.realfluid_model import model
from decks import orders
from decks.constants import RANKINE_OFFSET
from decks.machine_room import MachineRoom, last_pass
from decks.policy import STEEPEST_SLOPE, Policy, first_start
from decks.procedure import arrange, problem_for
from decks.scaling import DENSITY, FRACTION, PRESSURE
from emulator.ibm604.lanes import Instruction, run_lanes
from emulator.ibm604.layout import NUMBER

_NAMES = ("methane", "propane")
# Assumed: the figure's own composition and temperatures are lost with it. The mixture is the
# liquid of this state of Table XII, so that one printed point lies on an isotherm.
_PRINTED_FAHRENHEIT, _PRINTED_PSIA = 40, 1000
_FAHRENHEIT = (-20, 40, 100, 140, 190, 280)
_HIGHEST_PSIA = 4000
_AIM = 6000  # a lead card's P over its density, so that the trials run on to the top
_MOL_M3 = conversion("lb-mol/ft3", "mol/m3") or 0
_DENSITIES = steps(0, 1.0, 200)
# The liquid's search punches its second trial density and the pressure there, with a minus.
_TRIAL_CARD, _PRESSURE_CARD = 6071, 6130


def chart(modern: bool = False) -> Chart:
    [liquid] = [s.printed for s in printed_at(_PRINTED_FAHRENHEIT) if s.psia == _PRINTED_PSIA]
    methane, bubble_point = liquid["x_methane"], (1 / liquid["liquid_volume"], _PRINTED_PSIA)
    series = []
    for fahrenheit in _FAHRENHEIT:
        name, rankine = f"{fahrenheit} °F", fahrenheit + RANKINE_OFFSET
        series += [
            Series(name, Source.REPLAYED, isotherm(rankine, methane)),
            Series(name, Source.REFERENCE, _reference(rankine, methane)),
        ]
        if modern:
            series.append(Series(name, Source.REAL_FLUID, _real(fahrenheit, methane)))
    series.append(Series(f"{_PRINTED_FAHRENHEIT} °F", Source.PRINTED, [bubble_point]))
    axes = Axis("Density, lb-mol/ft³", 0, 1), Axis("Pressure, psia", -1500, _HIGHEST_PSIA)
    return Chart(
        f"Isotherms of the BWR equation for {methane} methane in propane",
        [Panel("", *axes, series, "upper left")],
        {
            Source.REPLAYED: "the 604, Tables III and VI",
            Source.REFERENCE: "the equation in double precision",
            **({Source.REAL_FLUID: "CoolProp"} if modern else {}),
            Source.PRINTED: "bubble point, Table XII",
        },
        "After Connolly (1950), Figure 1. The composition and the temperatures are assumed: the "
        "scan has lost the figure's own. The mixture is held in one phase throughout.",
    )


def isotherm(rankine: float, methane: float) -> list[Point]:
    """Densities and pressures as the cards punch them, a lane for each lead card.

    The deck punches no pressure for the lead card's own density. With a steep s its
    second trial stays close by, so that no card need be changed.
    """
    problem = problem_for(arrange(_NAMES, None), rankine, 0)
    x = (0, FRACTION.punched(methane), FRACTION.punched(1 - methane))
    start = first_start(problem, x, Policy())._replace(slope=STEEPEST_SLOPE)
    room = MachineRoom(problem)
    room.finish(orders.Finish(orders.Composition(x, x), start))
    deck = last_pass(room.log, "VI").fed
    numbers = [card.digits(*NUMBER) for card in deck]
    trial, last = numbers.index(_TRIAL_CARD), numbers.index(_PRESSURE_CARD)

    leads = [
        orders.start_storage(
            problem._replace(pressure=PRESSURE.punched(_AIM * density)),
            start._replace(density=DENSITY.punched(density)),
        )
        for density in _DENSITIES
    ]
    lead = {group: np.array([each[group] for each in leads]) for group in leads[0]}
    instructions = [Instruction.of(card) for card in deck[: last + 1]]
    run = run_lanes(instructions, len(leads), lead, {}, {trial, last})

    densities = run.storage[trial][0] / 10**DENSITY.places
    pressures = -run.storage[last][0] / 10**PRESSURE.places
    for event in run.events:
        pressures[event.lanes] = np.nan
    return _to_the_top(zip(densities.tolist(), pressures.tolist(), strict=True))


def _reference(rankine: float, methane: float) -> list[Point]:
    densities = _DENSITIES[1:]
    found = reference_fluid(_NAMES).properties(rankine, densities, [methane, 1 - methane])
    return _to_the_top(zip(densities, found.pressure.tolist(), strict=True))


def _real(fahrenheit: float, methane: float) -> list[Point]:
    """The vapor's and the liquid's branch. Between them a modern equation has wild loops."""
    kelvin, x = Temperature(fahrenheit, "F").to("K"), np.array([[methane, 1 - methane]])
    fluid, densities = model(_NAMES), np.array(_DENSITIES[1:])[:, None]
    reduced, slope = fluid.isotherm(np.array([kelvin]), x)(densities * _MOL_M3)
    pressures = reduced[:, 0] * fluid.gas_constant * kelvin / PASCAL_PER_PSI
    if len(falling := np.flatnonzero(slope <= 0)):
        pressures[falling[0] : falling[-1] + 1] = np.nan
    return _to_the_top(zip(_DENSITIES[1:], pressures.tolist(), strict=True))


def _to_the_top(points: Iterable[Point]) -> list[Point]:
    """A curve as far as its first point above the picture."""
    curve = []
    for each in points:
        curve.append(each)
        if each[1] > _HIGHEST_PSIA:
            break
    return curve
