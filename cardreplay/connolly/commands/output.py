"""The options that say how `state` and `equilibrium` write their result."""

from typing import Any

from cardreplay.connolly import view
from cardreplay.connolly.state import Result
from cardreplay.console.messages import note
from cardreplay.console.options import at_most_one
from cardreplay.console.output import Form, say
from cardreplay.quantities.systems import named_system

_HALVES = ("LIQ", "VAP")


class Output:
    """Checked before the decks run."""

    def __init__(
        self, as_json: bool, as_csv: bool, listing: bool, html: str | None, units: str | None
    ) -> None:
        at_most_one(json=as_json, csv=as_csv, listing=listing, html=html == "-")
        self.form, self.units = Form.chosen(as_json, as_csv), named_system(units)
        self.listing, self.html = listing, html

    def write(self, result: Result[Any]) -> None:
        if self.html is not None:
            view.write_html(result, self.html)
        if self.listing and result.listing:
            say("\n".join(result.listing))
            if phase := result._work.outcome.phase:
                note(f"both searches ran on the same fractions; read {_HALVES[phase.side]} PHASE")
        elif not self.listing and self.html != "-":
            view.show(result, self.form, self.units)
        view.conclude(result)
