"""Output files that are whole or untouched."""

import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from emulator.errors import InputError

_FIXES = {
    errno.ENOSPC: "free some space",
    errno.ENOENT: "make its folder first",
    errno.EISDIR: "name a file",
}


@contextmanager
def replacing(path: str | Path) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only when it is whole; "-" is standard output.

    A link is followed and a file keeps its permissions. A device or a pipe is written directly.
    """
    if str(path) == "-" or _is_standard_output(path):
        sys.stdout.flush()
        yield sys.stdout.buffer
        return
    try:
        with _opened(path) as stream:
            yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        fix = _FIXES.get(error.errno or 0, "name another file")
        raise InputError(
            f"{error.strerror}, so it was not written; {fix}", file=str(path)
        ) from None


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
    try:
        with scratch.open("xb") as stream:
            if old:
                _inherit(scratch, old)
            yield stream
            # The caller may have closed the stream with a text wrapper, which also flushes it.
            if not stream.closed:
                stream.flush()
                os.fsync(stream.fileno())
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)


def _inherit(scratch: Path, old: os.stat_result) -> None:
    """Take over the owner and the permissions, as far as the system allows."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(scratch, old.st_uid, old.st_gid)
    with suppress(OSError):
        scratch.chmod(stat.S_IMODE(old.st_mode))
