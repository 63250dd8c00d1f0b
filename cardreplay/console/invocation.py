"""What one command remembers while it runs. Calls of the API remember nothing."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass
class Invocation:
    """The files that a command has opened to read, and what it says only once."""

    inputs: list[os.stat_result] = field(default_factory=list)
    said: set[str] = field(default_factory=set)


_CURRENT: ContextVar[Invocation | None] = ContextVar("invocation", default=None)


def current() -> Invocation | None:
    """The command that is running, if one is."""
    return _CURRENT.get()


@contextmanager
def invocation() -> Iterator[None]:
    """The span of one command."""
    token = _CURRENT.set(Invocation())
    try:
        yield
    finally:
        _CURRENT.reset(token)
