"""A user's question as it is punched: components, temperature, pressure and fractions."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from cardreplay.quantities.names import component_name
from cardreplay.quantities.units import Pressure, Temperature
from decks.constants import COMPONENTS, RANKINE_OFFSET
from decks.orders import Kind, Problem, present
from decks.policy import Policy, punched_fractions
from decks.procedure import arrange, problem_for
from decks.scaling import FRACTION, PRESSURE, TEMPERATURE
from emulator.errors import InputError

Fractions = Mapping[str, float]
Mixture = str | Sequence[str] | Fractions

WHOSE = {Kind.BUBBLE: "liquid", Kind.DEW: "vapor", Kind.FLASH: "feed"}
_SUM_TOLERANCE = 0.0015  # three fractions, each rounded to three places
_PHASES = {"liquid": "liquid", "vapor": "vapor", "vapour": "vapor", "gas": "vapor"}


def assignment(text: str, option: str) -> tuple[str, str]:
    """The two sides of NAME=VALUE."""
    name, equals, value = text.partition("=")
    if not (name.strip() and equals and value.strip()):
        raise InputError(f"{option} {text!r} is not NAME=VALUE; write it like ethane=0.6308")
    return name.strip(), value.strip()


def number(text: object, option: str) -> float:
    with suppress(ValueError):
        if math.isfinite(value := float(str(text))):
            return value
    raise InputError(f"{option}: {text!r} is not a number; write it like 0.6308")


def named_numbers(texts: Sequence[str] | None, option: str) -> dict[str, float]:
    """
    >>> named_numbers(["ethane=0.6308"], "--liquid")
    {'ethane': 0.6308}
    """
    numbers: dict[str, float] = {}
    for name, value in (assignment(text, option) for text in texts or ()):
        if name in numbers:
            raise InputError(f"{option} names {name} twice; give it once")
        numbers[name] = number(value, option)
    return numbers


def table_names(texts: Sequence[str]) -> list[str]:
    """Table VII's names for these.

    >>> table_names(["CH4", "R290"])
    ['methane', 'propane']
    """
    return [component_name(str(text), COMPONENTS) for text in _words(texts)]


def _words(texts: str | Sequence[str]) -> Sequence[str]:
    return [texts] if isinstance(texts, str) else texts


def _by_table_name(numbers: Fractions, what: str) -> dict[str, float]:
    if not isinstance(numbers, Mapping):
        raise InputError(f"give {what} by name, like {{'methane': 0.2}}")
    names = table_names([*numbers])
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{what} names {twice[0]} twice; give it once")
    return {name: number(value, what) for name, value in zip(names, numbers.values(), strict=True)}


def rankine(temperature: Temperature) -> float:
    """Degrees R as the thesis has them: F + 459.69. One given in R is punched as it is."""
    if temperature.unit == "R":
        return temperature.value
    return round(temperature.to("F") + RANKINE_OFFSET, 10)


def _state(temperature: str | Temperature, pressure: str | Pressure | None) -> tuple[float, float]:
    psia = 0.0 if pressure is None else Pressure.of(pressure).to("psia")
    return rankine(Temperature.of(temperature)), psia


def pose(
    components: Sequence[str],
    temperature: str | Temperature,
    pressure: str | Pressure | None = None,
    liquid: Fractions | None = None,
    *,
    vapor: Fractions | None = None,
    feed: Fractions | None = None,
) -> Problem:
    """Two phases: at T and P, at a liquid's bubble point, at a vapor's dew point, or of a feed."""
    names = table_names(components)
    offered = zip(WHOSE, (liquid, vapor, feed), strict=True)
    given = {kind: _by_table_name(each, f"--{WHOSE[kind]}") for kind, each in offered if each}
    if len(given) > 1:
        options = " and ".join(f"--{WHOSE[kind]}" for kind in given)
        raise InputError(f"{options} exclude each other; give one")
    kind, fractions = next(iter(given.items()), (Kind.BUBBLE, {}))
    if pressure is not None and kind is Kind.BUBBLE:
        return _connollys_own(names, _state(temperature, pressure), fractions)
    if pressure is not None and kind is Kind.DEW:
        raise InputError("--vapor asks for the dew pressure; leave out -P, or give --feed instead")
    if pressure is None and (kind is Kind.FLASH or (len(names) > 1 and not given)):
        other = ", or --liquid for a bubble point, or --vapor for a dew point" * (not given)
        raise InputError(f"the pressure is missing; give -P{other}")
    if kind is Kind.FLASH and len(names) == 1:
        raise InputError("a flash needs two or three components; for one, use `cardreplay state`")
    return _with_fractions(kind, names, fractions, _state(temperature, pressure))


def _connollys_own(names: Sequence[str], state: tuple[float, float], liquid: Fractions) -> Problem:
    if len(names) == 1:
        raise InputError(
            "name two or three different components. For one, leave out -P to get its vapor "
            "pressure, or use `cardreplay state`"
        )
    if len(names) == 2 and liquid:
        raise InputError(
            "T and P alone fix a binary; leave out the liquid fraction, or leave out -P to get "
            "that liquid's bubble point"
        )
    if len(liquid) > 1:
        raise InputError(
            "give one liquid fraction only, since T and P fix the others; or leave out -P to get "
            "that liquid's bubble point"
        )
    given, x1 = next(iter(liquid.items()), (None, 0.0))
    return problem_for(arrange(names, given), *state, x1)


def pose_state(
    components: Mixture,
    temperature: str | Temperature,
    pressure: str | Pressure,
    phase: str | None = None,
) -> Problem:
    """One phase of "methane", ["methane=0.9", "ethane"] or {"methane": 0.9, "ethane": 0.1}."""
    if isinstance(components, Mapping):
        words, numbers = [*components], components
    else:
        texts = [str(each) for each in _words(components)]
        words = [text.partition("=")[0] for text in texts]
        numbers = named_numbers([text for text in texts if "=" in text], "the mixture")
    if phase is not None and str(phase).strip().lower() not in _PHASES:
        raise InputError(f"--phase is {phase!r}; give liquid or vapor")
    fractions = _by_table_name(numbers, "the mixture")
    state = _state(temperature, Pressure.of(pressure))
    problem = _with_fractions(Kind.STATE, table_names(words), fractions, state)
    return problem._replace(phase=phase and _PHASES[phase.strip().lower()])


def _with_fractions(
    kind: Kind, names: Sequence[str], given: Fractions, state: tuple[float, float]
) -> Problem:
    if not 0 < len(names) <= 3 or len(set(names)) < len(names):
        raise InputError(f"name one to three different components of {', '.join(COMPONENTS)}")
    amounts = _completed(names, given, WHOSE.get(kind, "mixture"))
    heaviest = max(names, key=[*COMPONENTS].index)
    if len(names) == 1:
        components = (heaviest,) * 3
    else:
        components = arrange(names, heaviest if len(names) == 3 else None)
    problem = problem_for(components, *state)
    padded = [0.0] * (3 - len(names)) + [amounts[name] for name in present(problem)]
    for each in filter(None, padded):
        FRACTION.punched(min(each, 0.5))  # refuses a trace that would be lost
    return problem._replace(kind=kind, fractions=punched_fractions(padded))


def _completed(names: Sequence[str], given: Fractions, whose: str) -> dict[str, float]:
    """Every component's fraction. One may be left out, and gets the rest."""
    for name, value in given.items():
        if name not in names:
            raise InputError(f"{name} is not among {', '.join(names)}; name it there too")
        if not 0 <= value <= 1:
            raise InputError(f"the {whose}'s {name} is {value:g}; give a mole fraction from 0 to 1")
    missing, total = [name for name in names if name not in given], sum(given.values())
    if len(missing) > 1:
        raise InputError(
            f"the {whose} has no fraction of {' or '.join(missing)}; give all but one, "
            f"like {missing[0]}=0.2"
        )
    if total > 1 + _SUM_TOLERANCE or (total < 1 - _SUM_TOLERANCE and not missing):
        raise InputError(f"the {whose}'s mole fractions sum to {total:.6g}; make them sum to 1")
    return {**given, **dict.fromkeys(missing, max(round(1 - total, 12), 0))}


def fractions_of(problem: Problem) -> dict[str, float]:
    """The given fractions by name, lightest first. Eight nines stand for 1."""
    punched = dict(zip(problem.components, problem.fractions, strict=True))
    total = sum(problem.fractions)
    return {name: punched[name] / total for name in COMPONENTS if name in punched}


def describe(problem: Problem, where: str = "") -> str:
    """The question in words: `where` it is asked, or else at the state as punched."""
    pressure = f", {PRESSURE.value(problem.pressure)} psia" * bool(problem.pressure)
    where = where or f"{TEMPERATURE.value(problem.temperature)} R{pressure}"
    if problem.kind is Kind.EQUILIBRIUM:
        first, *others = problem.components
        if first in others:
            return f"{' and '.join(others)} at {where}"
        fraction = f"{FRACTION.value(problem.x1):g} {first} in the liquid"
        return f"{first}, {' and '.join(others)} at {where}, {fraction}"
    fractions = fractions_of(problem)
    *others, last = (
        f"{n:g} {name}" if len(fractions) > 1 else name for name, n in fractions.items()
    )
    mixture = f"{', '.join(others)} and {last}" if others else last
    return f"{problem.kind} of " * (problem.kind is not Kind.STATE) + f"{mixture} at {where}"


def named_policy(choices: Policy | None, components: Sequence[str]) -> Policy:
    """The policy with its first K under the names of Table VII."""
    choices = choices or Policy()
    first_k = _by_table_name(choices.first_k, "--first-k")
    if strangers := set(first_k) - set(components):
        raise InputError(f"{min(strangers)} has a first K but is not a component here; remove it")
    return replace(choices, first_k=first_k)
