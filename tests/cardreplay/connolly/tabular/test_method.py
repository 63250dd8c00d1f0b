"""Users' tables through `compare`. Their values are CoolProp's, which the decks are close to."""

import json

import pytest

BINARY = "277.6,19.998,0.1,0.66867\n277.6,34.952,0.2,0.77652\n"
PAIR = ("methane", "propane")


@pytest.fixture
def compare(cli, tmp_path):
    def run(text, *words):
        (path := tmp_path / "a.csv").write_text(text, "utf-8")
        return cli("compare", path, *words, "--json")

    return run


def off(outcome):
    """The method, and each row's percentages from the decks by quantity."""
    assert outcome.status == 0, outcome.err
    document = json.loads(outcome.out)
    return document["method"], [
        {each["quantity"]: each["percent_from_replayed"] for each in row["values"]}
        for row in document["rows"]
    ]


def near(*names, percent=5):
    return dict.fromkeys(names, pytest.approx(0, abs=percent))


@pytest.mark.parametrize(
    ("headings", "words"),
    [
        ("T_K,P_bar,x_CH4,y_CH4", PAIR),
        ("T/K,P/bar,x1,y1", ("C1", "R290")),
        ("T/K,P/bar,x2,y2", PAIR[::-1]),
        ("T/K,P/bar,x,y", PAIR),
        ("Methane (1) + propane (2)\nT/K,P/bar,x1,y1", ()),
    ],
)
def test_components_go_by_any_name_or_by_number(compare, headings, words):
    expected = "equilibrium", [near("x_methane", "y_methane")] * 2
    assert off(compare(f"{headings}\n{BINARY}", *words)) == expected


def test_a_third_component_is_not_dropped(compare):
    text = (
        "T (K),P (bar),x_methane,x_ethane,x_nC4,y_methane,y_nC4\n270,34.666,.15,.55,.3,.55614,.0248"
    )
    assert off(compare(text))[1] == [
        near("x_methane", "x_ethane", "y_methane", "y_n-butane", percent=12)
    ]


@pytest.mark.parametrize("extra", ["y_calc", "y_mine", "y_methane_calc", "u(y)", "K_eq"])
def test_a_column_that_is_no_component_is_left_out_with_a_warning(compare, extra):
    outcome = compare(f"T (K),P (bar),y_methane,{extra}\n277.6,19.998,0.66867,0.8", *PAIR)
    assert (
        off(outcome)[1] == [near("y_methane", percent=2)] and f"'{extra}' left out" in outcome.err
    )


@pytest.mark.parametrize(
    ("text", "words", "message"),
    [
        ("x_methane,x_ethane,x_N2\n270,30,.15,.8,.05", (), "nitrogen"),
        ("x_methane,x_ethane,x_C7+\n270,30,.15,.845,.005", (), "seems to be a component"),
        ("x_methane,x_heavies\n270,30,.15,.3", PAIR, "seems to be a component"),
        ("x_methane,x_ethane\n270,30,.15,.55", (), "is a component missing"),
        ("x_methane,y_methane\n270,18.074,10.0,71.21", PAIR, "mol%"),
        ("x_methane,y_methane\n270,18.074,0.1,-0.7", PAIR, "not a mole fraction"),
        ("w_methane\n270,18.074,0.1", PAIR, "give a mole fraction"),
        ("x1,y1\n270,18.074,0.1,0.7", (), "in their order"),
        ("x3,y1\n270,18.074,0.1,0.7", PAIR, "none of methane, propane"),
    ],
)
def test_a_table_that_would_be_misread_is_refused(compare, text, words, message):
    status, out, err = compare(f"T (K),P (bar),{text}", *words)
    assert (status, out) == (2, "") and message in err


def test_a_ternarys_edges_are_binaries_and_its_corner_a_vapor_pressure(compare):
    text = "T (K),P (bar),x_methane,x_ethane,x_propane,y_methane,liquid density (kg/m3)\n"
    text += "270,18.074,.1,0,.9,.7121,\n270,10.424,0,.4,.6,0,\n270,4.304,0,0,1,0,532.8"
    outcome = compare(text, "--method", "equilibrium")
    first, second, pure = off(outcome)[1]
    assert first == near("x_methane", "y_methane") | {"x_ethane": None}
    assert second["x_ethane"] == pytest.approx(0, abs=5)
    assert pure["liquid_density"] == pytest.approx(0, abs=3) and "vapor pressure" in outcome.err


def test_each_states_warnings_are_kept(compare):
    outcome = compare("T (K),P (bar),K_methane,K_propane\n200,15,3,0.02")
    assert "unreliable" in outcome.err and json.loads(outcome.out)["rows"][0]["remarks"]


@pytest.mark.parametrize(
    ("text", "method", "found"),
    [
        ("T (K),x1,P (bar),y1\n277.6,0.2,34.952,0.77652", "bubble", ("pressure", "y_methane")),
        ("T (K),P_bub (barg),x1\n277.6,33.94,0.2", "bubble", ("pressure",)),
        ("T (K),P (bar),x1\n270,4.304,0", "bubble", ("pressure",)),
        ("T (K),y1,P (MPa)\n277.6,0.66867,1.9998", "dew", ("pressure",)),
        ("T (K),y1,P_dew (MPa),x1\n277.6,0.66867,1.9998,0.1", "dew", ("pressure", "x_methane")),
        # By the lever rule, from the first state's x and y.
        ("T (K),P (bar),z1,V/F\n277.6,34.952,0.5,0.5204", "flash", ("vapor_fraction",)),
    ],
)
def test_the_headings_choose_the_question(compare, text, method, found):
    assert off(compare(text, *PAIR)) == (method, [near(*found)])


def test_a_nist_isotherm_of_methane_has_both_phases_at_the_vapor_pressure(compare):
    text = "Temperature (K)\tPressure (MPa)\tDensity (mol/l)\tEnthalpy (kJ/mol)\tPhase\n"
    text += "170\t1\t0.79596\t9.6\tvapor\n170\t2.3283\t2.4294\t8.8\tvapor\n"
    text += "170\t2.3283\t19.355\t3.6\tliquid\n"
    outcome = compare(text, "methane")
    assert off(outcome) == ("state", [near("density", percent=2)] * 3)
    assert "'Enthalpy (kJ/mol)' left out" in outcome.err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x_methane,rho (kg/m3),Z\n320,6,0.9,43.37,0.9071", ("methane", "ethane")),
        ("CH4 (mol%),C2H6 (mol%),rho (kg/m3),z\n320,6,90,10,43.37,0.9071", ()),
        ("rho (kg/m3),Z\n320,6,43.37,0.9071", ("methane=0.9", "ethane")),
    ],
)
def test_a_mixtures_one_phase(compare, text, words):
    expected = "state", [near("density", "Z", percent=0.3)]
    assert off(compare(f"T (K),P (MPa),{text}", *words)) == expected


def test_a_saturation_table_needs_no_pressure(compare):
    text = "T (K),Psat (bar),rho_liq (kg/m3)\n230,7.0018,481.29"
    assert off(compare(text, "ethane")) == (
        "state",
        [near("pressure", "liquid_density", percent=2)],
    )


@pytest.mark.parametrize("units", [(), ("--units", "si")])
@pytest.mark.parametrize(
    ("words", "method", "count"),
    [
        ("methane propane -T 40F -P 500psia,20psia", "equilibrium", 12),
        ("ethane methane ethylene -T 0C -P 45bar --liquid ethane=0.6", "equilibrium", 15),
        ("methane propane -T 300K --liquid methane=0.2", "bubble", 13),
        ("methane propane -T 300K --vapor methane=0.4", "dew", 13),
        ("propane -T 300K", "bubble", 9),
        ("methane propane -T 300K -P 50bar --feed methane=0.5", "flash", 13),
        ("propane -T 300K -P 50bar", "state", 5),
        ("methane=0.9 ethane -T 300K -P 50bar,1e6bar", "state", 6),
    ],
)
def test_what_sweep_writes_compare_reads(cli, compare, words, method, count, units):
    outcome = compare(cli("sweep", *words.split(), *units).out)
    found, [row, *_] = off(outcome)
    assert (found, len(row), row) == (method, count, near(*row, percent=1e-6))
    assert "left out" not in outcome.err
