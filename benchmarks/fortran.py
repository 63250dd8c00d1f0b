"""Speed of translated FORTRAN, beside gfortran -O0 and the same loops in plain Python.

Usage: python benchmarks/fortran.py [RUNS]
Each figure is the least CPU time of RUNS (default 5). A run includes its translation and the
making of its printed lines. Exits with 1 if double takes over 1.5 times plain Python, 60 bits over
10 times double, 5,000 cards over 2 s to translate, or 50,000 over ten times 2 s.
"""

import math
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from fortran_loops import LOOPS

from emulator.cdc6600.arithmetic import ARITHMETIC_NAMES
from emulator.fortran.program import translate
from emulator.fortran.run import run
from emulator.fortran.syntax.job import Deck

ROUTINE = """\
      SUBROUTINE S{0}(A, N, X)
      DIMENSION A(N,3), W(20)
      COMMON /B/ P(10), Q, K
      DATA W /20*1.5/
      DO 20 I = 1, N
      T = A(I,1)*X + W(K)*(A(I,2) - Q)/SQRT(P(3)**2 + 1.0)
      IF (T - 1.E-6) 10, 20, 15
   10 A(I,3) = -T*EXP(-X) + P(K+1)
      GO TO 20
   15 IF (T .GT. Q .AND. I .NE. K) A(I,3) = AMAX1(T, W(2))/3.0
   20 CONTINUE
   30 X = 0.5*(X + Q/X)
      K = MOD(K*7 + N, 9) + 1
      IF (ABS(X*X - Q) .GT. 1.E-8) GO TO 30
      IF (K .GT. 99) CALL S{1}(A, N, X)
      WRITE(6,40) N, X, (A(I,3), I = 1, N)
   40 FORMAT(3H N=, I4, F10.4/
     1       (1X, 6E15.6))
      RETURN
      END
"""


def least(work: Callable[[], object], runs: int) -> float:
    def once() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    return min(once() for _ in range(runs))


def translated(source: str, arithmetic: str = "double") -> tuple[str, ...]:
    printout = run(translate([Deck.of(source)]), arithmetic=arithmetic).printout
    if printout.stop:
        sys.exit(str(printout.stop))
    return printout.lines


def gfortran(source: str) -> float:
    if not shutil.which("gfortran"):
        return math.nan
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "p.f").write_text(source)
        flags = ["-w", "-O0", "-std=legacy", "-fdefault-real-8"]
        subprocess.run(["gfortran", *flags, "p.f", "-o", "p"], cwd=folder, check=True)
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run([Path(folder) / "p"], stdout=subprocess.DEVNULL, check=True)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def check_alike(name: str, lines: tuple[str, ...], expected: list[str]) -> None:
    """The two must have done the same work."""
    pairs = zip(" ".join(lines).split(), " ".join(expected).split(), strict=True)
    if not all(math.isclose(float(a), float(b), rel_tol=1e-5, abs_tol=1e-4) for a, b in pairs):
        sys.exit(f"{name}: FORTRAN and plain Python print different figures")


def loops(runs: int) -> bool:
    too_slow = False
    print(f"{'CPU, s':12}  gfortran  Python  double  /Python  cdc6600  /double  rounded  /double")
    for name, (source, plain) in LOOPS.items():
        check_alike(name, translated(source), plain())
        works = [plain, *(partial(translated, source, each) for each in ARITHMETIC_NAMES)]
        # Taken in turn, so that a slow spell of the machine falls on all of them.
        rounds = [[least(work, 1) for work in works] for _ in range(runs)]
        python, double, *sixties = map(min, zip(*rounds, strict=True))
        row = f"{name:12}{gfortran(source):10.3f}{python:8.3f}{double:8.3f}{double / python:9.2f}"
        too_slow |= double > 1.5 * python
        for sixty in sixties:
            row += f"{sixty:9.3f}{sixty / double:9.1f}"
            too_slow |= sixty > 10 * double
        print(row, flush=True)
    return too_slow


def translation(runs: int) -> bool:
    """From text to compiled code: the main program calls nothing."""
    too_slow = False
    for cards in (5_000, 50_000):
        count = cards // ROUTINE.count("\n")
        routines = (ROUTINE.format(number, number + 1) for number in range(count))
        last = f"      SUBROUTINE S{count}(A, N, X)\n      END\n"
        source = "      STOP\n      END\n" + "".join(routines) + last
        seconds = least(lambda s=source: translated(s), min(runs, 2))
        print(f"{cards:,} cards are translated in {seconds:.2f} s", flush=True)
        too_slow |= seconds > 2 * cards / 5_000
    return too_slow


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 5
    sys.exit(loops(count) | translation(count))
