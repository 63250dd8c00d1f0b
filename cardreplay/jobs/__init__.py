"""The historical jobs. Each is a module here with a function `replay(options) -> Replay`."""

from dataclasses import dataclass
from importlib import import_module

from cardreplay.comparison import Replay
from emulator.errors import InputError

DEFAULT_JOB = "table-viii"
JOBS = {
    "table-viii": "Connolly 1950, IBM 604: the tabulator listing of one ternary state",
    "tables-ix-xii": "Connolly 1950, IBM 604: methane-ethylene-ethane and methane-propane",
    "es68z": "Redlich and Ngo 1969, CDC 6600: compressibility factors of pure substances",
    "es68m": "Redlich and Ngo 1969, CDC 6600: fugacity coefficients of mixtures",
    "ptherm5": "Goodwin 1977, CDC Fortran: thermodynamic properties of propane",
    "ziegler": "Goodwin 1977, CDC Fortran: propane's vapor pressure below the boiling point",
    "tassoney": "Tassoney 1955, by hand: heat capacities of propylene from the BWR equation",
    "calorimetry": "Connolly 1950, by hand: heat capacities of three liquids at the bubble point",
}
_FORTRAN = ("es68z", "es68m", "ptherm5", "ziegler")


@dataclass(frozen=True)
class Options:
    """`modern` adds the reference and real-fluid values; `arithmetic` is for the Fortran jobs."""

    modern: bool = False
    arithmetic: str = "double"


def check_job(job: str, arithmetic: str = "double") -> None:
    if job not in JOBS:
        raise InputError(f"there is no job {job!r}; choose from {', '.join(JOBS)}")
    if arithmetic != "double" and job not in _FORTRAN:
        raise InputError(f"{job} has no choice of arithmetic; only {', '.join(_FORTRAN)} have")


def replay(job: str = DEFAULT_JOB, *, modern: bool = False, arithmetic: str = "double") -> Replay:
    """Run a historical job and judge every printed figure."""
    check_job(job, arithmetic)
    module = import_module(f"cardreplay.jobs.{job.replace('-', '_')}")
    result: Replay = module.replay(Options(modern, arithmetic))
    return result
