import pytest

from cardreplay.connolly.tabular.headings import read_heading
from cardreplay.files.csvfile import Column


def read(text):
    return read_heading(Column.parse(text, 0))


@pytest.mark.parametrize(
    ("symbol", "name", "texts"),
    [
        ("x", "methane", "x_CH4|xC1|x(C1)|x_74-82-8|$x_{CH_4}$|x methane [mole fraction]"),
        ("x", "methane", "liquid methane|methane_x|Mole fraction - Methane (Liquid)"),
        ("x", "methane", "x_methane_calc|x_CH4 (mol/mol)|x_liq_methane"),
        ("y", "propane", "y_R-290|Vapor Phase Mole Frac. (propane)|Mole fraction of C3H8, Gas"),
        ("x", "n-butane", "x_nC4|x_n-C4|x-n-butane|x butane"),
        ("x", "isobutane", "x_iC4|x_i-butane"),
        ("y", "1", "y1|y_1|Y(1)|y[1]|y₁|y1,exp|y1 (exp)|y1exp|y1_calc|y1 / -"),
        ("x", "", "x|x (-)|x (mol/mol)|xexp|liquid mole fraction"),
        ("K", "ethane", "K_C2|Kethane|K-value ethane|k(C2H6)"),
        ("z", "methane", "CH4|z_methane|Methane mole fraction|feed methane"),
        ("fugacity", "methane", "f_methane (bar)|fugacity CH4 (psia)"),
        ("phi", "methane", "phi_CH4|Fugacity Coeff. (methane)"),
    ],
)
def test_a_heading_names_its_component(symbol, name, texts):
    for text in texts.split("|"):
        found = read(text)
        assert (found.symbol, found.name, found.others, found.size) == (symbol, name, (), 1), text


@pytest.mark.parametrize("text", ["x1 (%)", "x_methane/mol%", "100x1", "10^2 y1", "CH4 (mole %)"])
def test_percentages(text):
    assert read(text).size == 0.01


@pytest.mark.parametrize("text", ["x_C7+", "xC7+", "C7+", "y_heavies", "Mole fraction of tar"])
def test_an_unknown_component_is_noticed(text):
    assert read(text).others and not read(text).is_remark


def test_other_columns_are_no_components():
    texts = "T (K)|T_K|K|k (W/m K)|k (mW/m-K)|Z|z|Z_liq|Z factor|W (m/s)|No|year|u(x1)|dy|K_12|y/x"
    texts += "|x1/x2|vapor fraction|f (MPa)|phi|methane density|P methane (bar)|y_calc|y1_err|y_PR"
    assert [text for text in texts.split("|") if read(text) and not read(text).is_remark] == []
