"""The debugger on a whole screen, driven by single keys."""

import os
import signal
from contextlib import suppress

from rich.console import Console
from rich.text import Text

from cardreplay.console.card import for_terminal
from cardreplay.debugger import keyboard
from cardreplay.debugger.commands import HELP, obey
from cardreplay.debugger.screen import screen_lines
from cardreplay.debugger.session import Session
from emulator.errors import InputError

_COMMANDS = {
    **dict.fromkeys(["n", "right", " ", "enter"], "next"),
    **dict.fromkeys(["b", "left", "backspace"], "back"),
    **dict.fromkeys(["s", "down"], "step"),
    **dict.fromkeys(["u", "up"], "unstep"),
    **dict.fromkeys(["?", "h"], "help"),
    **{"page down": "next 8", "page up": "back 8", "home": "first", "end": "last"},
    **{"c": "continue", "r": "reverse", "x": "clear", "q": "quit"},
}
_TOGGLES = {"o": "overflow", "p": "result"}
_PROMPTS = {"g": "go ", "k": "break punch ", ":": ""}
_RESIZE_SECONDS = 0.2


class Keys:
    """What the keys do. `typed` is the command being typed, if one is."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.typed: str | None = None
        self.helping = self.done = False

    def press(self, key: str) -> None:
        if key == "ctrl-c":
            raise KeyboardInterrupt
        if key == "ctrl-d":
            self.done = True
        elif self.helping:
            self.helping = False
        elif self.typed is not None:
            self._type(self.typed, key)
        elif key in _PROMPTS:
            self.typed = _PROMPTS[key]
        elif key in _TOGGLES:
            self.session.toggle_break(_TOGGLES[key])
            self._obey("break")
        elif key in _COMMANDS:
            self._obey(_COMMANDS[key])

    def _type(self, typed: str, key: str) -> None:
        if key in ("enter", "escape"):
            self.typed = None
            if key == "enter" and typed.strip():
                self._obey(typed)
        elif key == "backspace":
            self.typed = typed[:-1]
        elif len(key) == 1 and key.isprintable():
            self.typed = typed + key

    def _obey(self, line: str) -> None:
        try:
            name = obey(self.session, line)
        except InputError as error:
            self.session.message = error.problem
        else:
            self.helping, self.done = name == "help", name == "quit"

    def lines(self, width: int, height: int) -> list[Text]:
        if self.helping:
            return [*map(Text, HELP.split("\n")), Text(), Text("Any key goes back.", "dim")]
        return screen_lines(self.session, self.typed, width, height)


def run_terminal(session: Session) -> None:
    """Until q or Ctrl-C. Ctrl-Z gives the terminal back for as long as the debugger is stopped."""
    keys, console = Keys(session), Console(highlight=False)
    while not keys.done:
        with keyboard.single_keys():
            _until_suspended(keys, console)
        if not keys.done:
            with suppress(OSError):
                os.kill(os.getpid(), signal.SIGTSTP)


def _until_suspended(keys: Keys, console: Console) -> None:
    with console.screen() as screen:
        drawn = None
        while not keys.done:
            if drawn != console.size:
                drawn = console.size
                page = Text("\n", no_wrap=True, overflow="crop").join(keys.lines(*drawn))
                page.plain = for_terminal(page.plain)
                screen.update(page)
            for key in keyboard.read_keys(_RESIZE_SECONDS):
                if key == "ctrl-z" or keys.done:
                    return
                keys.press(key)
                drawn = None
