"""What a run reports beside its cards. No source says what the 604 did on most of these."""

from dataclasses import dataclass
from enum import Enum


class Fault(Enum):
    """A kind of event, and what the emulator then does."""

    OVERFLOW = "overflow; the high digits are lost (assumed)"
    QUOTIENT_OVERFLOW = "quotient of 1 or more; it is taken as zero (assumed)"
    DIVISION_BY_ZERO = "division by zero; the quotient is taken as zero (assumed)"
    DOUBLE_PUNCH = "several digits in one column; they enter as their sum, without carry"
    NO_CARD_TO_PUNCH = "the deck ends before the result is punched; add two blank cards"


@dataclass(frozen=True, slots=True)
class Event:
    """A fault on the card at `position` (from 1), whose own number is `card`."""

    position: int
    card: str
    programs: str
    fault: Fault

    @property
    def place(self) -> str:
        step = f"program {self.programs}" if self.programs[0].isdigit() else self.programs
        return f"card {self.card}, {step}"

    def __str__(self) -> str:
        return f"{self.place}: {self.fault.value}"


class MachineStop(ArithmeticError):
    """A strict run met an event."""

    def __init__(self, event: Event) -> None:
        super().__init__(str(event))
        self.event = event
