"""The IBM 604 Electronic Calculating Punch with Connolly's general-purpose panel."""

from emulator.ibm604.events import Event, Fault, MachineStop
from emulator.ibm604.machine import CARDS_PER_MINUTE, Run, run

__all__ = ["CARDS_PER_MINUTE", "Event", "Fault", "MachineStop", "Run", "run"]
