"""The counter after each card, against the term that the tables name, in floating point."""

import math

import pytest

from decks import policy
from decks.constants import COMPONENTS, PSIA_FT3_PER_BTU, R
from decks.machine_room import MachineRoom
from decks.orders import Composition, Extrapolate, Finish, Iterate, Start
from decks.procedure import problem_for
from decks.restoration import terms
from emulator.ibm604.trace import record

ORDERS = {"RB0": 1, "A0": 2, "C0": 2, "Rb": 3, "a": 3, "c": 3, "gamma": 2, "alpha": 3}


def mixture(names, fractions):
    """Equations 45A to 52."""
    pure = [COMPONENTS[name].bwr() for name in names]
    pure = [each | {"RB0": R * each["B0"], "Rb": R * each["b"]} for each in pure]
    values = {f"n{k}": n for k, n in enumerate(fractions, 1)}
    for name, order in ORDERS.items():
        values |= {f"{name}{k}": each[name] for k, each in enumerate(pure, 1)}
        roots = (n * each[name] ** (1 / order) for n, each in zip(fractions, pure, strict=True))
        values[name] = sum(roots) ** order
    return values


def evaluate(term, values):
    return eval(term.replace("^", "**"), {"exp": math.exp, "R": R}, values)


def at_density(values, d):
    """Equations 64, 69, 72 and 73."""
    values = values | {"d": d}
    x, e = "gamma*d^2", "exp(-gamma*d^2)"
    formulas = {
        "Pcalc": "R*T*d + (RB0*T - A0 - C0/T^2)*d^2 + (Rb*T - a)*d^3 + a*alpha*d^6"
        f" + c/T^2*d^3*(1 + {x})*{e}",
        "theta": f"(1 - {e})/({x}) - {e}/2",
        "Gamma": f"(1 - {e})/({x}) - {e} - {x}*{e}/2",
        "S": f"((2*c/T^3*theta - Rb/2)*d - RB0 - 2*C0/T^3)*d/{PSIA_FT3_PER_BTU}",
        "Q": f"c/T^2*(3*(1 - {e})/({x}) - {e}/2 + {x}*{e}) + 1.2*a*alpha*d^3 + Rb*T - 1.5*a",
        "H": f"(Q*d + RB0*T - 2*A0 - 4*C0/T^2)*d/{PSIA_FT3_PER_BTU}",
    }
    for k in "123":
        formulas[f"U{k}"] = (
            f"3*(c^2*c{k})^(1/3)/T^2*theta - 2*c/T^2*(gamma{k}/gamma)^(1/2)*Gamma"
            f" + 0.6*(a*(alpha^2*alpha{k})^(1/3) + alpha*(a^2*a{k})^(1/3))*d^3"
            f" + 1.5*(T*(Rb^2*Rb{k})^(1/3) - (a^2*a{k})^(1/3))"
        )
        formulas[f"W{k}"] = (
            f"U{k}*d + (RB0 + RB0{k})*T - 2*(A0*A0{k})^(1/2) - 2*(C0*C0{k})^(1/2)/T^2"
        )
        formulas[f"f{k}"] = f"n{k}*R*T*d*exp(W{k}*d/(R*T))"
    for name, formula in formulas.items():
        values[name] = evaluate(formula, values)
    return values


def search(values, first, step):
    """Equations 66 to 68: `step` gives the next trial, or None for the secant."""
    d, p = [first], []
    for n in range(4):
        p.append(at_density(values, d[n])["Pcalc"])
        chosen = step(n, d[n], p[n])
        d.append(chosen or d[n] + (d[n] - d[n - 1]) / (p[n] - p[n - 1]) * (values["P"] - p[n]))
    trials = {f"d{n}": each for n, each in enumerate(d, 1)}
    return values | trials | {f"P{n}": each for n, each in enumerate(p, 1)}


def compositions(k, x1):
    """Equations 59 to 63."""
    x2 = (1 - k[2] + x1 * (k[2] - k[0])) / (k[1] - k[2])
    values = {}
    for n, (ratio, x) in enumerate(zip(k, (x1, x2, 1 - x1 - x2), strict=True), 1):
        values |= {f"K{n}": ratio, f"x{n}": x, f"y{n}": ratio * x}
    return values


def parts(names, t, p, x, y, d1, s, z, k_sets):
    """The floating-point values for each part of the decks."""
    given = {"T": t, "P": p, "s": s, "Z": z}
    liquid = search(given | mixture(names, x), d1, lambda n, d, at: n < 2 and d + (p - at) / s)
    vapor = search(given | mixture(names, y), p / (z * R * t), lambda n, d, _: n < 1 and 1.8 * d)
    values = {}
    for name, phase in {"liquid": liquid, "vapor": vapor}.items():
        final = at_density(phase, phase["d5"])
        for part in ("parameters", "density", "fugacity", "entropy and enthalpy"):
            values[f"{name} {part}"] = final
        values |= {f"{name} fugacity {k}": final for k in "123"}
        for n in "1234":
            values[f"{name} density, trial {n}"] = at_density(phase, phase[f"d{n}"])
    liquid, vapor = values["liquid fugacity"], values["vapor fugacity"]
    k = [liquid[f"f{n}"] / liquid[f"n{n}"] / (vapor[f"f{n}"] / vapor[f"n{n}"]) for n in "123"]
    values["K and composition"] = compositions(k, x[0])
    values["extrapolation"] = extrapolation(k_sets, x[0])
    return values


def extrapolation(k_sets, x1):
    """Equation 71."""
    values, limits = {}, []
    for n, (one, two, three) in enumerate(zip(*k_sets, strict=True), 1):
        r = (three - two) / (two - one)
        values |= {f"K{n}_1": one, f"K{n}_2": two, f"K{n}_3": three, f"r{n}": r}
        limits.append((three - two * r) / (1 - r))
    return values | compositions(limits, x1)


def counters(names, t, p, x, y, d1, s, z, k_sets):
    """The counter after every card of the four tables, as a fraction."""
    room = MachineRoom(problem_for(names, t, p, x[0]))
    composition = Composition(*(tuple(round(n * 1e8) for n in phase) for phase in (x, y)))
    start = Start(round(d1 * 1e7), round(s * 1e3), policy.vapor_zr(z))
    room.iterate(Iterate(composition, start))
    room.extrapolate(Extrapolate(tuple(tuple(round(k * 1e5) for k in each) for each in k_sets)))
    room.finish(Finish(composition, start))
    decks = [operation.fed for operation in room.log if operation.machine == "604"]
    return {
        int(cycle.label): cycle.after.counter / 1e13 for deck in decks for cycle in record(deck)
    }


# The starts are poor on purpose, so that the secants' differences are not rounding noise.
STATES = [
    (
        *(("ethane", "methane", "ethylene"), 491.69, 734.8, (0.63, 0.19, 0.18), (0.48, 0.36, 0.16)),
        *(0.86, 25000, 0.7, [(0.70, 2.18, 0.90), (0.74, 1.92, 0.92), (0.757, 1.85, 0.928)]),
    ),
    (
        *(("propane", "methane", "n-butane"), 559.69, 900, (0.3, 0.3, 0.4), (0.15, 0.78, 0.07)),
        *(0.76, 90000, 0.6, [(0.3, 3.1, 0.11), (0.38, 2.8, 0.16), (0.41, 2.7, 0.18)]),
    ),
]


@pytest.mark.parametrize("state", STATES, ids=lambda state: "-".join(state[0]))
def test_the_counter_holds_the_term_that_the_table_names(state):
    expected, held = parts(*state), counters(*state)
    named = {n: term for n, term in terms().items() if term.term and "..." not in term.term}
    wrong = {}
    for number, term in named.items():
        value = evaluate(term.term, expected[term.part]) / 10**term.power
        # Small differences of rounded numbers keep three or four digits; all else five or more.
        difference = "Gamma" in term.term or ("density" in term.part and " - " in term.term)
        share = 2e-3 if difference else 5e-5
        if held[number] != pytest.approx(value, rel=share, abs=1e-7):
            wrong[number] = (term.term, held[number], value)
    assert len(named) > 1100
    assert not wrong
