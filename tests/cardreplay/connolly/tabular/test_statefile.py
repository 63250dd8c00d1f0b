import pytest

from cardreplay.connolly.tabular.statefile import HEADINGS, StateColumns
from cardreplay.files.csvfile import open_table
from decks.orders import Kind, Problem
from emulator.errors import InputError

TABLE_VIII = Problem(("ethane", "methane", "ethylene"), 49169000, 73480, 63080000)
TERNARY = ["methane", "ethylene", "ethane"]


@pytest.fixture
def problems(tmp_path):
    def read(text, *arguments):
        path = tmp_path / "states.csv"
        path.write_text(text, "utf-8")
        with open_table(path, expect=HEADINGS) as table:
            states = StateColumns(table, Kind.EQUILIBRIUM, *arguments)
            return [states.question.pose(states.asked(row)) for row in table]

    return read


@pytest.mark.parametrize(
    ("text", "components"),
    [
        ("T (F),P (psia),x_ethane\n32,734.8,0.6308", TERNARY),
        ("x(Ethane);temperature;pressure\n0,6308;0 °C;50 atm", TERNARY),
        ("T/K,P/psia,x ethane [mol%],K_methane,y-ethene\n273.15,734.8,63.08,,", []),
        ("T,P,x_methane,x_ethane,x_ethylene\nF,psia,-,-,-\n32,734.8,.1948,.6308,.1744", []),
    ],
)
def test_every_spelling_punches_the_state_of_table_viii(problems, text, components):
    assert problems(text, components) == [TABLE_VIII]


def test_another_fraction_can_be_the_given_one(problems):
    [problem] = problems("T (F),P (psia),x_ethylene,x_ethane\n32,734.8,.17,.63", TERNARY, "ethene")
    assert (problem.components[0], problem.x1) == ("ethylene", 17000000)


@pytest.mark.parametrize(
    ("text", "components", "message"),
    [
        ("T (F),P (psia)\n32,700", TERNARY, "line 1: .*add a column x_ethane"),
        ("T (F),P (psia),x_propane\n32,700,.5", TERNARY, "column 3: propane is not among"),
        ("T (F),P (psia),x_argon\n32,700,.5", TERNARY, "'argon' is not a component"),
        ("T (F),P (psia),x_ethane (wt%)\n32,700,5", TERNARY, "give a mole fraction or mol%"),
        ("T (F),P (psia),x_ethene,x ethylene\n32,700,.5,.5", TERNARY, "second column"),
        ("T (F),P (psia),x_ethane\n32,700,63", TERNARY, "63 is not a mole fraction.*mol%"),
        ("T,P (psia),x_ethane\n32,700,.5", TERNARY, "line 2, column 1: .*no unit"),
        ("T (F),P (psia),K_methane\n32,700,2", [], "name them after the file"),
    ],
)
def test_a_faulty_file_says_where_and_what_to_do(problems, text, components, message):
    with pytest.raises(InputError, match=message):
        problems(text, components)
