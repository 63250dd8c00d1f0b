"""The main program. It reads no cards, and runs once for each of two heats of vaporization."""

from collections.abc import Collection
from typing import NamedTuple

from emulator.cdc6600 import Dialect, Format, Job, Printout
from fortran_ports.ptherm5.constants import Constants, load_constants
from fortran_ports.ptherm5.run import CHECK_VALUES, Progress, chosen
from fortran_ports.ziegler.loops import Cold, Loop, Loops

# Each table of the report follows a page of working that the report leaves out.
TABLES = ("24-loops", "24", "25-loops", "25")
HEATS = {"24": "QK1", "25": "QK2"}
_PAGE_ROWS = 49
_TITLE = Format(
    "(1H1, 11X, *PROPANE ESTIM. V.P.,BAR, AND QVAP, KJ/MOL.* //"
    "12X, *TB =*, F10.5, *, PB =*, F8.5, *, DB =*, F9.6 /"
    "12X, *EZB =*, F7.1, *, EGB =*, F7.1, *, HZB =*, F8.1, *, HGB =*, F8.1 /"
    "12X, *SZB =*, F9.4, *, SGB =*, F9.4, *, QB =*, F8.1 /)"
)
_TITLE_COLUMNS = ("", "", "DB", "EZB", "EGB", "HZB", "HGB", "SZB", "SGB")
_WORKING_HEADINGS = Format(
    "(7X, *T,K        PI      P,BAR     MOL/L      HZA      HGA      SZA      SGA*,"
    "*    DHGAB    DHLAB    DSGAB    DSLAB     QAH     QAS*)"
)
_WORKING = Format("(2X, F8.2, E10.4, E11.5, E10.4, 2(2F9.1, 2F9.3), 2F8.3)")
_WORKING_COLUMNS = "T,K PI P,BAR MOL/L HZA HGA SZA SGA DHGAB DHLAB DSGAB DSLAB QAH QAS"
_HEADINGS = Format(
    "(12X, *T,K    100/T       P,EQN       P,BAR      LN(P)       MOL/L   Q,EQN   Q,VAP*)"
)
_RESULT = Format("(5X, F10.2, F9.5, 2E12.5, F11.5, E12.5, 2F8.3)")
_COLUMNS = "T,K 100/T P,EQN P,BAR LN(P) MOL/L Q,EQN Q,VAP"


class _Row(NamedTuple):
    cold: Cold
    pi: float
    p: float
    loop: Loop


def run_ziegler(
    *,
    tables: Collection[str | int] = (),
    arithmetic: str = "double",
    constants: Constants | None = None,
    progress: Progress | None = None,
) -> Printout:
    """Run the whole program, or print only some of `TABLES`."""
    names = chosen(tables, TABLES)
    job = Job((), arithmetic, Dialect.FTN)
    loops = Loops(job.arithmetic, constants or load_constants())
    return job.run(lambda job: _main(job, loops, names or TABLES, progress))


def _main(job: Job, loops: Loops, tables: Collection[str], progress: Progress | None) -> None:
    wanted = [table for table in HEATS if table in tables or f"{table}-loops" in tables]
    temperatures = [loops.ttrp, *map(loops.real, range(86, 232))]
    for number, table in enumerate(wanted):
        [qb], rows = loops.data(HEATS[table], "ZIEGLER"), list[_Row]()
        for t in temperatures:
            if progress:
                progress(f"table {table}", (number + len(rows) / len(temperatures)) / len(wanted))
            cold = loops.cold(t)
            p = loops.search(cold, qb)
            rows.append(_Row(cold, loops.psatf(t)[0], p, loops.loop(cold, p, qb)))
        if f"{table}-loops" in tables:
            _print_working(job, loops, qb, rows, f"table-{table}-loops")
        if table in tables:
            _print_results(job, loops, qb, rows, f"table-{table}")


def _print_title(job: Job, loops: Loops, qb: float, row: str = "") -> None:
    ideal, vapor = loops.ideal_b, loops.vapor_b
    job.print(
        _TITLE,
        *(loops.boiling, loops.atm, vapor.den, ideal.ez, vapor.e, ideal.hz, vapor.h),
        *(ideal.sz, vapor.s, qb),
        table=CHECK_VALUES,
        row=row,
        columns=_TITLE_COLUMNS if row else (),
    )


def _print_working(job: Job, loops: Loops, qb: float, rows: list[_Row], table: str) -> None:
    _print_title(job, loops, qb)
    job.print(_WORKING_HEADINGS)
    for cold, pi, p, loop in rows:
        job.print(
            _WORKING,
            *(cold.t, pi, p, loop.vapor.den, cold.ideal.hz, loop.vapor.h, cold.ideal.sz),
            *(loop.vapor.s, loop.dhgab, cold.dhlab, loop.dsgab, cold.dslab),
            *(loop.qah / 1000, loop.qas / 1000),
            table=table,
            row=f"{cold.t:g} K",
            columns=_WORKING_COLUMNS.split(),
        )


def _print_results(job: Job, loops: Loops, qb: float, rows: list[_Row], table: str) -> None:
    for number, (cold, pi, p, loop) in enumerate(rows):
        if number % _PAGE_ROWS == 0:
            _print_title(job, loops, qb, "" if number else table.replace("table-", "Table "))
            job.print(_HEADINGS)
        t, heat = cold.t, (loop.qah / 1000 + loop.qas / 1000) / 2
        values = t, 100 / t, pi, p, loops.alog(p), loop.vapor.den, loops.qvapxf(t) / 1000, heat
        job.print(_RESULT, *values, table=table, row=f"{t:g} K", columns=_COLUMNS.split())
