"""The workshop's Python, which runs in the student's browser, and under CPython in the tests.

Each kind of work has a bench: a module with `inspect(work)` and `run(work)`. A bench calls what
the command line calls, and computes nothing itself. Nothing here may need typer, rich or numpy.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from functools import lru_cache
from typing import Any

from cardreplay.catalog import load
from cardreplay.console.messages import printable
from cardreplay.errors import InputError, NoSolution
from cardreplay.site.workshop import exercise, opening, sheet
from cardreplay.site.workshop.work import MOST_BYTES, MOST_FAULTS, Fault, Outcome, Work, counted

BENCHES = {
    "604": "cardreplay.site.workshop.sheet",
    "fortran": "cardreplay.site.workshop.fortran",
    "port": "cardreplay.site.workshop.port",
    "state": "cardreplay.site.workshop.state",
    "table": "cardreplay.site.workshop.table",
}
Reply = Mapping[str, object]


def reply(request: str) -> str:
    """The JSON answer to a request, which has an `action`, a `work` and the action's details."""
    details = json.loads(request)
    action, fields = _ACTIONS[details.pop("action")], details.pop("work")
    try:
        answer = action(_work(fields), **details)
    except (InputError, NoSolution) as error:
        answer = {"error": printable(str(error))}
    return json.dumps(answer)


def _work(fields: Mapping[str, str]) -> Work:
    encoded = {name: value.encode(errors="replace") for name, value in fields.items()}
    if sum(map(len, encoded.values())) > MOST_BYTES:
        raise InputError(
            f"the deck is over the workshop's limit of {MOST_BYTES / 1e6:g} MB; "
            "use the command line"
        )
    return Work(**{name: value.decode() for name, value in encoded.items()})


def run(work: Work) -> Outcome:
    """A deck that cannot run has its faults as its outcome."""
    bench = load(BENCHES[work.kind])
    try:
        outcome: Outcome = bench.run(work)
    except NoSolution as error:
        return Outcome(printable(str(error)), "bad")
    except InputError as error:
        faults = [*bench.inspect(work).faults]
        if not any(fault.severity == "error" for fault in faults):
            faults.insert(0, Fault.of(error))
        return Outcome(f"It did not run: {_summary(faults)}", "bad", faults=faults)
    return outcome


def _summary(faults: Sequence[Fault]) -> str:
    first, *others = (fault for fault in faults if fault.severity == "error")
    place = f"{first.place} " * bool(first.line)
    return place + first.message + f" (and {counted(len(others), 'more fault')})" * bool(others)


# The framed view is asked for after the run, and only if it is wanted.
_last_run = lru_cache(maxsize=1)(run)


def _shown(work: Work, outcome: Outcome) -> Reply:
    shown = asdict(replace(outcome, faults=outcome.faults[:MOST_FAULTS]))
    del shown["values"], shown["page"]
    ending = "punched.sheet" if work.kind == "604" else "txt"
    return shown | {"outputName": f"{work.name.rsplit('.', 1)[0]}.{ending}"}


def _inspect(work: Work) -> Reply:
    reading = load(BENCHES[work.kind]).inspect(work)
    return {"faults": [*map(asdict, reading.faults[:MOST_FAULTS])], "cards": reading.cards}


def _run(work: Work) -> Reply:
    _last_run.cache_clear()
    return _shown(work, _last_run(work))


def _check(work: Work, check: Mapping[str, Any]) -> Reply:
    work = exercise.as_checked(work, check)
    return _shown(work, exercise.judged(work, check, _last_run))


_ACTIONS: Mapping[str, Callable[..., Reply]] = {
    "inspect": _inspect,
    "run": _run,
    "check": _check,
    "page": lambda work: {"page": _last_run(work).page()},
    "punch": lambda work, line, column: {"text": sheet.toggled(work, line, column)},
    "formula": lambda _, formula, values: {"work": asdict(sheet.of_formula(formula, values))},
    "open": lambda work, **file: {"work": asdict(opening.opened(work, **file))},
}
