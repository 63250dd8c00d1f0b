"""Which problem and row of the report each one of another deck stands for."""

from collections.abc import Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from string import digits

from fortran_ports import es68m, es68z

Problem = es68z.Problem | es68m.Composition


class Pairing:
    """Problems are told by their titles and substances, and rows by their T and P.

    What was changed in place stays paired. What was added or dropped shifts nothing else.
    """

    def __init__(self, own: Sequence[Problem], report: Sequence[Problem]) -> None:
        self._problems: dict[str, tuple[str, dict[str, str]]] = {}
        for one, other in _pairs(list(map(_identity, own)), list(map(_identity, report))):
            rows = _pairs(_states(own[one]), _states(report[other]))
            numbers = {str(mine + 1): str(theirs + 1) for mine, theirs in rows}
            self._problems[own[one].table] = report[other].table, numbers

    def place(self, table: str, row: str) -> tuple[str, str] | None:
        """The report's table and row for one of the run's; None if it has no such."""
        word, number, *kind = table.split("-")
        if (paired := self._problems.get(f"{word}-{number}")) is None:
            return None
        problem, numbers = paired
        if kind != ["critical"]:
            letter = row.lstrip(digits)
            if (point := numbers.get(row.removesuffix(letter))) is None:
                return None
            row = point + letter
        return "-".join([problem, *kind]), row


def _identity(problem: Problem) -> Hashable:
    if isinstance(problem, es68z.Problem):
        return problem.title, problem.substance.name
    return problem.title, tuple(each.name for each in problem.substances), problem.fractions


def _states(problem: Problem) -> list[Hashable]:
    return [f"{point.t:.6g} {point.p:.6g}" for point in problem.points]


def _pairs(own: list[Hashable], report: list[Hashable]) -> Iterator[tuple[int, int]]:
    """Runs that agree, or differ at the same length, pair in order. So does what only moved."""
    pairs: dict[int, int] = {}
    opcodes = SequenceMatcher(None, own, report, autojunk=False).get_opcodes()
    for _, first, last, start, end in opcodes:
        if last - first == end - start:
            pairs.update(zip(range(first, last), range(start, end), strict=True))
    left = {report[index]: index for index in set(range(len(report))) - set(pairs.values())}
    for index, key in enumerate(own):
        if index not in pairs and key in left:
            pairs[index] = left.pop(key)
    return iter(pairs.items())
