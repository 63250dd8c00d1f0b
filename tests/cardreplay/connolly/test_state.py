import json
import subprocess
import sys

import pytest

import cardreplay
from cardreplay.connolly.doubts import phase_deviation
from decks.constants import COMPONENTS

NAMES = ("ethane", "methane", "ethylene")
X = (0.6308, 0.1948, 0.1744)
K = (0.76395, 1.82682, 0.93027)
# Table VIII: each phase's fractions, and its density, S and H.
TABLE_VIII = {
    "liquid": (X, (0.7619401, -3.39575, -3857.87)),
    "vapor": ([x * k for x, k in zip(X, K, strict=True)], (0.2564352, None, None)),
}


def table_viii(phase):
    fractions = dict(zip(NAMES, TABLE_VIII[phase][0], strict=True))
    return cardreplay.state(fractions, "32F", "734.8psia")


def test_table_viiis_phases_have_their_printed_properties_and_equal_fugacities():
    liquid, vapor = table_viii("liquid").replayed, table_viii("vapor").replayed
    assert (liquid.phase, vapor.phase) == ("liquid", "vapor")
    found = liquid.density, liquid.entropy, liquid.enthalpy
    assert found == pytest.approx(TABLE_VIII["liquid"][1], rel=1e-3)
    assert vapor.density == pytest.approx(TABLE_VIII["vapor"][1][0], rel=1e-3)
    assert liquid.fugacity == pytest.approx(vapor.fugacity, rel=1e-3)


@pytest.mark.parametrize("name", COMPONENTS)
def test_a_pure_fluids_parameters_are_table_viis(name):
    found = cardreplay.state(name, "400K", "10bar").replayed
    assert found.parameters == pytest.approx(COMPONENTS[name].bwr(), rel=2e-5)


@pytest.mark.parametrize(
    ("mixture", "temperature", "pressure", "phase"),
    [
        ("methane", "25C", "1atm", "vapor"),
        ("methane", "300K", "300bar", "vapor"),
        ("methane", "191.5K", "47bar", "vapor"),
        ("methane", "150K", "20bar", "liquid"),
        # Propane boils at 9.98 bar (NIST), and both densities exist on either side.
        ("propane", "300K", "9.9bar", "vapor"),
        ("propane", "300K", "10.1bar", "liquid"),
        ("propane", "320K", "235bar", "liquid"),
        ("nC4", "230K", "160bar", "liquid"),
        (["C1=0.3", "C2=0", "C3"], "300K", "100bar", "liquid"),
    ],
)
def test_the_stable_phase_is_found_within_a_thousandth(mixture, temperature, pressure, phase):
    result = cardreplay.state(mixture, temperature, pressure)
    assert (result.replayed.phase, result.replayed.lost) == (phase, [])
    assert phase_deviation(result.replayed, result.reference) < 0.001
    assert result.replayed.enthalpy == pytest.approx(result.reference.enthalpy, rel=2e-3)


def test_json_in_si_has_methanes_measured_density(cli):
    """NIST has 2.18 mol/L."""
    status, out, err = cli("state", "CH4", "-T", "300K", "-P", "50bar", "--json", "--units", "si")
    report = json.loads(out)
    assert (status, err, report["units"]["fugacity"]) == (0, "", "Pa")
    for side in (report["replayed"], report["reference"]):
        assert side["density"] == pytest.approx(2.18, rel=0.005)
        assert side["Z"] == pytest.approx(5000 / (side["density"] * 8.314462 * 300), rel=2e-4)
        # Benedict, Webb and Rubin's own constants, in L, mol, atm and K.
        constants = {"B0": 0.0426, "A0": 1.855 * 101325, "C0": 22570 * 101325, "gamma": 0.006}
        assert {name: side["parameters"][name] for name in constants} == pytest.approx(
            constants, rel=0.003
        )


def test_the_real_fluid_stands_beside_the_decks():
    pytest.importorskip("CoolProp")
    result = cardreplay.state({"C1": 0.9, "C2": 0.1}, "300K", "50bar", modern=True)
    assert result.real_fluid.fugacity == pytest.approx(result.replayed.fugacity, rel=0.005)
    assert result.real_fluid.entropy == pytest.approx(result.replayed.entropy, rel=0.1)


@pytest.mark.parametrize(
    ("words", "warning"),
    [
        ("C1=0.5 C3 -T 300K -P 50bar", "would split"),
        ("ethylene=0.588 ethane -T 508R -P 582psia", "would split"),
        ("propane -T 300K -P 9bar --phase liquid", "this liquid is metastable"),
        ("propane -T 300K -P 12bar --phase vapor", "this vapor is metastable"),
        ("methane -T 300K -P 1kPa", "every column is for 0.15 psia"),
        ("methane -T 500K -P 700bar", "no fugacity of methane"),
        ("methane -T 115K -P 0.5bar", "enthalpy, entropy"),
    ],
)
def test_a_doubtful_state_gets_its_numbers_and_a_warning(cli, words, warning):
    status, out, err = cli("state", *words.split(), "--json")
    report = json.loads(out)
    assert (status, warning in err) == (0, True)
    assert report["replayed"]["density"] == pytest.approx(report["reference"]["density"], rel=0.04)


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("propane -T 300K -P 50bar --phase vapor", 1, "has no vapor"),
        ("methane -T 300K -P 50bar --phase liquid", 1, "has no liquid"),
        ("methane -T 300K -P 50bar --phase solid", 2, "liquid or vapor"),
        ("methane ethane -T 300K -P 50bar", 2, "no fraction of methane or ethane"),
        ("methane=90 ethane=10 -T 300K -P 50bar", 2, "from 0 to 1"),
        ("methane=0.9 -T 300K -P 50bar", 2, "sum to 0.9"),
        ("methane=0.5 CH4 -T 300K -P 50bar", 2, "different components"),
        ("C1=0.4 C2=0.2 C3=0.2 nC4 -T 300K -P 50bar", 2, "one to three"),
        ("methane=1e-12 ethane -T 300K -P 50bar", 2, "punched as zero"),
        ("iC4 -T 300K -P 50bar", 2, "isobutane"),
        ("methane -T 300K -P 50bar --listing --json", 2, "exclude each other"),
    ],
)
def test_what_cannot_be_had_gets_a_message(cli, words, status, message):
    found = cli("state", *words.split())
    assert (found[0], found.out, message in found.err) == (status, "", True)


def test_the_listing_and_the_page_have_the_punched_density(cli, tmp_path):
    words = ("state", "methane", "-T", "80F", "-P", "700psia")
    digits = f"{json.loads(cli(*words, '--json').out)['replayed']['density']:.7f}"
    assert digits[1:] in cli(*words, "--listing", "--html", tmp_path / "a.html").out
    assert digits in (tmp_path / "a.html").read_text("utf-8")


def test_the_decks_alone_need_no_numpy():
    script = """
import sys
sys.modules["numpy"] = None
from cardreplay.connolly import report, state
for words, pressure in (["C1"], "50bar"), (["C3"], None), (["C1", "C3"], "5bar"):
    result = state.ask(words, "300K", pressure, reference=False)
    print(bool(report.rows(result)), "one phase" in result.failure)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == ["True", "False", "True", "False", "False", "True"]
