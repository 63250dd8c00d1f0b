"""What a command costs, run as a user would, in a process of its own (Unix)."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Container, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    """Seconds, and the peak resident size: in millions of bytes."""

    elapsed: float
    cpu: float
    megabytes: float


def measure(
    words: Sequence[str],
    *,
    folder: Path | None = None,
    environment: Mapping[str, str] | None = None,
    statuses: Container[int] = (0,),
) -> Cost:
    """Run `cardreplay WORDS`. An exit status outside `statuses` ends the benchmark."""
    command = [sys.executable, "-m", "cardreplay", *words]
    with tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        with subprocess.Popen(
            command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, stderr=errors
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - start
        if os.waitstatus_to_exitcode(status) not in statuses:
            errors.seek(0)
            sys.exit(f"{errors.read()}cardreplay {' '.join(words)} failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)  # bytes there, else KiB
    return Cost(elapsed, usage.ru_utime + usage.ru_stime, peak / 1e6)
