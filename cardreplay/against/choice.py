"""What a command that runs a Fortran program is asked to write, for ports and source alike."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cardreplay.console.options import at_most_one
from cardreplay.console.output import Form
from cardreplay.errors import InputError

if TYPE_CHECKING:
    from emulator.cdc6600 import Printout


@dataclass(frozen=True)
class RunOutput:
    """Options that exclude each other are refused. `deck` is the path that was typed, if any."""

    form: Form
    raw: bool = False
    words: bool = False
    against: str | None = None
    html: str | None = None
    deck: str | None = None
    modern: bool = False

    def __post_init__(self) -> None:
        at_most_one(raw=self.raw, words=self.words, modern=self.modern, against=self.against)
        at_most_one(raw=self.raw, words=self.words, modern=self.modern, html=self.html)
        only_page = self.html == "-" or (self.html is not None and self.against is None)
        if self.form is not Form.TEXT and (self.raw or only_page):
            raise InputError(
                "--raw and --html are for the pages; give them without --json and --csv"
            )
        if self.deck == self.against == "-":
            raise InputError("the deck and the printout cannot both be standard input; name a file")

    @property
    def wants_results(self) -> bool:
        """Whether the program's own results are wanted as data, which its command writes."""
        as_data = self.form is not Form.TEXT and not self.words and self.against is None
        return self.modern or as_data

    def show(
        self, name: str, run: "Callable[[str], Printout]", arithmetic: str, file: str | None
    ) -> None:
        """Pages, words, a page or a comparison. `run` takes an arithmetic; `name` heads a page."""
        from cardreplay.workbench.printing.pages import report, write_pages

        printout = run("cdc6600" if self.words and arithmetic == "double" else arithmetic)
        if self.against is not None:
            from cardreplay.against.view import show_against

            show_against(printout, self.against, self.form, html=self.html, file=file)
        elif self.words:
            from cardreplay.workbench.printing.words import printout_words, show_words

            show_words(printout_words(printout, run("double")), self.form)
            report(printout, file)
        elif self.html is not None:
            from cardreplay.page import printout_page
            from cardreplay.page.file import write_page

            write_page(self.html, printout_page(name, printout))
            report(printout, file)
        else:
            write_pages(printout, raw=self.raw, file=file)
