"""The figures of a result, each with the places on the cards from which it was read."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from cardreplay.connolly.jobs.figures import listed_places, quantity_of
from cardreplay.connolly.phases import PARAMETERS, Quantity
from cardreplay.connolly.state import Result
from cardreplay.debugger.lineage import Spot
from cardreplay.verdicts import Replay
from decks import orders, scaling
from decks.machine_room import Operation
from emulator.ibm604.fields import read_place
from emulator.ibm604.layout import NUMBER, SORT

# Where in `orders.SIGHTS` each stands: of Table VI for the liquid and the vapor, and of Table IV.
_PROPERTY_SIGHTS = {"density": (2, 5), "entropy": (9, 10), "enthalpy": (11, 12)}
_FIRST_FUGACITY_SIGHT = 18
_UNITS = {
    "pressure": scaling.PRESSURE.unit,
    "density": scaling.DENSITY.unit,
    "entropy": scaling.ENTROPY.unit,
    "enthalpy": scaling.ENTHALPY.unit,
}


class Punched(NamedTuple):
    """A quantity that is `scale` times the product of the numbers in `spots`, to a `power`."""

    quantity: Quantity
    scale: float
    spots: tuple[Spot, ...]
    power: int = 1

    def of(self, numbers: Sequence[Any]) -> Any:
        """Its value if the spots held these numbers, which may be arrays."""
        return self.scale * math.prod(numbers) ** self.power


def number_at(log: Sequence[Operation], spot: Spot) -> int:
    operation, place, group = spot
    return read_place(log[operation].cards[place], group)


def job_figures(replay: Replay) -> list[Punched]:
    """Table VIII's figures as the tabulator listed them; the three iterations' K come last."""
    places, found = listed_places(replay.log), []
    for figure in sorted(replay.tables[0].figures, key=lambda each: "ITRN" in each.row):
        name, spot = quantity_of(figure.row), (*places[figure.row], 1)
        digits, value = len(figure.replayed.partition(".")[2]), float(figure.replayed)
        # A fraction's eighth digit is not listed, nor the liquid pressure's sign.
        scale = 10.0 ** -(scaling.FRACTION.places if name[0] in "xy" else digits)
        scale = math.copysign(scale, value * number_at(replay.log, spot))
        unit = _UNITS.get(name.partition("_")[2], "")
        found.append(Punched(Quantity(name, unit, digits, value), scale, (spot,)))
    return found


def result_figures(result: Result[Any]) -> list[Punched]:
    """What the 604 punched of a result. Fractions and pressures found at the desk are not."""
    if not result.replayed.converged:
        return []
    quantities = {each.name: each for each in result.replayed.quantities()}
    sought = _one_phase if result._work.outcome.phase else _two_phases
    found = {
        each.quantity.name: each
        for each in sought(result, quantities)
        if each.quantity.value is not None
    }
    return [found[name] for name in quantities if name in found]


def _last(log: Sequence[Operation], table: str) -> int:
    return max(index for index, operation in enumerate(log) if operation.table == table)


def _sights(log: Sequence[Operation], table: str) -> list[Spot]:
    index = _last(log, table)
    places = {card.digits(*NUMBER): place for place, card in enumerate(log[index].cards)}
    return [(index, places[number], group) for number, group in orders.SIGHTS[table]]


def _plain(quantity: Quantity, spot: Spot) -> Punched:
    return Punched(quantity, 10.0**-quantity.places, (spot,))


def _two_phases(result: Result[Any], quantities: dict[str, Quantity]) -> Iterator[Punched]:
    log, names = result.log, orders.present(result._work.problem)
    extrapolated, final = _sights(log, "V"), _sights(log, "VI")
    for row, letter in enumerate("Kxy"):
        for index, name in enumerate(names, 3 - len(names)):
            figure = _plain(quantities[f"{letter}_{name}"], extrapolated[3 * row + index])
            if math.isclose(figure.of([number_at(log, *figure.spots)]), figure.quantity.value or 0):
                yield figure
    for what, sights in _PROPERTY_SIGHTS.items():
        for phase, sight in zip(("liquid", "vapor"), sights, strict=True):
            yield _plain(quantities[f"{phase}_{what}"], final[sight])


def _one_phase(result: Result[Any], quantities: dict[str, Quantity]) -> Iterator[Punched]:
    log, phase = result.log, result._work.outcome.phase
    assert phase
    final = {what: _sights(log, "VI")[own[phase.side]] for what, own in _PROPERTY_SIGHTS.items()}
    yield from (_plain(quantities[what], spot) for what, spot in final.items())
    z, density = quantities["Z"], final["density"]
    yield Punched(z, (z.value or 0) * number_at(log, density), (density,), -1)
    yield from _fugacities(result, quantities, phase.as_punched)
    vapor = _last(log[: _last(log[: density[0]], "III")], "III")
    places = {card.digits(*SORT): place for place, card in enumerate(log[vapor].cards) if place}
    for (name, each), sort in zip(PARAMETERS.items(), orders.PARAMETER_SORTS, strict=True):
        yield Punched(
            quantities[name], 10.0**-each.places / each.times, ((vapor, places[sort], 1),)
        )


def _fugacities(
    result: Result[Any], quantities: dict[str, Quantity], direct: bool
) -> Iterator[Punched]:
    """Table IV punches the vapor's f/n. Unless that is the phase, K turns it into the liquid's."""
    problem, sights = result._work.problem, _sights(result.log, "IV")
    names = orders.present(problem)
    for index, name in enumerate(names, 3 - len(names)):
        quantity = quantities[f"fugacity_{name}"]
        spots = (sights[_FIRST_FUGACITY_SIGHT + index], *[sights[index]] * (not direct))
        if product := math.prod(number_at(result.log, spot) for spot in spots):
            yield Punched(quantity, (quantity.value or 0) / product, spots)
