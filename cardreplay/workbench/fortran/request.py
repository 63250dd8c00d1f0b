"""One `run fortran`: its files are read, the program is run, and what it leaves is written."""

import sys
from collections.abc import Container
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cardreplay.against.choice import RunOutput
from cardreplay.console.messages import warn
from cardreplay.files.protection import refuse_inputs
from cardreplay.workbench.fortran import decks
from cardreplay.workbench.fortran.listing import show_faults, show_listing
from cardreplay.workbench.printing.figures import show_printout
from cardreplay.workbench.printing.pages import report
from emulator.cdc6600 import Printout
from emulator.errors import InputError
from emulator.fortran.findings import DeckFaults
from emulator.fortran.program import Program, translate
from emulator.fortran.run import FortranRun, run
from emulator.fortran.syntax.job import Deck


@dataclass(frozen=True)
class Job:
    """The files of a run. `tapes` and `saves` give a path for a tape's name.

    `aliases` adds to the PROGRAM card.
    """

    files: list[str]
    sources: list[str]
    format: str | None
    code: str | None
    stubs: list[str]
    tapes: dict[str, str]
    aliases: dict[str, str]
    saves: dict[str, str]
    punch: str | None

    def carry_out(self, output: RunOutput, listing: bool, arithmetic: str, **settings: Any) -> None:
        """Whatever was printed is shown, even if the program stopped."""
        program, data = self._translated()
        self._check_outputs(output)
        mounted = {
            name: decks.read_lines_of(path, None, self.code, protect=name in self.saves).lines
            for name, path in self.tapes.items()
            if Path(path).exists() or name in self.saves
        }
        tapes = dict.fromkeys(self.tapes, ()) | mounted
        results: list[FortranRun] = []

        def printout(arithmetic: str) -> Printout:
            results.append(
                run(
                    program,
                    data,
                    arithmetic=arithmetic,
                    tapes=tapes,
                    files=self.aliases,
                    **settings,
                )
            )
            return results[-1].printout

        if listing:
            show_listing(program)
            sys.stdout.write("\f")
        try:
            if self.punch == "-":
                report(printout(arithmetic))
            elif output.wants_results:
                show_printout(printout(arithmetic), output.form)
            else:
                output.show(program.main.source.card.file or "", printout, arithmetic, None)
        finally:
            if results:
                self._save(results[0], mounted)
                self._doubt_lost_tapes(results[0], program)

    def _translated(self) -> tuple[Program, Deck | None]:
        given, more = (
            [decks.read_lines_of(path, self.format, self.code) for path in paths]
            for paths in (self.files, self.sources)
        )
        sources, data = decks.sorted_decks(given)
        try:
            return translate(sources + more, self.stubs), data
        except DeckFaults as error:
            show_faults(error.faults, sources + more)
            count = len(error.faults)
            raise InputError(f"{count:,} fault{'s' * (count > 1)}, so nothing was run") from None

    def _check_outputs(self, output: RunOutput) -> None:
        """Before the run, which may be long."""
        written = [*(self.tapes | self.saves).values(), self.punch, output.html]
        places = [Path(path).resolve() for path in written if path and "\0" not in path]
        if output.against:
            places.append(Path(output.against.replace("\0", "")).resolve())
        if len(set(places)) < len(places):
            raise InputError("one file is named for two purposes; give each a file of its own")
        for path in filter(None, [*self.saves.values(), self.punch, output.html]):
            refuse_inputs(path)

    def _save(self, result: FortranRun, mounted: Container[str]) -> None:
        """No tape's file is replaced by less than a whole run, or loses what the run read."""
        paths = dict(self.saves)
        for name, path in self.tapes.items():
            if name in paths or (name in mounted and name not in result.tapes):
                continue
            if name in mounted and (result.printout.stop or name in result.rewritten):
                why = "stopped" if result.printout.stop else f"read {name} and then wrote over it"
                warn(f"the program {why}, so {path} is left as it was; use --save {name}=FILE")
            else:
                paths[name] = path
        decks.save_tapes(result, paths)
        punched = result.printout.punched
        if self.punch is not None:
            decks.save_punched(punched, self.punch, self.code)
        elif punched and not {"PUNCH", "TAPE7"} & paths.keys():
            warn(f"cards punched: {len(punched):,}; to keep them, add --punch FILE")

    def _doubt_lost_tapes(self, result: FortranRun, program: Program) -> None:
        """A program from another computer may have its printer on any unit."""
        if result.printout.lines and program.main.header.files:
            return
        for name in sorted(result.tapes.keys() - {*self.tapes, *self.saves, "PUNCH", "TAPE7"}):
            unit = name.removeprefix("TAPE")
            if any(line and not line.startswith("~") for line in result.tapes[name]):
                warn(
                    f"the program wrote text on {name}, which is a scratch tape; to keep it, add "
                    f"--tape {unit}=FILE, or --tape {unit}=OUTPUT if it is the printer"
                )
