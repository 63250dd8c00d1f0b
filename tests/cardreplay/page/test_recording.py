import pytest

from cardreplay.connolly.tracing import traced
from cardreplay.page import deck_page, machine
from emulator.cards import Card
from emulator.cards.sheet import read_sheet
from emulator.errors import InputError
from emulator.ibm604.layout import keypunch

STORING = """
1 | 4 12 store=half | | 0.5 | one half
2 |
3 |
4 | 4 read=half
"""


def card(page, index):
    code, private = page.data["code"], page.data["privateUse"]
    return Card.from_columns(code.get(key, ord(key) - private) for key in page.data["cards"][index])


def cycles(page):
    return [cycle for each in page.data["operations"] for cycle in each.get("cycles", [])]


def notes(page):
    return {note["label"]: note for note in page.data["notes"]}


def test_every_card_of_every_machine_keeps_its_holes(whole_job, work):
    for shown, operation in zip(whole_job.data["operations"], work.log, strict=True):
        records = shown.get("cycles") or shown["cards"]
        assert [card(whole_job, each["card"]) for each in records] == list(operation.cards)


def test_a_card_at_the_first_read_is_the_card_that_was_fed(whole_job, work):
    fed = [each for operation in work.log if operation.machine == "604" for each in operation.fed]
    assert [card(whole_job, cycle["fed"]) for cycle in cycles(whole_job)] == fed


def test_holes_that_spell_no_character_and_key_punched_storage_are_kept(parsed):
    deck = [keypunch(1, storage={1: 11111111}), keypunch(2, storage={2: 22222222}), Card(0xFFF)]
    page = parsed(deck_page("laced", traced(deck)))
    assert [card(page, cycle["fed"]) for cycle in cycles(page)][:2] == deck[:2]
    assert card(page, cycles(page)[2]["card"]).column(80) == 0xFFF


@pytest.mark.parametrize("first", [0, 1])
def test_a_key_punched_hole_that_the_machine_punches_again_is_on_the_fed_card(parsed, first):
    deck = [keypunch(1, storage={1: 11111111}), keypunch(2, storage={2: 11111111}), keypunch(3)]
    page = parsed(deck_page("twice", traced(deck)[first:]))
    assert [card(page, cycle["fed"]) for cycle in cycles(page)] == deck[first:]


def test_the_program_steps_lead_to_the_registers_after_the_card(whole_job):
    for cycle in cycles(whole_job):
        registers = dict(enumerate(cycle["before"]))
        for _, *changes in cycle["steps"]:
            registers.update(zip(changes[::2], changes[1::2], strict=True))
        assert list(registers.values())[:5] == cycle["after"]


def test_a_stored_value_is_the_result_of_the_card_named_as_its_origin(whole_job):
    run = whole_job.data["operations"][8]["cycles"]
    pairs = [
        (digits, run[origin - 1]["after"][4])
        for cycle in run
        for digits, origin in zip(cycle["fields"][3:], cycle["origins"], strict=True)
        if origin
    ]
    assert len(pairs) > len(run)
    assert all(digits == f"{abs(value):08d}" + "-" * (value < 0) for digits, value in pairs)


def test_every_lead_card_has_t_and_p_where_the_page_names_them(whole_job):
    named = {
        (name, operation["cycles"][0]["fields"][2 + int(group)])
        for operation in whole_job.data["operations"]
        for group, name in operation.get("lead", {}).items()
    }
    given = {("T", "49169000"), ("P", "00073480")}
    assert {pair for pair in named if pair[0] in ("T", "P")} == given
    assert ("n1", "63080000") in named


def test_figure_4_is_followed_from_the_key_punch_to_the_tabulator(whole_job):
    places = [operation["place"] for operation in whole_job.data["operations"]]
    assert places[1:7] == [
        "key punch",
        "parameters",
        "parameters",
        "sorter",
        "reproducer",
        "collator",
    ]
    assert places[-3:] == ["604", "listing", "tabulator"]
    assert set(places) == {each["data-place"] for _, each in whole_job.tags if "data-place" in each}


def test_a_repaired_card_shows_both_readings_and_its_evidence(whole_job):
    note = notes(whole_job)["5024"]
    assert note["status"] == "repaired"
    assert "13" in note["restored"].split("|")[0].split()
    assert "13" not in note["as_read"].split("|")[0].split()
    assert note["evidence"]


def test_a_sheet_keeps_its_comments_and_storage_names(sheet_page):
    page = sheet_page(STORING)
    last = cycles(page)[3]
    assert notes(page)["0001"]["comment"] == "one half"
    assert (last["names"][1], last["fields"][4], last["origins"][1]) == ("half", "50000000", 1)
    assert notes(page)["0004"]["reads"] == 2


def test_an_event_stays_with_its_card(sheet_page):
    first, second = cycles(sheet_page("1 | 4 12 | | 0.5\n2 | 5 12"))
    assert "events" not in first
    assert "division by zero" in second["events"][0]


def test_part_of_a_run_claims_no_origin_outside_it(parsed):
    page = parsed(deck_page("part", traced(read_sheet(STORING))[2:]))
    assert [cycle["position"] for cycle in cycles(page)] == [3, 4]
    assert not any(any(cycle["origins"]) for cycle in cycles(page))


@pytest.mark.parametrize("count", [0, machine.MOST_CARDS + 1])
def test_an_empty_or_huge_run_is_refused(count):
    with pytest.raises(InputError, match="a page shows 1 to 20,000 cards"):
        deck_page("deck", traced([Card()]) * count)
