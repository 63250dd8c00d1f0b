"""A sweep's results, a row a state, written as they come."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO

from cardreplay.connolly.doubts import k_deviation
from cardreplay.connolly.phases import Phases, unsolved
from cardreplay.connolly.sweeping import Swept
from cardreplay.console.output import JSON_FORMAT_VERSION, finite, write_csv


class Layout:
    """The columns: the state, the decks' results, and those of each of the `others`."""

    def __init__(
        self,
        components: Sequence[str],
        given: str | None,
        units: tuple[str, str],
        others: Sequence[str],
    ) -> None:
        self.given, self.units, self.others = given, units, others
        self._nothing = unsolved(components, "", "")

    def headings(self) -> list[str]:
        names = [each.name for each in self._nothing.quantities()]
        headings = [f"T ({self.units[0]})", f"P ({self.units[1]})"]
        headings += [f"given_x_{self.given}"] * bool(self.given)
        headings += ["status", "passes", *names]
        for other in self.others:
            headings += [f"{other}_{name}" for name in ("status", *names)]
        return [*headings, *["largest_K_deviation"] * ("reference" in self.others), "message"]

    def row(self, swept: Swept) -> list[object]:
        (temperature, pressure, x), own = swept.state, swept.replayed
        row: list[object] = [temperature.to(self.units[0]), pressure.to(self.units[1])]
        row += [*[x] * bool(self.given), own.status, swept.passes, *own.values()]
        for other in self.others:
            phases: Phases = getattr(swept, other) or self._nothing
            row += [phases.status, *phases.values()]
        if "reference" in self.others:
            row.append(k_deviation(own, swept.reference or self._nothing))
        remark = swept.real_fluid.message if swept.real_fluid else ""
        messages = own.message, *swept.warnings, remark and f"real fluid: {remark}"
        return [*row, "; ".join(filter(None, messages))]


def _json_lines(headings: Sequence[str], rows: Iterable[list[object]]) -> Iterator[str]:
    yield f'{{"format_version": {JSON_FORMAT_VERSION}, "states": ['
    for count, row in enumerate(rows):
        record = finite(dict(zip(headings, row, strict=True)))
        yield f"{',' if count else ''}\n {json.dumps(record)}"
    yield "\n]}\n"


def write_sweep(layout: Layout, results: Iterable[Swept], stream: TextIO, as_json: bool) -> None:
    """CSV, or JSON with the same names. A state without a solution has no numbers."""
    rows = map(layout.row, results)
    if as_json:
        stream.writelines(_json_lines(layout.headings(), rows))
    else:
        write_csv(layout.headings(), rows, stream)
