import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardreplay.errors import InputError
from cardreplay.files.csvfile import Column, Table, open_table

CLEAN = "name,T (F),P [psia]\nfirst,-40.5,1734.8\nsecond,32,14.696\n"
STATES = [(-40.5, "F", 1734.8, "psia"), (32, "F", 14.696, "psia")]
GERMAN = "name;T (F);P [psia]\nfirst;-40,5;1.734,8\nsecond;32;14,696\n"


def states(table):
    t, p = table.column("T", "temperature"), table.column("P")
    pairs = [(row.temperature(t), row.pressure(p)) for row in table]
    return [(t.value, t.unit, p.value, p.unit) for t, p in pairs]


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "in.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with open_table(path, ["T", "temperature", "P"]) as table:
            return states(table)

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace("(F)", "(°F)").encode("cp1252"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\n") + "\x1a",
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", ", ").replace("\n", ",\n") + ",,,\n",
        CLEAN.replace("\nsecond", "\n\n  \n# a remark\nname,T (F),P [psia]\nsecond"),
        CLEAN.replace("-", "\N{MINUS SIGN}").replace("32", "\uff13\uff12"),
        CLEAN.replace("1734.8", '"1,734.8"'),
        CLEAN.replace("1734.8", "1.7348D+03"),
        CLEAN.replace("first", '"first, on\ntwo lines"'),
        CLEAN.replace("T (F)", '"Temperature\n(deg F)"'),
        CLEAN.upper(),
        CLEAN + "Total,-8.5,1749.496\n",
        "# " + CLEAN,
        CLEAN.replace("first", "-,-,-\nfirst"),
        'Runs in the 6" cell, by temperature, March\nRows,2\n\n' + CLEAN,
        "```csv\n" + CLEAN + "```\n",
        "sep=;\n" + GERMAN,
        GERMAN.replace("1.734", "1\N{NO-BREAK SPACE}734"),
        "T,P\n°F,(psia)\n-40.5,1734.8\n32,14.696",
        "P,T\n1734.8psia,-40.5 °F\n14.696 psia,32F",
    ],
)
def test_an_ordinary_file_gives_the_clean_result(read, content):
    assert read(content) == STATES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("T/K;P/bar\n300;1,234\n", r"line 2, column 2: .*could be 1\.234 or 1234; write 1,2340"),
        ("T/K;P/bar\n300;1.234\n", "could be 1.234 or 1234"),
        ("T/K;P/bar\n300,5;1.234\n", "could be 1.234 or 1234"),
        ('T/K,P/bar\n300.5,"1,234"\n', "could be 1.234 or 1234"),
        ("T/K,P/bar\n300,5,1\n", "line 2: the row has 3 cells"),
        ("T/K,P/bar\n\n3OO,1\n", "line 3, column 1: under 'T/K', '3OO' is not a temperature"),
        ("T/K,P/bar\n300,nan\n", "'nan' is not a number"),
        ("T/K,P/bar\n(40.5),1\n", r"'\(40.5\)' is not a number"),
        ("T/K,P/bar\n300,1_0\n", "'1_0' is not a number"),
        ("T/K,P/bar\n300,10²\n", "not a"),
        ("T/K,P/bar\n300,1e999\n", "too large"),
        ("T/K,P/bar\n300\n", "line 2, column 2: .*empty"),
        ("T/K,P/bar\nn/a,n/a\n300,1\n", "line 2, column 1"),
        ("T/K,P/pound\n300,1\n", "not a pressure"),
        ("T,P/bar\n300,1\n", r"no unit; write 'T \(K\)'"),
        ("T/K,P/bar\nF,bar\n300,1\n", "second unit"),
        ("T/K,T/F,P/bar\n300,80,1\n", "columns 1 and 2 are both T"),
        ("T/K,rho\n300,1\n", "no column is headed P, only 'T/K', 'rho'"),
        ("300,1\n310,2\n", "line 1: no column is headed T"),
        ('T/K,P/bar,note\n300,1,"open\n310,2,x\n', "line 2: a quote"),
        ("T/K,P/bar\n", "no rows"),
        ("", "no table"),
        (b"PK\x03\x04....", "workbook"),
    ],
)
def test_a_doubtful_file_is_refused_with_the_place(read, content, message):
    with pytest.raises(InputError, match=rf"in\.csv.*{message}"):
        read(content)


@pytest.mark.parametrize(
    ("heading", "name", "unit"),
    [
        ("T(F)", "T", "F"),
        ("t / ℃", "t", "°C"),
        ("P_kPa", "P", "kPa"),
        ("Pressure, psia", "Pressure", "psia"),
        ("Cp (J/(mol K))", "Cp", "J/(mol K)"),
        ("Cp/(J/mol K)", "Cp", "J/mol K"),
        ("x_methane", "x_methane", None),
    ],
)
def test_a_heading_has_a_name_and_a_unit(heading, name, unit):
    column = Column.parse(heading, 0)
    assert (column.name, column.unit) == (name, unit)


@pytest.mark.parametrize("top", ["mass,n\ng,-\n", "mass (lb),n\nlb,\n"])
def test_a_row_of_other_units_is_not_data(top):
    table = Table(iter(f"{top}1,2\n".splitlines(keepends=True)), "in.csv", ["mass"])
    assert table.column("mass").unit in ("g", "lb")
    assert [row.line for row in table] == [3]


def test_case_tells_time_from_temperature():
    table = Table(iter(["t (s),T (K)\n"]), "in.csv", ["T"])
    assert (table.column("t").index, table.column("T").index) == (0, 1)


def test_rows_know_their_lines():
    lines = 'title\nT,note\n1,"a\nb"\n\n2,\n'.splitlines(keepends=True)
    assert [row.line for row in Table(iter(lines), "in.csv", ["T"])] == [3, 6]


def test_rows_are_read_only_as_they_are_needed():
    lines = iter(["T\n", *["1\n"] * 5000])
    next(iter(Table(lines, "in.csv", ["T"])))
    assert len(list(lines)) > 3000


@given(st.text('TPK/,;\t"\n.-019e #()\0°', max_size=60))
def test_any_text_gives_states_or_a_message(text):
    try:
        found = states(Table(iter(f"T/K,P/Pa\n{text}\n".splitlines(True)), "in.csv", ["T", "P"]))
    except InputError as error:
        assert error.file == "in.csv"
    else:
        assert all(state[2] > 0 for state in found)
