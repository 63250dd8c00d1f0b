"""Seeded random programs, full of jumps and shared storage, must print what gfortran's do.

CARDREPLAY_TRIES=500 runs more of them.
"""

import os
import random
import shutil
import subprocess
from itertools import pairwise

import pytest

from emulator.fortran.program import translate
from emulator.fortran.run import run

TRIES = int(os.environ.get("CARDREPLAY_TRIES", 16))
# The 6600's storage: a word for each integer and real, kept between calls, and zero at first.
FLAGS = "-w -O0 -std=legacy -fdefault-real-8 -fdefault-integer-8 -fno-automatic -finit-local-zero"
ROUTINES = 4
# One block under three lists of names, each with the integers and arrays that it offers.
BLOCKS = [
    ("COMMON /B/ JA, JB, KV(6), KM(3,2)", ["JA", "JB"]),
    ("COMMON /B/ KV(6), JA, KM(3,2), JB", ["JA", "JB"]),
    ("COMMON /B/ KM(3,2), JA, JB, KV(6)\nEQUIVALENCE (KV(2), JC)", ["JA", "JB", "JC"]),
]


class Routine:
    """Every jump burns fuel, so that each program ends."""

    def __init__(self, chance, number):
        self.chance, self.number, self.labels = chance, number, iter(range(10, 9000))
        self.common, self.integers = chance.choice(BLOCKS)
        self.integers = [*self.integers, "MA", "MB", "MC"] + ["NA", "NB"] * bool(number)
        self.reals = ["XA", "XB", "XC"] + ["YA"] * bool(number)
        self.indices, self.outside = [], []

    def text(self):
        header = f"SUBROUTINE S{self.number}(NA, NB, YA, KD, ND)\nDIMENSION KD(ND,2)"
        body = self.block([], 0, self.chance.randint(4, 14))
        return "\n".join(
            [
                header if self.number else "PROGRAM R",
                self.common,
                f"COMMON /F/ KFUEL, XC\nCOMMON /I{self.number}/ I1",
                "DIMENSION KL(6), XV(6)\nEQUIVALENCE (KL(3), MC)",
                "DATA MB /7/, XV /2*1.5, 4*-.25/\nLF(I, J) = MOD(I*3 - J + MA, 50)",
                "CONTINUE" if self.number else "KFUEL = 300",
                *body,
                f"WRITE(6,1) {', '.join(self.integers)}, KV, KM, KL",
                f"WRITE(6,2) {', '.join(self.reals)}, (XV(I), I = 1, 6)",
                "RETURN" if self.number else "STOP",
                *self.outside,
                "1 FORMAT(12I6)\n2 FORMAT(4E25.15)\nEND",
            ]
        )

    def subscript(self, extent):
        if self.indices and extent > 2 and self.chance.random() < 0.7:
            index = self.chance.choice(self.indices)
            return self.chance.choice(
                [index, f"4-{index}"] + [f"{index}+2", f"2*{index}"] * (extent > 3)
            )
        varying = f"MOD(IABS({self.chance.choice(self.integers)}),{extent})+1"
        return self.chance.choice([self.chance.randint(1, extent), varying])

    def place(self):
        sub = self.subscript
        elements = [f"KV({sub(6)})", f"KL({sub(6)})", f"KM({sub(3)},{sub(2)})"]
        elements += [f"KD({sub(3)},{sub(2)})"] * bool(self.number)
        return self.chance.choice(self.integers + elements)

    def integer(self, depth=2):
        pick = self.chance.choice
        if not depth:
            return pick([self.place(), self.place(), str(self.chance.randint(0, 9)), *self.indices])
        a, b = self.integer(depth - 1), self.integer(depth - 1)
        return pick(
            [
                *(a, f"{a}+{b}", f"{a}-({b})", f"({a})*({b})", f"(-({a}))", f"({a})/3"),
                *(f"({a})/(-1-IABS({b}))", f"MOD({a},7)", f"MAX0({a},{b})", f"IDIM({a},{b})"),
                *(f"ISIGN({a},{b})", f"LF({a},{b})", f"KF({a},{b})", f"INT({pick(self.reals)})"),
            ]
        )

    def real(self, depth=2):
        pick = self.chance.choice
        if not depth:
            return pick([*self.reals, f"XV({self.subscript(6)})", "1.3", f"FLOAT({self.place()})"])
        a, b = self.real(depth - 1), self.real(depth - 1)
        return pick(
            [
                *(f"({a}+{b})", f"({a}-{b})", f"({a}*{b})", f"({a}/(ABS({b})+.7))", f"({a}**2)"),
                *(f"SQRT(ABS({a}))", f"AMIN1({a},{b})", f"AINT({a})", f"({a}+{self.place()})"),
            ]
        )

    def condition(self):
        pick = self.chance.choice
        a = f"{self.integer(1)} .{pick(['EQ', 'NE', 'LT', 'LE', 'GT', 'GE'])}. {self.integer(1)}"
        return pick([a, a, f"{a} .OR. XA .GT. XB", f".NOT. {a} .AND. MA .NE. 3"])

    def block(self, outer, depth, count):
        labels = [next(self.labels) for _ in range(count + 1)]
        lines = []
        for label, following in pairwise(labels):
            first, *rest = self.statement(outer + labels, following, depth)
            lines += [f"{label} {first}", *rest]
        return [*lines, f"{labels[-1]} CONTINUE"]

    def statement(self, labels, following, depth):
        kind = self.chance.random()
        if kind < 0.2 and depth < 6:
            return self.loop(labels, depth)
        if kind < 0.5:
            return ["KFUEL = KFUEL - 1", f"IF (KFUEL .LT. 0) GO TO {following}", *self.jump(labels)]
        if kind < 0.55:
            away = next(self.labels)  # out of every loop and back: an extended range
            self.outside += [f"{away} {self.assignment()}", f"GO TO {following}"]
            return [f"IF ({self.condition()}) GO TO {away}"]
        if kind < 0.65 and self.number < ROUTINES:
            return ["KFUEL = KFUEL - 2", f"IF (KFUEL .GT. 0) {self.call()}"]
        if kind < 0.72:
            return [f"WRITE(6,1) {', '.join([str(following), self.place(), *self.indices])}"]
        return [f"IF ({self.condition()}) " * (kind < 0.8) + self.assignment()]

    def assignment(self):
        if self.chance.random() < 0.3:
            target = self.chance.choice([*self.reals, f"XV({self.subscript(6)})"])
            return f"{target} = AMOD({self.real()}, 90.)"
        target = self.place()
        return f"{target} = MOD({self.chance.choice(['', target + '+'])}{self.integer()}+1, 97)"

    def loop(self, labels, depth):
        index = f"I{depth}"
        last = self.chance.choice([2, 3, f"MOD(IABS({self.place()}),3)+1"])
        self.indices.append(index)
        if self.chance.random() < 0.2:  # no way out, so COMMON can be held in Python variables
            body = [self.assignment(), f"{next(self.labels)} {self.assignment()}"]
        elif self.chance.random() < 0.3:  # nothing but subscripts, which is translated apart
            rows = [f"KM({index},2)", f"KV({index}+1)", f"KL({index})", "JA"]
            a, b, c = self.chance.choices(rows + [f"KD({index},1)"] * bool(self.number), k=3)
            body = [f"{next(self.labels)} {a} = MOD({b} + 2*{c} + 1, 97)"]
        else:
            body = self.block(labels, depth + 1, self.chance.randint(1, 4))
        self.indices.pop()
        return [
            f"DO {body[-1].split()[0]} {index} = 1, {last}{self.chance.choice(['', ',2'])}",
            *body,
        ]

    def jump(self, labels):
        a, b, c = (self.chance.choice(labels[-self.chance.choice([4, 99]) :]) for _ in range(3))
        return self.chance.choice(
            [
                [f"GO TO {a}"],
                [f"IF ({self.condition()}) GO TO {a}"],
                [f"IF ({self.condition()}) GO TO {a}", f"IF ({self.condition()}) GO TO {b}"],
                [f"IF ({self.integer()}) {a}, {b}, {c}"],
                [f"GO TO ({a}, {b}, {c}), MOD(IABS({self.integer(1)}), 3) + 1"],
                [
                    f"ASSIGN {a} TO LBL",
                    f"IF (MA .GT. 5) ASSIGN {b} TO LBL",
                    f"GO TO LBL, ({a},{b})",
                ],
            ]
        )

    def call(self):
        """The arguments may be one another, or lie in COMMON."""
        pick = self.chance.choice
        first, second = (pick([self.place(), self.place(), f"{self.place()}+1"]) for _ in range(2))
        real, array = pick([*self.reals, "XV(2)", "XA+1."]), pick(["KV", "KM", "KL"])
        callee = self.chance.randint(self.number + 1, ROUTINES)
        return f"CALL S{callee}({first}, {pick([first, second, second])}, {real}, {array}, 3)"


def source(seed):
    chance = random.Random(seed)
    routines = [Routine(chance, number).text() for number in range(ROUTINES + 1)]
    return "\n".join([*routines, "FUNCTION KF(I, J)\nKF = MOD(I - 2*J, 11)\nRETURN\nEND"])


@pytest.mark.skipif(not shutil.which("gfortran"), reason="gfortran is not installed")
@pytest.mark.parametrize("seed", range(TRIES))
def test_a_random_program_prints_what_gfortran_does(deck, tmp_path, seed):
    cards = deck(source(seed))
    (tmp_path / "p.f").write_text("\n".join(cards.lines) + "\n")
    subprocess.run(["gfortran", *FLAGS.split(), "p.f", "-o", "p"], cwd=tmp_path, check=True)
    output = subprocess.run([tmp_path / "p"], capture_output=True, text=True, check=True).stdout
    expected = [float(word) for word in output.split()]
    program = translate([cards])
    for check in (False, True):
        printout = run(program, check=check).printout
        assert printout.stop is None
        figures = [float(word) for line in printout.lines for word in line.split()]
        assert figures == pytest.approx(expected, rel=1e-12, abs=1e-12)
