"""Which phase a computed Z belongs to. The rule is ours, for warnings and comparisons."""


def is_liquid(tr: float, pr: float, zc: float, z: float) -> bool:
    """Below the critical temperature, and denser than at the critical point."""
    return tr < 1.0 and pr * zc > tr * z
