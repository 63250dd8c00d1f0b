"""A site written into a folder, without harm to anything else in it.

The folder's record has a digest of each file that was written. Only a file that still has that
digest is ever replaced or removed.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from cardreplay.files.atomic import replacing
from emulator.errors import InputError

RECORD = ".cardreplay-site.json"
_NAMES_SHOWN = 5


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._digests = self._read_record()

    def is_ours(self, name: str) -> bool:
        """Whether a file is there as it was written."""
        return self._digest_of(name) in self._digests.get(name, ())

    def our_files(self, under: str) -> dict[str, bytes]:
        names = (name for name in self._digests if name.startswith(under) and self.is_ours(name))
        return {name: (self.path / name).read_bytes() for name in names}

    def check(self, files: Mapping[str, bytes]) -> None:
        """Refuse if anything of the user's is in the way."""
        blocked = sorted({found for name in files if (found := self._obstacle(name, files[name]))})
        if blocked:
            more = f" and {len(blocked) - _NAMES_SHOWN} more" * (len(blocked) > _NAMES_SHOWN)
            raise InputError(
                f"the site would replace {', '.join(blocked[:_NAMES_SHOWN])}{more}, which you put "
                "there or changed; nothing was written. Move that away, or name another folder",
                file=str(self.path),
            )

    def write(self, files: Mapping[str, bytes]) -> None:
        self.check(files)
        new = {name: [_digest(content)] for name, content in files.items()}
        # Until the end a file may be old or new, so that an interrupted run can be repeated.
        self._record({n: self._digests.get(n, []) + new.get(n, []) for n in self._digests | new})
        for name, content in files.items():
            if self._digest_of(name) not in new[name]:
                self._put(name, content)
        self._remove(name for name in self._digests if name not in files and self.is_ours(name))
        self._record(new)

    def _obstacle(self, name: str, content: bytes) -> str | None:
        for folder in reversed(PurePosixPath(name).parents[:-1]):
            path = self.path / folder
            if path.is_symlink() or (os.path.lexists(path) and not path.is_dir()):
                return str(folder)
        harmless = [_digest(content), *self._digests.get(name, ())]
        there = os.path.lexists(self.path / name)
        return name if there and self._digest_of(name) not in harmless else None

    def _digest_of(self, name: str) -> str | None:
        """None for anything but a plain file inside the folder, reached without a link."""
        path = self.path.resolve() / name
        with suppress(OSError, ValueError, RuntimeError):
            if path.resolve() == path and path.is_relative_to(self.path.resolve()):
                return _digest(path.read_bytes()) if path.is_file() else None
        return None

    def _put(self, name: str, content: bytes) -> None:
        path = self.path / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            problem = f"{error.strerror}, so the folder was not made; name another"
            raise InputError(problem, file=str(path.parent)) from None
        with replacing(path) as stream:
            stream.write(content)

    def _remove(self, names: Iterable[str]) -> None:
        for name in names:
            with suppress(OSError):
                (self.path / name).unlink()

    def _record(self, digests: dict[str, list[str]]) -> None:
        self._put(RECORD, json.dumps({"format_version": 1, "files": digests}, indent=1).encode())
        self._digests = digests

    def _read_record(self) -> dict[str, list[str]]:
        path = self.path / RECORD
        if os.path.lexists(self.path) and not self.path.is_dir():
            raise InputError("this is not a folder; name a folder", file=str(self.path))
        if not os.path.lexists(path):
            return {}
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            if self._digest_of(RECORD):
                files = json.loads(path.read_bytes())["files"]
                return {name: list(digests) for name, digests in files.items()}
        raise InputError(
            "this is not the record of a site; move it away, or name another folder", file=str(path)
        )


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
