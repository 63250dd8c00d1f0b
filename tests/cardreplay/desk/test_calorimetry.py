import pytest

from cardreplay.desk.calorimetry import connolly, read_runs, reduce_run
from cardreplay.desk.calorimetry.reduction import equation_1
from cardreplay.errors import InputError, NoSolution
from cardreplay.quantities.units import Temperature
from cardreplay.reference import realfluid

library = pytest.importorskip("CoolProp.CoolProp")

HEADINGS = "liquid,mass (g),T (C),heat capacity (J/K)\n"
ROWS = "hexane,20,30,570\nhexane,20,60,580\nhexane,200,30,980\nhexane,200,60,1010\n"


@pytest.fixture
def runs(tmp_path):
    def read(text, encoding="utf-8", liquid=None):
        (tmp_path / "bomb.csv").write_text(text, encoding)
        return read_runs(tmp_path / "bomb.csv", liquid)

    return read


@pytest.mark.parametrize("t", [300, 400, 480])
def test_equation_1_turns_a_simulated_bomb_into_the_liquids_cp(t):
    def heat_capacity(moles, volume=1e-3):
        cold, hot = (
            library.PropsSI("Umolar", "Dmolar", moles / volume, "T", t + step, "Hexane")
            for step in (-0.001, 0.001)
        )
        return moles * (hot - cold) / 0.002

    phases = realfluid.saturation("hexane", temperature=t)
    apparent = (heat_capacity(4) - heat_capacity(2)) / 2
    assert equation_1(apparent, phases.liquid, phases.vapor) == pytest.approx(phases.liquid.cp)


def test_the_scatter_of_table_i_is_what_he_states():
    assert sum(len(run.measurements) for run in connolly()) == 171
    scatter = [reduce_run(run).scatter for run in connolly()]
    assert scatter == pytest.approx([0.006, 0.004, 0.005], abs=0.0007)


def test_a_stand_in_is_named_and_gives_no_real_fluid_value():
    reduction = reduce_run(connolly()[1])
    assert reduction.stand_in == "cyclohexane"
    assert all("stands in" in point.remark for point in reduction.points)
    assert all(realfluid.known(point.real_fluid) is None for point in reduction.points)


def test_the_example_file_gives_back_the_cp_it_was_computed_from(root):
    (run,) = read_runs(root / "examples" / "calorimetry" / "heptane.csv")
    for point in reduce_run(run, degree=2).points:
        kelvin = point.temperature.to("K")
        expected = library.PropsSI("C", "T", kelvin, "Q", 0, "Heptane") / 1000
        assert point.cp == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("m (lb),T (F),q/dT (Btu/R)\n0.5,212,0.25\n", "utf-8"),
        ("Weight [lb.];Temperature [°F];Q/ΔT [B.t.u./°F]\n0,5;212;0,25\n", "utf-16"),
        ("Run 7\n\nmass (kg),T/K,C (kJ/K)\n0.226796185,373.15,0.474775134\n", "utf-8-sig"),
        ("mass (g),T (C),heat capacity (cal/°C)\n226.796185,100,113.473980\n", "cp1252"),
    ],
)
def test_units_and_spellings_give_the_same_measurement(runs, text, encoding):
    (run,) = runs(text, encoding, "hexane")
    ((mass, temperature, capacity),) = run.measurements
    assert (mass, temperature.to("K"), capacity) == pytest.approx((0.226796185, 373.15, 474.775134))


def test_liquids_in_one_file_are_kept_apart(runs):
    found = runs(HEADINGS + ROWS + ROWS.replace("hexane", "octane") + "n-Hexane,20,45,575\n")
    assert [(run.liquid, len(run.measurements)) for run in found] == [("hexane", 5), ("octane", 4)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADINGS.replace(" (g)", "") + ROWS, "line 1, column 2: 'mass' needs one of the units"),
        (HEADINGS.replace("J/K", "J/K/g") + ROWS, "column 4"),
        (HEADINGS.replace("J/K", "J/(g K)") + ROWS, "column 4"),
        (HEADINGS + ROWS + "hexane,-1,30,570\n", "line 6, column 2"),
        (HEADINGS + ROWS + ",20,30,570\n", "name the liquid"),
        (HEADINGS.replace("liquid", "day") + ROWS, "--liquid"),
        (HEADINGS + ROWS.replace("200", "20"), "has one sample"),
        (HEADINGS + ROWS + "hexane,21,30,570\n", "21 g sample of hexane needs 2 temperatures"),
        (HEADINGS + ROWS.replace("200,30", "200,90"), "share no range"),
        (HEADINGS + ROWS.replace("hexane", "ichor"), "--stand-in"),
    ],
)
def test_bad_measurements_get_a_message(runs, text, message):
    with pytest.raises(InputError) as error:
        reduce_run(runs(text)[0])
    assert message in str(error.value)


def test_what_has_no_heat_capacity_is_no_solution(runs):
    with pytest.raises(NoSolution, match="no bubble point"):
        reduce_run(runs(HEADINGS + ROWS)[0], [Temperature(600, "K")])
    with pytest.raises(NoSolution, match="no more heat"):
        reduce_run(runs(HEADINGS + ROWS.replace(",200,", ",2,"))[0])


def test_extrapolation_and_a_wrong_unit_are_warned_of(runs):
    (run,) = runs(HEADINGS + ROWS)
    assert reduce_run(run).warnings == ()
    assert "extrapolated" in reduce_run(run, [Temperature(90, "C")]).warnings[0]
    assert (
        "check the units" in reduce_run(runs(HEADINGS.replace("J/", "cal/") + ROWS)[0]).warnings[0]
    )


def test_a_temperature_may_be_a_text_but_needs_its_unit():
    pytest.importorskip("CoolProp")
    hexane = connolly()[0]
    assert reduce_run(hexane, ["100F"]).points[0].cp == pytest.approx(0.5559, rel=0.007)
    for arguments in ({"temperatures": [300]}, {"degree": 0}):
        with pytest.raises(InputError):
            reduce_run(hexane, **arguments)
