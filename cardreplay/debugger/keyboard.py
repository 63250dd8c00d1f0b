"""Single keys from a POSIX terminal, which is left as it was found."""

import os
import re
import select
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec

_ESCAPE = re.compile(r"\x1b(?:\[[0-9;]*[A-Za-z~]|O[A-Za-z])|.", re.DOTALL)
_UNFINISHED = re.compile(rb"\x1b(\[[0-9;]*|O)?$")
_ARROWS = {"A": "up", "B": "down", "C": "right", "D": "left", "H": "home", "F": "end"}
_NAMED = {
    **{f"\x1b{start}{letter}": name for letter, name in _ARROWS.items() for start in "[O"},
    **{"\x1b[1~": "home", "\x1b[7~": "home", "\x1b[4~": "end", "\x1b[8~": "end"},
    **{"\x1b[5~": "page up", "\x1b[6~": "page down", "\x1b": "escape"},
    **{"\r": "enter", "\n": "enter", "\x7f": "backspace", "\b": "backspace"},
    **{"\x03": "ctrl-c", "\x04": "ctrl-d", "\x1a": "ctrl-z"},
}


def available() -> bool:
    """Whether there is a terminal on both sides that can be drawn on."""
    drawable = sys.stdout.isatty() and os.environ.get("TERM", "dumb") not in ("dumb", "unknown", "")
    return drawable and sys.stdin.isatty() and find_spec("termios") is not None


@contextmanager
def single_keys() -> Iterator[None]:
    """No echo, no line editing, and Ctrl-C and Ctrl-Z as keys."""
    import termios
    import tty

    terminal = sys.stdin.fileno()
    before, mode = termios.tcgetattr(terminal), termios.tcgetattr(terminal)
    mode[tty.LFLAG] &= ~(termios.ECHO | termios.ICANON | termios.ISIG)
    mode[tty.CC][termios.VMIN], mode[tty.CC][termios.VTIME] = 1, 0
    handler = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        termios.tcsetattr(terminal, termios.TCSADRAIN, mode)
        yield
    finally:
        with suppress(termios.error):  # The terminal may be gone.
            termios.tcsetattr(terminal, termios.TCSADRAIN, before)
        signal.signal(signal.SIGTERM, handler)


def key_names(text: str) -> list[str]:
    r"""
    >>> key_names("n\x1b[D\r")
    ['n', 'left', 'enter']
    """
    return [_NAMED.get(key, key) for key in _ESCAPE.findall(text)]


def read_keys(seconds: float) -> list[str]:
    """The keys that are pressed within this time. A closed terminal gives Ctrl-D."""
    terminal, data = sys.stdin.fileno(), b""
    # A slow line may split an arrow key's bytes.
    while (not data or _UNFINISHED.search(data)) and select.select([terminal], [], [], seconds)[0]:
        if not (more := os.read(terminal, 1024)):
            return ["ctrl-d"]
        data += more
    return key_names(data.decode(errors="replace"))
