"""Many states of any kind, from Python."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from cardreplay.connolly.posing import named_policy, number, table_names
from cardreplay.connolly.sweeping import Solution
from cardreplay.connolly.tabular.question import Asked, Question, kind_named, seeks_pressure
from cardreplay.quantities.units import Pressure, Temperature
from decks.policy import Policy
from emulator.errors import InputError


def sweep_as(
    method: str,
    components: Sequence[str],
    states: Iterable[Sequence[object]],
    given: Sequence[str] = (),
    *,
    policy: Policy | None = None,
    reference: bool = True,
    modern: bool = False,
) -> Iterator[Solution[Any]]:
    """Each state's results, in order and in field units. `method` is as for `--method`.

    A state is T, then P unless it is sought, then the mole fraction of each of `given`.

    >>> [each] = sweep_as("bubble", ["methane", "propane"], [("40F", 0.2015)], ["methane"])
    >>> round(each.replayed.pressure)  # Table XI has this liquid at 500 psia
    500
    """
    names, fractions = tuple(table_names(components)), tuple(table_names(given))
    question = Question(kind_named(method), names, fractions)
    question.check()
    asked = (_asked(question, each) for each in states)
    solved = question.solve(asked, named_policy(policy, names), reference=reference, modern=modern)
    return (found for _, found in solved)


def _asked(question: Question, values: Sequence[object]) -> Asked:
    state = ["T"] if seeks_pressure(question.kind) else ["T", "P"]
    if isinstance(values, str) or len(values) != len(state) + len(question.given):
        raise InputError(
            f"{values!r} is not a state; give ({', '.join([*state, *question.given])})"
        )
    fractions = tuple(number(each, "a fraction") for each in values[len(state) :])
    return Asked(
        Temperature.of(values[0]), Pressure.of(values[1]) if state[1:] else None, fractions
    )
