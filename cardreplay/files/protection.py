"""No command writes over a file that it reads.

Files are known by device and inode, so a link, a redirection or /dev/stdin hides none.
"""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from cardreplay.console import invocation
from emulator.errors import InputError

_WOULD_BE_LOST = "this is the input file, whose content would be lost; name another"


def _regular_file(stream: IO[Any] | None) -> os.stat_result | None:
    """A terminal, a pipe or /dev/null may be both read and written."""
    with suppress(OSError, ValueError):
        if stream and stat.S_ISREG((status := os.fstat(stream.fileno())).st_mode):
            return status
    return None


def register_input(stream: IO[Any], name: str) -> None:
    """Keep the running command from writing to the file behind this stream."""
    run, status = invocation.current(), _regular_file(stream)
    if run is None or status is None:
        return
    run.inputs.append(status)
    if (output := _regular_file(sys.stdout)) and os.path.samestat(status, output):
        harm = "would be changed" if status.st_size else "the shell has emptied"
        raise InputError(
            f"standard output goes to this input file, which {harm}; send it to another", file=name
        )


def refuse_inputs(output: str | Path) -> None:
    """Refuse an output file that the running command has opened to read."""
    run = invocation.current()
    with suppress(OSError):
        if run and any(os.path.samestat(Path(output).stat(), each) for each in run.inputs):
            raise InputError(_WOULD_BE_LOST, file=str(output))
