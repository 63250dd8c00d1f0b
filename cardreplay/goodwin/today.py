"""One state of propane by the converged equations, and by the real fluid."""

from cardreplay.reference.fluid import Branch
from cardreplay.reference.goodwin import Reference
from cardreplay.reference.goodwin_real import RealPropane

Values = dict[str, float]


def one_state(
    source: Reference | RealPropane, t: float, p: float, path: str, saturated: bool
) -> Values:
    """A saturated state is at the source's own vapor pressure, which it has as "pressure"."""
    if not saturated:
        return source.state(t, p, path)._asdict()
    line = source.saturation(t, "COMLIQ" if path == "GENEOUS" else path)
    phase = source.saturated_vapor(t) if path == "GENEOUS" else line.liquid
    return phase._asdict() | {"pressure": line.coexistence.pressure}


def real_state(
    reference: Reference, t: float, p: float | None, path: str, phase: Branch | None
) -> tuple[Values, str]:
    """The real fluid and the remark on it. Without a pressure, the phase is saturated."""
    real = RealPropane(reference)
    if p is not None and phase:
        values = real.phase(t, p, phase)._asdict()
    else:
        values = one_state(real, t, p or 0.0, path, saturated=p is None)
    remarks = [real.take_remark()]
    excess = values["density"] - reference.dc
    if t < reference.tc and (excess > 0 if path == "GENEOUS" else excess < 0):
        remarks.append("the real fluid is on the other side of its saturation line")
    return values, "; ".join(filter(None, remarks))
