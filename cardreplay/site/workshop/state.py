"""A state put to Connolly's decks. The reference needs numpy, so it is left out."""

import shlex
from typing import Any

from cardreplay.connolly import report, view
from cardreplay.connolly.posing import named_numbers
from cardreplay.connolly.state import Result, equilibrium, state
from cardreplay.console.messages import printable
from cardreplay.console.output import Form
from cardreplay.site.workshop.work import Outcome, Reading, View, Work, captured, words_of

_FRACTIONS = ("liquid", "vapor", "feed")


def inspect(work: Work) -> Reading:
    return Reading()


def run(work: Work) -> Outcome:
    result, options = _solved(work)
    with captured() as console:
        view.show(result, Form.TEXT, None)
    table, notes = report.table(result), [*report.notes(result)]
    views = [View("The answer", tables=[("", table)], notes=notes)] if table else []
    views += [View("Step through", framed=True)] if result.log else []
    given = ["-T", work.temperature, *["-P", work.pressure] * bool(work.pressure.strip())]
    return Outcome(
        printable(result.failure or report.heading(result)),
        "bad" if result.failure else "good",
        shlex.join(["cardreplay", work.question, *words_of(work.components), *given, *options]),
        console.out.getvalue(),
        warnings=result.warnings,
        views=views,
        page=lambda: view.page(result),
    )


def _solved(work: Work) -> tuple[Result[Any], list[str]]:
    """The result, and the command line's options for the fractions that were given."""
    components = words_of(work.components)
    if work.question == "state":
        return state(components, work.temperature, work.pressure, reference=False), []
    typed = {name: words_of(getattr(work, name)) for name in _FRACTIONS}
    liquid, vapor, feed = (named_numbers(typed[name], f"--{name}") for name in _FRACTIONS)
    pressure = work.pressure.strip() or None
    result = equilibrium(
        components, work.temperature, pressure, liquid, vapor=vapor, feed=feed, reference=False
    )
    return result, [each for name in typed for word in typed[name] for each in (f"--{name}", word)]
