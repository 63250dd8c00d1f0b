"""The users' values here are CoolProp's for propane, which Goodwin's program comes close to."""

import json

import pytest

SATURATED = {"liquid_density": 519.17, "vapor_density": 12.616}  # kg/m3 at 280 K and 581.69 kPa


@pytest.fixture
def replayed(compare):
    """The replayed values of a table of propane, by quantity or in order, and standard error."""

    def run(text, *words):
        outcome = compare(text, "propane", "--json", *words)
        assert outcome.status == 0, outcome.err
        values = [value for row in json.loads(outcome.out)["rows"] for value in row["values"]]
        return [(value["quantity"], value["replayed"]) for value in values], outcome.err

    return run


def near(*pairs, rel=0.01):
    return [(name, pytest.approx(value, rel=rel)) for name, value in pairs]


@pytest.mark.parametrize(
    ("heading", "quantity", "value"),
    [
        *[(f"{name} (m/s)", "sound_speed", 235.87) for name in ("u", "c", "w", "Sound Spd.")],
        ("rho_kg_m3", "density", 9.6429),
        ("\N{GREEK SMALL LETTER RHO}exp/(g/cc)", "density", 0.0096429),
        ("Dmolar [mol/m^3]", "density", 218.68),
        ("Specific volume (m3/kg)", "volume", 0.10370),
        ("Comp. Factor", "Z", 0.9166),
        ("Cp [kJ/kgK]", "Cp", 1.7985),
        ('"Molar heat capacity at constant volume, J/K/mol"', "Cv", 67.265),
    ],
)
def test_a_result_is_known_by_its_name_and_unit(replayed, heading, quantity, value):
    found, err = replayed(f"T (K),P (bara),{heading}\n300,5,{value}")
    assert (found, err) == (near((quantity, value), rel=0.02), "")


@pytest.mark.parametrize(
    "top",
    [
        "Temperature (K)\tPressure (kPa)\tDensity (l, kg/m3)\tDensity (v, kg/m3)",
        "T (K)\tP (kPa)\tLiquid Phase Density (kg/m3)\tSat. vapour density (kg/m3)",
        "T/K\tp/kPa\trho'/(kg/m3)\trho''/(kg/m3)",
        "T_K\tP_kPa\trhoL_kg_m3\trho_g_kg_m3",
        "\t\tLiquid\tVapor\nTemperature\tPressure\tDensity\tDensity\n(K)\t(kPa)\t(kg/m3)\t(kg/m3)",
        "T (K)\tP (kPa)\tDensity (kg/m3)\n\t\tliquid\tvapor",
    ],
)
def test_a_heading_names_a_saturated_phase(replayed, top):
    assert replayed(f"{top}\n280.00\t581.69\t519.17\t12.616")[0] == near(*SATURATED.items())


@pytest.mark.parametrize(
    ("heading", "liquid", "vapor"),
    [("Phase", "liquid", "vapor"), ("Q", "0", "1"), ("Quality", "Subcooled", "Superheated")],
)
def test_a_phase_column_decides_whatever_the_value(replayed, heading, liquid, vapor):
    rows = f"280,581.69,100,{liquid}\n280,581.69,100,{vapor}"
    found, _ = replayed(f"T (K),P (kPa),rho (kg/m3),{heading}\n{rows}")
    assert found == near(("density", 519.17), ("density", 12.616))


def test_a_label_is_not_a_phase(replayed):
    found, _ = replayed("state,T (K),P (MPa),rho (kg/m3)\nG,320,4,466")
    assert found == near(("density", 466.09))


def test_the_phase_option_serves_rows_that_name_none(replayed):
    found, _ = replayed("T (K),P (kPa),rho (kg/m3)\n280,581.69,500", "--phase", "vapor")
    assert found == near(("density", 12.616))


def test_on_the_line_the_nearer_phase_is_taken_and_named(replayed):
    found, err = replayed("T (K),P (kPa),rho (kg/m3)\n280,581.69,519\n280,581.69,12.6")
    assert found == near(("density", 519.17), ("density", 12.616))
    assert "line 2: this is on the saturation line" in err and "the vapor is taken" in err


def test_off_the_line_a_value_of_the_other_phase_is_remarked(replayed):
    found, err = replayed("T (K),P (kPa),rho (kg/m3)\n300,500,489\n300,700,489")
    assert found[0][1] == pytest.approx(9.6429, rel=0.01) and "if yours is a liquid" in err


def test_a_temperature_alone_is_a_saturated_state(replayed):
    found, _ = replayed("T (K),Psat (kPa),rho_l (kg/m3)\n280,580,519")
    assert found == near(("pressure", 581.69), ("liquid_density", 519.17))
    found, err = replayed("T (K),P (barg)\n280,4.8")
    assert found == near(("pressure", 5.8169 - 1.01325)) and "taken for vapor pressure" in err


def test_z_is_at_the_pressure_that_the_method_used(replayed):
    """Beyond his vapor pressure, Goodwin's vapor is the saturated one."""
    found, _ = replayed("T (K),P (kPa),Z,phase\n280,595,.87,vapor")
    assert found == near(("Z", 581.69 * 44.0956 / (12.616 * 8.31446 * 280)))


def test_a_quality_mixes_the_volumes(replayed):
    found, _ = replayed("T (K),x,v (m3/kg)\n280,0.25,0.02")
    assert found == near(("volume", 0.75 / 519.17 + 0.25 / 12.616))


def test_aligning_keeps_the_heat_of_vaporization(replayed):
    found, _ = replayed("T (K),hf (kJ/kg),hg (kJ/kg)\n280,0,1", "--align")
    assert found == near(("liquid_enthalpy", 0), ("vapor_enthalpy", 365.0))


def test_what_a_table_leaves_undefined_costs_no_row(replayed):
    top = "T (K)\tP (MPa)\tVolume (l/mol)\tCp (J/mol*K)\tCp/Cv\tCv (N)\tPhase"
    rows = "300\t0.0000\tinfinite\t73.7\t1.1\t1\tvapor\n300\t0.5\t4.57\tundefined\t1.2\t1\tvapor"
    found, err = replayed(f"{top}\n{rows}")
    assert found == near(("volume", 4.5728))
    assert "line 2: left out" in err and "column 5 left out" in err and "column 6 left out" in err


def test_a_heat_of_vaporization_is_not_the_vapors_enthalpy(replayed):
    found, err = replayed("T (K),Psat (kPa),Hvap (kJ/kg)\n280,580,365")
    assert found == near(("pressure", 581.69)) and "'Hvap (kJ/kg)' left out" in err


def test_a_measured_column_is_preferred_to_a_computed_one(compare):
    text = "T (K),P (bar),rho_calc (kg/m3),rho_exp (kg/m3)\n300,5,1,2"
    [row] = json.loads(compare(text, "propane", "--json").out)["rows"]
    assert [value["yours"] for value in row["values"]] == [2]


def test_units_turn_the_state_and_all_the_values(compare):
    text = "T (C),P (bar),rho (kg/m3)\n26.85,5,9.6429"
    result = json.loads(compare(text, "propane", "--units", "field", "--json").out)
    [row] = result["rows"]
    assert row["state"].startswith("540 R, 72.5188") and result["units"] == {
        "density": "lb-mol/ft3"
    }
    assert row["values"][0]["yours"] == pytest.approx(0.21868 / 16.01846, rel=1e-4)
    assert abs(row["values"][0]["percent_from_replayed"]) < 1


@pytest.mark.parametrize(
    ("text", "words", "method"),
    [
        ("T (K),P (bar),Z\n400,5,1", ["R290"], "propane"),
        ("T (K),P (bar),Z\n400,5,1", ["propene"], "propylene"),
        ("Isobaric data for Propane\nT (K),P (bar),Z\n400,5,1", [], "propane"),
        ("fluid,T (K),P (bar),Z\nC3H6,400,5,1", [], "propylene"),
        ("T (F),P (psia),K_methane,K_propane\n40,500,4,.3", [], "equilibrium"),
    ],
)
def test_the_method_is_chosen_by_the_file_and_the_names(compare, text, words, method):
    assert json.loads(compare(text, *words, "--json").out)["method"] == method


@pytest.mark.parametrize(
    ("text", "words", "message"),
    [
        ("T (K),rho (kg/m3)\n280,519", [], "no column is headed P"),
        ("T (K),Druck (bar),rho_l (kg/m3)\n280,50,525", [], "no column is headed P"),
        ("T (K),P (bar),x_CH4,Z\n300,5,.5,1", [], "a component's fraction"),
        ("fluid,T (K),P (bar),Z\nmethane,300,5,1", [], "'methane' is not propane"),
        ("T (K),P (bar),Z,phase\n280,5.8,.5,two-phase", [], "need their quality"),
        ("T (K),P (bar),Z\n300,5,1", ["methane"], "is for propane, not methane"),
        ("T (K),P (bar),Z\n300,5,1", ["--phase", "solid"], "give liquid or vapor"),
    ],
)
def test_a_state_that_is_not_understood_is_refused(compare, text, words, message):
    outcome = compare(text, "--method", "propane", *words)
    assert (outcome.status, outcome.out) == (2, "") and message in outcome.err


def test_a_plot_is_written_beside_the_table(compare, tmp_path):
    pytest.importorskip("matplotlib")
    path = tmp_path / "mine.svg"
    outcome = compare("T (K),P (bar),Z\n300,1,.98\n300,5,.92", "propane", "--plot", path)
    assert outcome.status == 0 and "0.92" in outcome.out and b"<svg" in path.read_bytes()
