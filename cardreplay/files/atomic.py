"""Output files that are whole or untouched."""

import errno
import io
import os
import signal
import stat
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cardreplay.files.protection import refuse_inputs
from emulator.errors import InputError

_ENDINGS = [each for each in signal.Signals if each.name in ("SIGTERM", "SIGHUP")]
_FIXES = {
    errno.ENOSPC: "free some space",
    errno.ENOENT: "make its folder first",
    errno.EISDIR: "name a file",
}


@contextmanager
def replacing(path: str | Path) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only when it is whole; "-" is standard output.

    A link is followed and a file keeps its permissions. A device or a pipe is written directly.
    A file that the running command reads is refused.
    """
    if str(path) == "-" or _is_standard_output(path):
        with _standard_output() as stream:
            yield stream
        return
    try:
        refuse_inputs(path)
        with _opened(path) as stream:
            yield stream
            refuse_inputs(path)  # It may have been opened to read in the meantime.
    except BrokenPipeError:
        raise
    except OSError as error:
        fix = _FIXES.get(error.errno or 0, "name another file")
        raise InputError(
            f"{error.strerror}, so it was not written; {fix}", file=str(path)
        ) from None


@contextmanager
def _standard_output() -> Iterator[BinaryIO]:
    """Unbuffered, as under `python -u`, it would take part of a write and drop the rest unsaid."""
    sys.stdout.flush()
    if isinstance(sys.stdout.buffer, io.FileIO):
        with open(sys.stdout.fileno(), "wb", closefd=False) as stream:
            yield stream
    else:
        yield sys.stdout.buffer


def _is_standard_output(path: str | Path) -> bool:
    """/dev/stdout may lead to a file that the shell holds open, which must stay in place."""
    try:
        return os.path.samestat(Path(path).stat(), os.fstat(sys.stdout.fileno()))
    except (OSError, ValueError):
        return False


@contextmanager
def _opened(path: str | Path) -> Iterator[BinaryIO]:
    if str(path).endswith(("/", os.sep)):
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    old = None
    with suppress(FileNotFoundError):
        old = Path(path).stat()
    if old and not stat.S_ISREG(old.st_mode):
        with Path(path).open("wb") as stream:
            yield stream
        return
    if old and not (old.st_mode & 0o222 and os.access(path, os.W_OK)):
        raise OSError(errno.EACCES, "The file is read-only")
    target = Path(path).resolve()
    scratch = target.with_name(f".cardreplay-{os.urandom(8).hex()}")
    with _removed_at_the_end(scratch):
        with scratch.open("xb") as stream:
            if old:
                _inherit(scratch, old)
            yield stream
            # The caller may have closed the stream with a text wrapper, which also flushes it.
            if not stream.closed:
                stream.flush()
                os.fsync(stream.fileno())
        scratch.replace(target)


@contextmanager
def _removed_at_the_end(scratch: Path) -> Iterator[None]:
    """Even after `kill` or a closed terminal, which end Python without running a `finally`."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    caught = [
        each for each in _ENDINGS if in_main_thread and signal.getsignal(each) == signal.SIG_DFL
    ]
    try:
        for each in caught:
            signal.signal(each, lambda number, _: sys.exit(128 + number))
        yield
    finally:
        scratch.unlink(missing_ok=True)
        for each in caught:
            signal.signal(each, signal.SIG_DFL)


def _inherit(scratch: Path, old: os.stat_result) -> None:
    """Take over the owner and the permissions, as far as the system allows."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(scratch, old.st_uid, old.st_gid)
    with suppress(OSError):
        scratch.chmod(stat.S_IMODE(old.st_mode))
