"""The historical jobs. Each is a module of its work, with `replay(options) -> Replay`."""

from dataclasses import dataclass

from cardreplay import catalog
from cardreplay.verdicts import Replay
from emulator.errors import InputError

DEFAULT_JOB = "table-viii"
JOBS = {name: job.about for name, job in catalog.jobs().items()}


@dataclass(frozen=True)
class Options:
    """`modern` adds the reference and real-fluid values; `arithmetic` is for the Fortran jobs."""

    modern: bool = False
    arithmetic: str = "double"
    vapor_z: float | None = None


def jobs_taking(option: str) -> list[str]:
    return [name for name, job in catalog.jobs().items() if option in job.takes]


def check_job(job: str, arithmetic: str = "double") -> None:
    if job not in JOBS:
        raise InputError(f"there is no job {job!r}; choose from {', '.join(JOBS)}")
    if arithmetic != "double" and job not in (fortran := jobs_taking("arithmetic")):
        raise InputError(f"{job} has no choice of arithmetic; only {', '.join(fortran)} have")


def replay(job: str = DEFAULT_JOB, *, modern: bool = False, arithmetic: str = "double") -> Replay:
    """Run a historical job and judge every printed figure."""
    return run_job(job, Options(modern, arithmetic))


def run_job(job: str, options: Options) -> Replay:
    check_job(job, options.arithmetic)
    result: Replay = catalog.load(catalog.jobs()[job].code).replay(options)
    return result
