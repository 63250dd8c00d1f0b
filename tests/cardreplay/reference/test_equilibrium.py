import itertools

import numpy as np
import pytest

from cardreplay.connolly.converged import critical_constants, reference_equilibrium, reference_fluid
from cardreplay.errors import InputError
from cardreplay.reference.equilibrium import Status, wilson_k

ALL = ["methane", "ethylene", "ethane", "propane", "n-butane"]
TERNARY, BINARY = ["ethane", "methane", "ethylene"], ["methane", "propane"]


def solve(names, fahrenheit, psia, first=None, **options):
    return reference_equilibrium(names, np.add(fahrenheit, 459.69), psia, first, **options)


def bubble_points(names, t, x):
    """An independent way to the answer: plain substitution for the pressure and vapor."""
    fluid = reference_fluid(names)
    y = x * wilson_k(critical_constants(names), t, np.ones(len(t)))
    p, y = y.sum(axis=1), y / y.sum(axis=1, keepdims=True)
    for _ in range(80):
        liquid = fluid.properties(t, fluid.density(t, p, x, "liquid"), x)
        vapor = fluid.properties(t, fluid.density(t, p, y, "vapor"), y)
        y = x * np.exp(liquid.ln_phi - vapor.ln_phi)
        total = y.sum(axis=1)
        p, y = p * total, y / total[:, None]
    return p, y, (np.abs(total - 1) < 1e-11) & (liquid.density > 1.1 * vapor.density)


@pytest.mark.parametrize(
    ("names", "state", "printed", "tolerance"),
    [
        (TERNARY, (-155.2, 147, 0.1049), [0.047, 2.177, 0.120], 0.002),  # Table IX
        (TERNARY, (-108.4, 514.4, 0.0440), [0.186, 1.254, 0.295], 0.001),
        (TERNARY, (32, 734.8, 0.6308), [0.76395, 1.82682, 0.93027], 0.001),  # Table VIII
        (BINARY, (40, 100), [18.08, 0.8119], 0.01),  # Table XI
        (BINARY, (40, 500), [3.875, 0.2744], 0.001),
        (BINARY, (40, 1000), [1.960, 0.2972], 0.001),
    ],
)
def test_k_is_that_of_the_thesis(names, state, printed, tolerance):
    assert solve(names, *state).K.tolist() == pytest.approx(printed, abs=tolerance)


@pytest.mark.parametrize(
    "names", [*itertools.combinations(ALL, 2), *itertools.combinations(ALL, 3)]
)
def test_every_bubble_point_of_another_method_is_found(names):
    random = np.random.default_rng(1950)
    # Colder liquids can be metastable, which the other method would not notice.
    x = random.dirichlet([0.7] * len(names), 30)
    t = random.uniform(380, np.maximum(385, x @ np.array(critical_constants(names))[:, 0]))
    with np.errstate(all="ignore"):
        p, y, known = bubble_points(names, t, x)
    assert known.sum() >= 10
    t, p, x, y = t[known], p[known], x[known], y[known]
    # With the heaviest component fixed, there is only one solution.
    found = reference_equilibrium(names[::-1], t, p, x[:, -1] if len(names) == 3 else None)
    assert found.x[:, ::-1] == pytest.approx(x, abs=1e-7)
    assert found.y[:, ::-1] == pytest.approx(y, abs=1e-7)
    assert found.liquid.fugacity == pytest.approx(found.vapor.fugacity, rel=1e-12)
    assert found.liquid.pressure == pytest.approx(p, rel=1e-8)


@pytest.mark.parametrize(
    ("names", "t", "x"),
    [
        (["propane", "ethylene", "ethane"], 520, [0.9999, 0.00004, 0.00006]),  # little room
        (["methane", "ethylene", "ethane"], 450, [0.1, 0.4, 0.5]),  # close K
        (["ethane", "methane", "propane"], 500, [0.0, 0.2, 0.8]),  # the first is absent
        (["methane", "ethane", "n-butane"], 500, [0.05, 1e-6, 0.949999]),  # a trace
    ],
)
def test_awkward_ternaries_are_solved(names, t, x):
    (p,), _, (known,) = bubble_points(names, np.array([t], dtype=float), np.array([x]))
    assert known
    assert reference_equilibrium(names, t, p, x[0]).x.tolist() == pytest.approx(x, rel=1e-4)


def test_solutions_go_on_without_a_gap_up_to_the_critical_point():
    found = solve(BINARY, 40, np.arange(1400, 1520, 0.5))
    last = np.flatnonzero(found.converged)[-1]
    assert (np.diff(found.K[: last + 1, 0]) < 0).all()
    assert 1 < found.K[last, 0] < 1.02
    assert (found.status[last + 1 :] == Status.TRIVIAL).all()


def test_no_cold_solution_is_unstable():
    names, random = ["methane", "ethylene", "n-butane"], np.random.default_rng(604)
    t, p = random.uniform(260, 330, 300), random.uniform(20, 300, 300)
    found = reference_equilibrium(names, t, p, random.uniform(0.2, 0.9, 300))
    fluid, trials = reference_fluid(names), random.dirichlet([0.4] * 3, 1000)
    assert found.converged.sum() >= 30
    for row in np.flatnonzero(found.converged)[:30]:
        other = fluid.properties(t[row], fluid.density(t[row], p[row], trials), trials)
        distance = (trials * np.log(other.fugacity / found.liquid.fugacity[row])).sum(axis=1)
        assert distance.min() > -1e-9


def test_a_liquid_that_would_split_in_two_is_no_solution():
    names, t, x = ["n-butane", "methane", "ethylene"], 271.13, np.array([[0.334, 0.305, 0.361]])
    (p,), _, (known,) = bubble_points(names, np.array([t]), x)
    assert known
    assert reference_equilibrium(names, t, p, 0.334).status == Status.NO_TWO_PHASE


@pytest.mark.parametrize(
    ("names", "state", "status"),
    [
        (BINARY, (40, 50), Status.NO_TWO_PHASE),  # below propane's vapor pressure
        (BINARY, (-200, 300), Status.NO_TWO_PHASE),  # above methane's
        (BINARY, (40, 2000), Status.TRIVIAL),
        (BINARY, (250, 500), Status.TRIVIAL),  # above propane's critical temperature
        (TERNARY, (32, 100, 0.63), Status.NO_TWO_PHASE),  # Equation 59 would give x < 0
        (TERNARY, (32, 734.8, 0.95), Status.NO_TWO_PHASE),
        (TERNARY, (32, 734.8, 1.0), Status.NO_TWO_PHASE),
        (TERNARY, (32, 734.8, -0.1), Status.NO_TWO_PHASE),
        (TERNARY, (np.nan, 734.8, 0.5), Status.NO_TWO_PHASE),
    ],
)
def test_a_state_without_a_solution_has_a_status_and_no_numbers(names, state, status):
    found = solve(names, *state)
    assert found.status == status
    assert np.isnan([*found.K, *found.x, *found.y, found.liquid.density, found.vapor.z]).all()


def test_the_order_of_the_components_does_not_matter():
    # Some of these cold states have two solutions.
    fahrenheit, psia = np.full(60, -127.0), np.linspace(270, 285, 60)
    one = solve(["methane", "ethylene", "ethane"], fahrenheit, psia, 0.5113)
    other = solve(["methane", "ethane", "ethylene"], fahrenheit, psia, 0.5113)
    assert 0 < one.converged.sum() < 60
    assert one.x == pytest.approx(other.x[:, [0, 2, 1]], abs=1e-9, nan_ok=True)


def test_states_broadcast_and_each_equals_its_own_solution():
    found = solve(BINARY, np.array([[40], [190]]), [600, 750, 1450])
    assert found.converged.tolist() == [[True, True, True], [True, True, False]]
    assert found.K[1, 1] == pytest.approx(solve(BINARY, 190, 750).K, rel=1e-11)


def test_the_lorentz_rule_is_another_equilibrium():
    found = solve(BINARY, 40, 500, mixing="lorentz")
    assert found.liquid.fugacity == pytest.approx(found.vapor.fugacity, rel=1e-12)
    assert 0.01 < abs(found.K[0] / 3.875 - 1) < 0.3


@pytest.mark.parametrize(
    ("names", "first"),
    [(BINARY, 0.5), (TERNARY, None), (["ethene", "ethylene"], None), (["methane", "argon"], None)],
)
def test_a_problem_that_is_badly_put_is_refused(names, first):
    with pytest.raises(InputError):
        solve(names, 32, 500, first)
