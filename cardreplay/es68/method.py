"""ES68Z as a method for `compare`."""

from cardreplay.crosscheck.method import Choices, Found, Quantity
from cardreplay.crosscheck.pure import Pure
from cardreplay.errors import InputError
from cardreplay.es68 import Substance, es68z
from cardreplay.files.csvfile import Table
from cardreplay.quantities.units import Pressure, Temperature
from cardreplay.reference import es68, realfluid


class Compressibility(Pure):
    name = "es68z"
    takes = ("names", "tc", "pc", "zc")
    quantities = (Quantity("Z", "", ("compressibility", "compressibility factor")),)

    def __init__(self, table: Table, choices: Choices) -> None:
        super().__init__(table, choices)
        if not (choices.names and choices.tc and choices.pc and choices.zc is not None):
            raise InputError(
                "ES68Z needs a substance and its critical point; add, for example, "
                "SO2 --tc 430.65K --pc 77.808atm --zc 0.2697"
            )
        if not 0 < choices.zc < 1:
            raise InputError(f"--zc is {choices.zc:g}; give a Z between 0 and 1, such as 0.27")
        self.substance = " ".join(choices.names)
        tc, pc = Temperature.parse(choices.tc), Pressure.parse(choices.pc)
        self.critical = tc.to("K"), pc.to("atm"), choices.zc
        self.title = f"ES68Z (1969): {self.substance}, Tc {tc}, Pc {pc}, Zc {choices.zc:g}"

    def at(self, kelvin: float, pressure: Pressure, modern: bool) -> Found:
        atm = pressure.to("atm")
        # A deck for each state, so that none inherits the DC of the one before.
        [point] = es68z(Substance("", *self.critical), [kelvin], [atm]).points
        tc, pc, zc = self.critical
        near = point.z if point.z and point.z > 0 else None
        solved = es68.modified(es68.Mixture([tc], [pc], [zc]), kelvin, atm, near)
        real = realfluid.State()
        if modern:
            real = realfluid.state(self.substance, kelvin, pressure=pressure.to("Pa"))
        remarks = [real.remark]
        if point.z_second_phase is not None:
            remarks.append(
                "ES68Z finds two phases and does not say which is stable; this is the vapor, "
                f"and its liquid has Z = {point.z_second_phase:.4f}"
            )
        failure = "" if point.z is not None else point.flag or "the program gives no Z"
        reference = solved.z if solved else None
        return Found({"Z": point.z}, {"Z": reference}, {"Z": real.z}, failure, remarks)
