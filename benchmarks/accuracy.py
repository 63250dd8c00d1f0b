"""The 1950 equation against CoolProp: fit the warning's tables, score the warning, draw the map.

python benchmarks/accuracy.py fit      rewrites cardreplay/connolly/accuracy/*.tsv
python benchmarks/accuracy.py score    on states drawn with another seed
python benchmarks/accuracy.py map      rewrites docs/images/plot-accuracy.png
"""

import sys
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np

from cardreplay.connolly import accuracy
from cardreplay.connolly.converged import critical_constants, reference_equilibrium, reference_fluid
from cardreplay.reference.equilibrium import coexistence, wilson_k
from cardreplay.reference.fluid import Array
from cardreplay.reference.realfluid_model import model
from cardreplay.reference.stability import splits
from decks.constants import COMPONENTS

ROOT = Path(__file__).parents[1]
PASCAL_PER_PSI, MOL_M3_PER_LBMOL_FT3 = 6894.757293, 16018.4634
TERMS = {
    "k-values": "1 s s2 s3 m m2 sm v sv t t2 t4 st mt",
    "fugacities": "s s2 s3 sp sm sm2 st st2 st4 s2t spt smt",
}


class Sample(NamedTuple):
    """`errors` has each component's ln(equation / real); `worst` is NaN without a real value."""

    row: int
    site: accuracy.Site
    errors: dict[str, float]
    worst: float
    warning: str


def kelvin(rankine: Array) -> Array:
    return (rankine - 0.02) / 1.8  # the thesis's offset is 459.69


def two_phases(names: Sequence[str], t: Array, p: Array, first: Array | None) -> Iterator[Sample]:
    """The states at which the equation has two phases."""
    own, real = reference_equilibrium(names, t, p, first), model(names)
    rows = np.flatnonzero(own.converged)
    given = None if first is None else first[rows]
    true = coexistence(real, real.critical, kelvin(t[rows]), p[rows] * PASCAL_PER_PSI, given)
    for row, errors in zip(rows, np.log(own.K[rows] / true.K), strict=True):
        x, y = (dict(zip(names, each[row], strict=True)) for each in (own.x, own.y))
        liquid, vapor = own.liquid.density[row], own.vapor.density[row]
        yield Sample(
            row,
            accuracy.two_phase_site(t[row], x, y, vapor / liquid),
            dict(zip(names, errors, strict=True)),
            np.abs(np.expm1(errors)).max(),
            accuracy.two_phase_warning(t[row], x, y, liquid, vapor),
        )


def one_phase(names: Sequence[str], t: Array, p: Array, x: Array) -> Iterator[Sample]:
    """The states at which the equation has one stable phase. `worst` counts the density too."""
    fluid, real = reference_fluid(names), model(names)
    own = fluid.properties(t, fluid.density(t, p, x), x)
    rho = own.density[:, None] * x
    stable = ~(splits(fluid, t, p, rho, "liquid") | splits(fluid, t, p, rho, "vapor"))
    rows = np.flatnonzero(stable & np.isfinite(own.density))
    true_t, true_p = kelvin(t[rows]), p[rows] * PASCAL_PER_PSI
    density = real.density(true_t, true_p, x[rows])
    z = true_p / (density * real.gas_constant * true_t)
    ln_phi = real.potentials(true_t, density[:, None] * x[rows]).mu - np.log(z)[:, None]
    ratios = own.density[rows] * MOL_M3_PER_LBMOL_FT3 / density
    for row, errors, ratio in zip(rows, own.ln_phi[rows] - ln_phi, ratios, strict=True):
        state = t[row], p[row], dict(zip(names, x[row], strict=True)), own.density[row]
        yield Sample(
            row,
            accuracy.one_phase_site(*state),
            dict(zip(names, errors, strict=True)),
            np.abs([*np.expm1(errors), ratio - 1]).max(),
            accuracy.one_phase_warning(*state),
        )


def drawn_two_phases(size: int, count: int, draw: np.random.Generator) -> Iterator[Sample]:
    """At 0.45 to 1 of the heaviest's critical T, near a random liquid's Wilson bubble point."""
    for lightest_first in combinations(COMPONENTS, size):
        names = lightest_first[::-1]
        t = draw.uniform(0.45, 1, count) * COMPONENTS[names[0]].critical_temperature
        x = draw.dirichlet([0.6] * size, count)
        p = (x * wilson_k(critical_constants(names), t, np.ones(count))).sum(axis=1)
        p *= np.exp(draw.uniform(-0.9 if "methane" in names else -0.3, 0.2, count))
        yield from two_phases(names, t, p, x[:, 0] if size == 3 else None)


def drawn_one_phase(size: int, count: int, draw: np.random.Generator) -> Iterator[Sample]:
    """From 0.45 of the heaviest's critical T to 1000 R, and from 1 to 45,000 psia.

    A fifth of the states are within 10% of the mean critical T and 40% of the mean critical P.
    """
    for names in combinations(COMPONENTS, size):
        x = draw.dirichlet([0.6] * size, count)
        critical = np.array(critical_constants(names))[:, :2]
        t = np.exp(draw.uniform(np.log(0.45 * critical[-1, 0]), np.log(1000), count))
        p = np.exp(draw.triangular(0, np.log(2000), np.log(accuracy.HIGHEST_PSIA), count))
        near = count // 5
        t[:near], p[:near] = (
            x[:near] @ critical * draw.uniform([0.9, 0.6], [1.1, 1.4], (near, 2))
        ).T
        yield from one_phase(names, t, p, x)


def drawn(seed: int, count: int) -> dict[str, list[Sample]]:
    draw = np.random.default_rng(seed)
    return {
        "K, two components": [*drawn_two_phases(2, count, draw)],
        "K, three components": [*drawn_two_phases(3, count, draw)],
        "one phase, pure": [*drawn_one_phase(1, count, draw)],
        "one phase, mixed": [*drawn_one_phase(2, count, draw), *drawn_one_phase(3, count, draw)],
    }


def fitted(samples: Sequence[Sample], name: str) -> Array:
    """Least squares, with most weight on small errors and a slight pull toward zero."""
    own = [each for each in samples if abs(each.errors.get(name, np.nan)) < 2]
    errors = np.array([each.errors[name] for each in own])
    x = np.array([[each.site.fractions.get(other, 0) for other in COMPONENTS] for each in own])
    terms = np.array([each.site.terms(each.site.coldness(name)) for each in own])
    weights = 1 / (0.1 + np.abs(errors))
    design = (x[:, :, None] * terms[:, None, :]).reshape(len(own), -1) * weights[:, None]
    normal = design.T @ design + 1e-3 * np.eye(design.shape[1])
    return np.linalg.solve(normal, design.T @ (errors * weights)).reshape(len(COMPONENTS), -1)


def fit() -> None:
    import CoolProp

    samples = [each for group in drawn(1950, 1500).values() for each in group]
    for table, terms in TERMS.items():
        own = [each for each in samples if each.site.table == table]
        own = [each for each in own if not each.site.too_cold_for() and each.worst < 9]
        lines = [
            f"# Written by benchmarks/accuracy.py from {len(own):,} states, "
            f"against CoolProp {CoolProp.__version__}.",
            "\t".join(["of", "in", *terms.split()]),
        ]
        for name in COMPONENTS:
            for other, row in zip(COMPONENTS, fitted(own, name), strict=True):
                lines.append("\t".join([name, other, *(f"{value:.4f}" for value in row)]))
        path = ROOT / "cardreplay/connolly/accuracy" / f"{table}.tsv"
        path.write_text("\n".join(lines) + "\n", "utf-8")


def score() -> None:
    headings = "states", ">10% off", "missed", "missed >15%", "false alarm", "false <5%", "no real"
    print(f"{'':20}", *(f"{each:>12}" for each in headings))
    for group, samples in drawn(604, 600).items():
        worst = np.array([each.worst for each in samples])
        warned = np.array([bool(each.warning) for each in samples])
        masks = [worst >= 0, worst > 0.1, ~warned & (worst > 0.1), ~warned & (worst > 0.15)]
        masks += [warned & (worst <= 0.1), warned & (worst < 0.05), np.isnan(worst)]
        print(f"{group:20}", *(f"{mask.sum():12,}" for mask in masks))


def mapped(names: Sequence[str], t: Array, p: Array) -> tuple[Array, Array]:
    """Over a grid: the largest error in percent, and 1 where there is a warning."""
    flat = t.ravel(), p.ravel()
    pure = len(names) == 1
    samples = (
        one_phase(names, *flat, np.ones((t.size, 1))) if pure else two_phases(names, *flat, None)
    )
    percent, warned = np.full((2, t.size), np.nan)
    for each in samples:
        percent[each.row], warned[each.row] = 100 * each.worst, bool(each.warning)
    return percent.reshape(t.shape), warned.reshape(t.shape)


def draw_map() -> None:
    from matplotlib import colors, figure

    shades = colors.ListedColormap(["#c6dbef", "#6baed6", "#fed976", "#fd8d3c", "#bd0026"])
    bands = colors.BoundaryNorm([0, 5, 10, 20, 50], shades.N, extend="max")
    page = figure.Figure((12, 8.4), layout="constrained")
    systems = [*combinations(COMPONENTS, 2), *combinations(COMPONENTS, 1)]
    for axes, names in zip(page.subplots(3, 5).flat, systems, strict=True):
        critical = COMPONENTS[names[-1]].critical_temperature
        hottest, bar = (1000, (0.3, 3000)) if len(names) == 1 else (critical, (0.1, 160))
        t, p = np.meshgrid(np.linspace(0.45 * critical, hottest, 60), np.geomspace(*bar, 70))
        percent, warned = mapped(names, t, p * 1e5 / PASCAL_PER_PSI)
        mesh = axes.pcolormesh(kelvin(t), p, percent, cmap=shades, norm=bands)
        dotted = (warned == 1) & (np.indices(t.shape).sum(axis=0) % 2 == 0)
        axes.plot(kelvin(t[dotted]), p[dotted], "k.", markersize=1.6, markeredgewidth=0)
        what = "density and fugacity" if len(names) == 1 else "K"
        axes.set_title(f"{'-'.join(names)}: {what}", fontsize=9)
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.tick_params(labelsize=8)
    page.suptitle("The 1950 equation against the real fluid. Dots mark where cardreplay warns.")
    page.supxlabel("Temperature, K", fontsize=10)
    page.supylabel("Pressure, bar", fontsize=10)
    page.colorbar(mesh, ax=page.axes, shrink=0.5, pad=0.01, label="Largest error, %")
    page.savefig(ROOT / "docs/images/plot-accuracy.png", dpi=130)


if __name__ == "__main__":
    tasks = {"fit": fit, "score": score, "map": draw_map}
    if len(sys.argv) != 2 or sys.argv[1] not in tasks:
        sys.exit(__doc__)
    with np.errstate(all="ignore"):
        tasks[sys.argv[1]]()
