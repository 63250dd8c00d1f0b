"""A generalized compressibility chart from ES68Z, for the report's two Pitzer examples."""

from importlib.resources import files

from cardreplay.es68 import Substance, es68z, report_deck, run_es68z
from cardreplay.plots.charts import (
    GAP,
    Axis,
    Chart,
    Panel,
    Point,
    Series,
    Source,
    legible,
    point,
    steps,
    whole,
)
from cardreplay.verdicts import load_printed
from fortran_ports.es68z.results import Problem

_ACENTRIC_FACTORS = ("0.0", "0.5")  # the first two problems of the report's deck
_REDUCED_TEMPERATURES = (0.8, 1.0, 1.1, 1.2, 1.4, 1.8, 4.0)
_REDUCED_PRESSURES = steps(0.02, 9.0, 449)
_COLUMNS = {Source.PRINTED: "ZCALC", Source.MEASURED: "ZEXP"}


def chart() -> Chart:
    problems = run_es68z(report_deck("es68z")).problems
    return Chart(
        "Compressibility factor by Redlich and Ngo's equation",
        [_panel(*each) for each in zip(_ACENTRIC_FACTORS, problems, strict=False)],
        {
            Source.REPLAYED: "ES68Z",
            Source.PRINTED: "ZCALC",
            Source.MEASURED: "as correlated by Pitzer (ZEXP)",
        },
        "From the first two examples of Redlich and Ngo (1969). The program follows the vapor's "
        "root for as long as there is one, and prints the liquid's beside it, so each branch of "
        "Tr = 0.8 runs on past saturation. At Tr = 0.8 and 1.0 a printed point can lie off its "
        "curve, because the program adds to it a correction DC left over from an earlier point.",
    )


def _panel(acentric_factor: str, problem: Problem) -> Panel:
    table = load_printed(files("fortran_ports.es68z") / "printed", f"pitzer-{acentric_factor}")
    series = []
    for tr in _REDUCED_TEMPERATURES:
        name = f"Tr = {tr}"
        series.append(Series(name, Source.REPLAYED, _isotherm(problem.substance, tr)))
        # The scan damages TR and PR too often: a row's state is that of its schedule card.
        rows = [each for each in problem.points if round(each.tr, 6) == tr]
        for source, column in _COLUMNS.items():
            cells = (point(row.pr, legible(table, str(row.number), column)) for row in rows)
            series.append(Series(name, source, whole(cells)))
    axes = Axis("Reduced pressure Pr", 0, 9.2), Axis("Compressibility factor Z", 0, 1.4)
    title = f"Acentric factor {acentric_factor} (Zc = {problem.substance.zc:g})"
    return Panel(title, *axes, series, "lower right")


def _isotherm(substance: Substance, tr: float) -> list[Point]:
    """A deck of its own for each isotherm, so that none inherits a stale DC from another."""
    points = es68z(substance, [tr], _REDUCED_PRESSURES).points
    last = max((each.number for each in points if each.z_second_phase), default=0)
    highest = [point(each.pr, each.z) for each in points]
    second = [(each.pr, each.z_second_phase) for each in points if each.z_second_phase]
    # Where the vapor's root ends, the highest root is the liquid's and continues the second.
    return [*highest[:last], GAP, *second, *highest[last:]] if second else highest
