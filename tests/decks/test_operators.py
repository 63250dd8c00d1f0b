"""The operators of every kind of problem: in the lanes, and on readings that make no sense."""

import random
from contextlib import suppress

import pytest

from cardreplay.connolly.phases import from_decks, phase_from_decks
from cardreplay.connolly.posing import pose, pose_state
from decks import orders
from decks.lockstep import solve_in_lockstep
from decks.machine_room import MachineRoom
from decks.orders import Extrapolate, Kind
from decks.policy import Policy
from decks.procedure import operator_for, run_procedure

NAMES = ["methane", "ethane", "propane"]
MIXTURE = {"methane": 0.3, "ethane": 0.3}
PROBLEMS = [
    pose(NAMES, "250K", "30bar", {"propane": 0.4}),
    pose(NAMES, "250K", liquid=MIXTURE),
    pose(NAMES, "250K", vapor=MIXTURE),
    pose(NAMES, "250K", "20bar", feed=MIXTURE),
    pose_state({**MIXTURE, "propane": 0.4}, "250K", "80bar"),
]


def test_every_kind_has_the_same_digits_in_a_lane_as_on_cards():
    for problem, lane in zip(PROBLEMS, solve_in_lockstep(PROBLEMS, Policy()), strict=True):
        read = phase_from_decks if problem.kind is Kind.STATE else from_decks
        on_cards = read(problem, run_procedure(problem, Policy()).outcome)
        assert (on_cards.converged, on_cards) == (True, read(problem, lane))


def damaged(value, draw, rate):
    if isinstance(value, int):
        wild = [0, 1, -value, value // 2, 10**8 - 1, draw.randrange(1 - 10**8, 10**8)]
        return draw.choice(wild) if draw.random() < rate else value
    if isinstance(value, tuple) and not isinstance(value, orders.Spoiled):
        items = [damaged(each, draw, rate) for each in value]
        return value._make(items) if hasattr(value, "_make") else tuple(items)
    return value


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda each: each.kind)
def test_whatever_a_deck_punches_the_operator_ends_and_punches_only_what_fits(problem):
    room, true, operator = MachineRoom(problem), {}, operator_for(problem, Policy())
    with suppress(StopIteration):
        order = next(operator)
        while True:
            true[type(order)] = reading = room.carry_out(order)
            order = operator.send(reading)
    draw = random.Random(13)
    for _ in range(150):
        operator, rate = operator_for(problem, Policy()), draw.choice([0.01, 0.05, 0.3, 1])
        same = draw.choice([None, draw.random()])  # a changed card errs alike on every pass
        with pytest.raises(StopIteration):
            order = next(operator)
            for _ in range(200):
                if not isinstance(order, Extrapolate):
                    start = orders.start_storage(problem, order.start).values()
                    numbers = [
                        *start,
                        order.start.vapor_zr,
                        *order.composition.x,
                        *order.composition.y,
                    ]
                    assert all(0 <= each < 10**8 for each in numbers)
                chance = random.Random(same) if same else draw
                order = operator.send(damaged(true[type(order)], chance, rate))
