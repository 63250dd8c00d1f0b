import pytest

from cardreplay.goodwin import records
from emulator.cdc6600 import paginate
from fortran_ports.ziegler.program import run_ziegler


@pytest.fixture(scope="module")
def whole():
    return run_ziegler()


def test_each_heat_has_a_page_of_working_and_three_of_results(whole):
    assert [len(page) - 7 for page in paginate(whole.lines)] == [147, 49, 49, 49] * 2


def test_the_two_loops_close_within_the_last_step(whole):
    """The last step is PI/32768, and the loops part by RT for each unit of ln(P)."""
    for _, row in records(whole)["table-24-loops"]:
        step = 8.31434 * row["T,K"] * row["PI"] / row["P,BAR"] / 2**15
        assert abs(row["QAH"] - row["QAS"]) * 1000 < 0.51 * step


def test_a_table_alone_is_that_of_the_whole_run(whole):
    assert records(run_ziegler(tables=[25]))["table-25"] == records(whole)["table-25"]
