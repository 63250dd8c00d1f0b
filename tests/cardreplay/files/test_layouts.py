"""Every table here holds the same two states, laid out as some program or person lays them out."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cardreplay.errors import InputError
from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Column, Table
from cardreplay.quantities.measures import conversion


def table(text, **options):
    lines = iter(f"{text}\n".splitlines(keepends=True))
    return Table(lines, "in.txt", [*TEMPERATURE, *PRESSURE], **options)


def read(text):
    found = table(text)
    t, p = found.column(*TEMPERATURE), found.column(*PRESSURE)
    rho = found.column("rho", "mass density", "Dmass")
    factor = conversion(rho.unit, "kg/m3")
    return [
        number
        for row in found
        for number in (
            row.temperature(t).to("K"),
            row.pressure(p).to("MPa"),
            row.number(rho) * factor,
        )
    ]


PLAIN = "300 0.5 9.643\n320 4 466.1"
LAYOUTS = {
    "numpy": "# T(K) P(MPa) rho(kg/m3)\n3.0e+02 5.0e-01 9.643e+00\n3.2e+02 4.0e+00 4.661e+02",
    "numpy, commas above blanks": f"# T (K), P (MPa), rho (kg/m3)\n{PLAIN}",
    "numpy, tabs above blanks": f"# T/K\tp/MPa\trho/(kg m-3)\n{PLAIN}",
    "numpy, blanks above commas": "# T [K] P [MPa] rho [kg m-3]\n" + PLAIN.replace(" ", ","),
    "numpy, units below": f"# T P rho\n# K MPa kg/m3\n{PLAIN}\n# end",
    "numpy, a title": f"# temperature and pressure\n# T (K) P (MPa) Mass density (g/L)\n{PLAIN}",
    "numpy, no brackets": f"# T K P in MPa mass density kg/m3\n{PLAIN}",
    "abbreviations": f"Temp. (K)  p_in_MPa  rho [kg/cu m]\n{PLAIN}",
    "MATLAB": f"% T / K   p / MPa   rho / kg m-3\n{PLAIN}",
    "R": '"T.K." "P.MPa." "rho..kg.m3."\n"1" 300 0.5 9.643\n"2" 320 4 466.1',
    "pandas": ",T_K,P_MPa,rho_kg_per_m3\n0,300,0.5,9.643\n1,320,4,466.1",
    "pandas, to_string": """\
    case  T (K)  P (MPa)  mass density (kg/m3)  Z
0  run a  300.0      0.5                 9.643  1
1      b  320.0      4.0               466.100

[2 rows x 5 columns]""",
    "pandas, two levels": """\
       T    P      rho
       K  MPa    kg/m3
0  300.0  0.5    9.643
1  320.0  4.0  466.100""",
    "pandas, a named index": """\
       P (MPa)  rho (kg/m3)
T (K)
300.0      0.5        9.643
320.0      4.0      466.100""",
    "Markdown": "| T (K) | P (MPa) | rho (kg/m3) |\n|--:|--:|--:|\n|300|.5|9.643|\n|320|4|466.1|",
    "LaTeX": "T (K) & P (MPa) & rho (kg/m$^3$) \\\\\n\\hline\n"
    "300 & .5 & 9.643 \\\\\n320 & 4 & 466.1 \\\\",
    "Fortran": """\
1 PROPANE          PAGE  1

        T        P       Z         RHO
       (K)     (BAR)             (G/CC)
   ------------------------------------
   300.000    5.000   .9166  9.6430D-03
   320.000   40.000          4.6610D-01""",
    "REFPROP": "1: propane\n\n\tTemperature\tPressure\trho\n\t(K)\t(MPa)\t(kg/m³)\n"
    "1\t300.00\t0.50000\t9.6430\n2\t320.00\t4.0000\t466.10",
    "ThermoML": '"Temperature, K","Pressure, kPa","Mass density, kg/m3"\n'
    "300,500,9.643\n320,4000,466.1",
    "CoolProp": "T,P,Dmass\n300,5e5,9.643\n320,4e6,466.1",
    "tabs that line up": "Temperature (K)\tP (MPa)\trho (kg/m3)\n300\t\t.5\t9.643\n320\t\t4\t466.1",
    "tabs, and blanks in a cell": "my note\tT/K\tP/MPa\trho/(g/L)\na b\t300\t.5\t9.643\n"
    "c\t320\t4\t466.1",
    "a paper": f"T/K p/MPa rho_exp/kg·m⁻³\n{PLAIN}\nUncertainties are u(T) = 0.01 K and 0.1 kPa.",
    "isotherms": "p/MPa  rho/kg m-3\nT = 300 K\n0.5  9.643(2)\nT/K = 320\n4  466.1 ± 0.2",
    "powers of ten": "T/K,p/10⁵ Pa,10^-3 rho/(kg/m3)\n300,5,.009643\n320,40,.4661",
    "two units": "T (C),T (K),P/Pc,P (bar),rho (g/L)\n26.85,300,.1,5,9.643\n46.85,320,.9,40,466.1",
    "reduced T": f"T(K) P(MPa) rho(g/L) TR\n{PLAIN}".replace("3\n", "3 .81\n") + " .87",
    "thousands": 'T/K,P/kPa,rho/(g/L)\n300,500,9.643\n320,"4,000",466.1\nTotal,"4,500.0"',
    "points, by T": "T (K)\tP (MPa)\trho (kg/m3)\n300.000\t5e-1\t9.643\n320.000\t4.000\t466.100",
    "commas, by T": "T (K);P (MPa);rho (kg/m3)\n300,000;5e-1;9,643\n320,000;4,000;466,100",
    "points, by density": "T (K)\tP (kPa)\trho (kg/m3)\n300\t500\t9.643\n320\t4000\t466.100",
}


@pytest.mark.parametrize("kind", LAYOUTS)
def test_every_layout_gives_the_same_states(kind):
    assert read(LAYOUTS[kind]) == pytest.approx([300, 0.5, 9.643, 320, 4, 466.1])


@pytest.mark.parametrize(
    ("heading", "name", "unit"),
    [
        ("Density (l, kg/m3)", "Density (l)", "kg/m3"),
        ("Mass density, kg/m3 (Gas)", "Mass density (Gas)", "kg/m3"),
        ("cp_J_kgK", "cp", "J_kgK"),
        ("rho_l_kg_m3", "rho_l", "kg_m3"),
        ("Cp/(kJ/kg)/K", "Cp", "(kJ/kg)/K"),
        ("TempC", "Temp", "C"),
        ("t in °C", "t", "°C"),
        ("Gauge pressure (kPa)", "pressure", "kPa gauge"),
        ("P_abs [bar]", "P", "bar"),
        ("h_f", "h_f", None),
        ("K_C1", "K_C1", None),
        ("x(CH4)", "x", "CH4"),
        ("Tr", "Tr", None),
    ],
)
def test_a_heading_is_divided_where_its_unit_begins(heading, name, unit):
    column = Column.parse(heading, 0)
    assert (column.name, column.unit) == (name, unit)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("T/K P/bar Z rho/(g/L)\n300 5 .9 9.6\n300 5 9.6", "line 3: the row has 3 cells"),
        ("T/K P/bar rho/(g/L)\n300 5 9.6 1\n300 5 9.6 1", "line 1"),
        ("T/K,P/bar,rho/(g/L)\n300,5,9.6\nT/C,P/bar,rho/(g/L)\n30,5,9.5", "line 3: a second table"),
        ("T P rho\nK bar g/L\n300 5 9.6\nC bar g/L\n30 5 9.5", "line 4: a second table"),
        ("T/K;P/bar;rho/(g/L)\n300,5", "empty"),
        ("T/K\tP/kPa\trho/(g/L)\n300\t101.325\t2", "could be 101.325 or 101325"),
        ("Reference state: T = 273.15 K\nP/bar,rho/(g/L)\n5,9.6", "no column is headed T"),
        ("300 5 9.6\n320 4 466", "put a row of headings"),
    ],
)
def test_no_cell_is_taken_for_another_columns(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_row_that_is_left_out_is_warned_of(capsys):
    assert len(read("T/K,P/bar,rho/(g/L)\n300,5,9.6\n...,...,...\nSource: a book")) == 3
    assert capsys.readouterr().err.count("is not data") == 2


def test_short_rows_of_a_wide_table_stay_short():
    headings = ",".join(f"c{number}" for number in range(13_000))
    assert [len(row.cells) for row in table(f"T/K,P/Pa,{headings}\n1,2\n3,4")] == [2, 2]


def test_too_many_rows_are_refused_before_any_is_read():
    text = "Run 1 of 2\nT/K,rho/(kg/m3)\n# 5 rows\n" + "1,2\n\n" * 5
    assert len(list(table(text, most_rows=5))) == 5
    with pytest.raises(InputError, match="more than 4 rows"):
        table(text, most_rows=4)


@given(st.text('TPK/=  \t"\n\n.-019e#()|', max_size=60), st.sampled_from(["", "T/K P/Pa\n1  2\n"]))
def test_any_text_gives_rows_or_a_message(text, top):
    try:
        rows = list(table(top + text))
    except InputError as error:
        assert error.file == "in.txt"
    else:
        assert all(len(row.cells) <= len(row.table.columns) for row in rows)
