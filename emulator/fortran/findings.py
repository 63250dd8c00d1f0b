"""The faults and warnings of a deck, gathered so that one run reports them all."""

from dataclasses import dataclass, field
from types import TracebackType

from emulator.errors import InputError


@dataclass
class Findings:
    """`with findings:` keeps an `InputError` raised inside as a fault, and goes on after it."""

    faults: list[InputError] = field(default_factory=list)
    warnings: list[InputError] = field(default_factory=list)

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, error: BaseException | None, __: TracebackType | None) -> bool:
        if isinstance(error, InputError) and not isinstance(error, AlreadyReported):
            self.faults.append(error.with_traceback(None))
        return isinstance(error, InputError)


class AlreadyReported(InputError):
    """Ends the study of a statement that only suffers from an earlier fault."""


class DeckFaults(InputError):
    """All the `faults` of a source deck, in the order of its cards. It has the first's place."""

    def __init__(self, faults: list[InputError]) -> None:
        first = faults[0]
        super().__init__(first.problem, file=first.file, card=first.card, columns=first.columns)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))
