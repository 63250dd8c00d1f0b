"""The reference and the real fluid for each figure of Goodwin's tables.

A table's function takes either of the two, and a replayed row for its given values alone.
"""

import math
from collections.abc import Callable, Mapping

from cardreplay.goodwin.rows import numbers
from cardreplay.reference.goodwin import Reference
from cardreplay.reference.goodwin_real import RealPropane
from cardreplay.reference.realfluid import known
from cardreplay.verdicts import Modern
from cardreplay.verdicts.printed import Place
from emulator.cdc6600 import DOUBLE, Printout
from fortran_ports.ptherm5.comparisons import lacam_route, rao_speed, yesavage_route
from fortran_ports.ptherm5.constants import load_constants
from fortran_ports.ptherm5.paths import Paths

Source = Reference | RealPropane
Row = Mapping[str, float]
DATUM_NOTE = (
    "Real fluid: CoolProp, with H and S shifted so that its ideal gas and Goodwin's agree at "
    "300 K and 1 atm."
)
ENERGY_NOTE = (
    "The reference's E and H are some 25 to 40 J/mol lower: the program's midpoint sums step over "
    "the lowest densities, where the equation is not quite ideal."
)
_MEASURED = {"table-15": "CP(P)", "table-16": "J/MOL/K", "table-17": "M/SEC"}


class ModernColumns:
    """Both modern values, for the tables of one job."""

    def __init__(self) -> None:
        constants = load_constants()
        self.reference = Reference(constants)
        self.real = RealPropane(self.reference)
        self._router = Paths(DOUBLE, constants)
        self._r = self.reference.c["IDEAL.R"]

    def table(self, printout: Printout, name: str) -> dict[Place, Modern]:
        figures = self._figures()[name]
        modern = {}
        for row, given in numbers(printout, name):
            reference, real = figures(self.reference, given), figures(self.real, given)
            remark = self.real.take_remark()
            for column, value in reference.items():
                remarks = (
                    "" if math.isfinite(value) else "infinite at the critical point",
                    remark if column in real else "no property of the real fluid",
                )
                measured = given.get(_MEASURED.get(name, "")) if column == "CALCD" else None
                modern[row, column] = Modern(
                    known(value),
                    known(real.get(column, math.nan)),
                    "; ".join(filter(None, remarks)),
                    measured if "P,BAR" in given else None,  # Rao's are from a formula
                )
        return modern

    def _figures(self) -> dict[str, Callable[[Source, Row], Row]]:
        c = self.reference.c
        return {
            "table-7": self._coefficients,
            "table-11": lambda source, row: self._ideal_gas(source, row["T,K"]),
            "table-15": self._ernst,
            "table-16": self._yesavage,
            "table-17": self._sound,
            "table-24": lambda source, row: self._loop(source, row["T,K"], c["ZIEGLER.QK1"]),
            "table-25": lambda source, row: self._loop(source, row["T,K"], c["ZIEGLER.QK2"]),
            "table-26": _slopes,
            "table-27": _slopes,
            "table-28": _inversion,
            "table-29": lambda source, row: self._saturated(source, row["T"]),
            "check-values": self._points,
        }

    def _coefficients(self, source: Source, row: Row) -> Row:
        density = row["MOL/L"]
        t, p = source.boiling(density)
        figures = {"TSAT": t, "PSAT": p}
        if isinstance(source, Reference):
            b, c = source.coefficients(density)
            figures |= {"THETA": float(source.theta(density, t)), "B": float(b), "C": float(c)}
        return figures

    def _ideal_gas(self, source: Source, t: float) -> dict[str, float]:
        h, s, cp = source.ideal_gas(t)
        return {"EZ": h - self._r * t, "HZ": h, "SZ": s, "CVZ": cp - self._r, "CPZ": cp}

    def _ernst(self, source: Source, row: Row) -> Row:
        t, p = row["T,K"], row["P,BAR"]
        ideal = source.ideal_gas(t).cp
        at = source.state(t, p, "GENEOUS") if p else None
        density, cp = (at.density, at.cp) if at else (0 * ideal, ideal)
        return {
            "MOL/L": density,
            "CALCD": cp,
            "PCNT": 100 * (row["CP(P)"] / cp - 1),
            "CP-CPZ CALCD": cp - ideal,
            "DIFF": row["CP-CPZ"] - (cp - ideal),
        }

    def _yesavage(self, source: Source, row: Row) -> Row:
        t, p = row["T,K"], row["P,BAR"]
        at = source.state(t, p, yesavage_route(self._router, t, p))
        return {"MOL/L": at.density, "CALCD": at.cp, "PCNT": 100 * (1 - at.cp / row["J/MOL/K"])}

    def _sound(self, source: Source, row: Row) -> Row:
        t = row["T,K"]
        if "P,BAR" in row:
            at = source.state(t, row["P,BAR"], lacam_route(self._router, t, row["P,BAR"]))
            his = row["M/SEC"]
        else:
            at, his = source.saturation(t, "COMLIQ").liquid, rao_speed(t)
        return {
            "MOL/L": at.density,
            "CALCD": at.sound_speed,
            "PCNT": 100 * (1 - at.sound_speed / his),
        }

    def _loop(self, source: Source, t: float, heat: float) -> Row:
        if isinstance(source, Reference):
            p, density, derived = source.closed_loop(t, heat)
            fitted_p, fitted = float(source.vapor_pressure(t)), source.vaporization(t)
        else:
            p, density, derived = source.saturation(t).coexistence
            fitted_p, fitted = p, derived
        return {
            **{"P,EQN": fitted_p, "P,BAR": p, "LN(P)": math.log(p), "MOL/L": density},
            **{"Q,EQN": fitted / 1000, "Q,VAP": derived / 1000},
        }

    def _saturated(self, source: Source, t: float) -> Row:
        path = self._router.saturation_route(t + 1e-6)  # the boiling point, in any arithmetic
        (p, vapor_density, heat), at, dps_dt, ddl_dt, cs = source.saturation(t, path)
        return {
            **{"P": p, "DEN": at.density, "V,LIQ": 1 / at.density, "V,GAS": 1 / vapor_density},
            **{"DPS/DT": dps_dt, "DDL/DT": ddl_dt, "DP/DT": at.dp_dt, "DP/DD": at.dp_dd},
            **{"Q,VAP": heat, "P (page 2)": p, "E": at.energy, "H": at.enthalpy, "S": at.entropy},
            **{"CV": at.cv, "CS": cs, "CP": at.cp, "W": at.sound_speed},
        }

    def _points(self, source: Source, row: Row) -> Row:
        """Points A and B, and ZIEGLER's vapor at the boiling point. Summaries get no values."""
        if "P" in row:
            at = source.state(row["T"], row["P"], "GENEOUS")
            values = {"E": at.energy, "H": at.enthalpy, "S": at.entropy, "CV": at.cv, "CP": at.cp}
            return values | self._ideal_gas(source, row["T"])
        if "T" in row:
            return {**self._saturated(source, row["T"]), "T": source.boiling_point}
        return self._boiling_vapor(source) if "DB" in row else {}

    def _boiling_vapor(self, source: Source) -> Row:
        t, p, ezz = (self.reference.c[name] for name in ("ZIEGLER.TB", "ATM", "EZZ"))
        if isinstance(source, Reference):
            density, h, s = map(float, source.virial_gas(t, p))
        else:
            at = source.saturated_vapor(source.boiling_point)
            density, h, s = at.density, at.enthalpy - ezz, at.entropy
        ideal = self._ideal_gas(source, t)
        return {
            **{"EZB": ideal["EZ"], "HZB": ideal["HZ"], "SZB": ideal["SZ"]},
            **{"DB": density, "EGB": h - 100 * p / density, "HGB": h, "SGB": s},
        }


def _slopes(source: Source, row: Row) -> Row:
    values = source.slopes(row["T,K"], row["MOL/L"])
    return dict(zip(("P,BAR", "DP/DD", "DP/DT", "D2P/DT2"), values, strict=True))


def _inversion(source: Source, row: Row) -> Row:
    return dict(zip(("P,BAR", "MOL/L"), source.inversion(row["T,K"]), strict=True))
