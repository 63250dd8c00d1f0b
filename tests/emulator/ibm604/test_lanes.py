"""On random cards, three forms of the panel agree: scalar, lanes, and Table I's programs."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from emulator.cards import Card
from emulator.ibm604 import run
from emulator.ibm604.lanes import Instruction, run_lanes
from emulator.ibm604.layout import CODE_ROW, GROUPS, keypunch, stored
from emulator.ibm604.trace import record

LANES = 4
EDGES = st.sampled_from([0, 1, -1, 5, 49_999_999, 50_000_000, 99_999_999, -99_999_999])
NUMBER = st.integers(-(10**8) + 1, 10**8 - 1) | EDGES
PER_LANE = st.lists(NUMBER, min_size=LANES, max_size=LANES)
PUNCHES = st.sets(st.sampled_from(sorted(CODE_ROW)))
CARDS = st.lists(st.tuples(PUNCHES, PER_LANE, st.booleans()), min_size=1, max_size=25)


@settings(max_examples=80)
@given(CARDS, st.lists(PER_LANE, min_size=8, max_size=8))
def test_every_lane_punches_the_scalar_machines_digits_and_has_its_events(cards, storage):
    cards = [*cards, *[((), [0] * LANES, False)] * 2]
    deck = [Instruction.of(keypunch(None, punches, factor=own[0])) for punches, own, _ in cards]
    factors = {index: np.array(own) for index, (_, own, varies) in enumerate(cards) if varies}
    lead = dict(zip(GROUPS, map(np.array, storage), strict=True))
    lanes = run_lanes(deck, LANES, lead, factors, range(len(deck)))
    for lane in range(LANES):
        own_deck = [keypunch(None, p, factor=own[lane * varies]) for p, own, varies in cards]
        own_lead = keypunch(storage={group: int(values[lane]) for group, values in lead.items()})
        scalar = run([Card(own_deck[0].holes | own_lead.holes), *own_deck[1:]])
        for index, card in enumerate(scalar.punched):
            punched = [stored(card, group) for group in GROUPS]
            assert [values[lane] for values in lanes.storage[index]] == punched
        events = [(each.place + 1, each.fault) for each in lanes.events if each.lanes[lane]]
        assert events == [(each.position, each.fault) for each in scalar.events]


@settings(max_examples=150)
@given(st.lists(st.tuples(PUNCHES, NUMBER), max_size=25))
def test_table_is_programs_end_where_the_closed_forms_do(cards):
    for cycle in record(keypunch(None, punches, factor=factor) for punches, factor in cards):
        end, after = cycle.steps()[-1].registers, cycle.after
        assert (end.counter, end.a, end.b, end.g) == (after.counter, after.a, after.b, after.g)
