"""The debugger's commands as they are typed, one a line."""

from cardreplay.debugger.session import Session
from emulator.errors import InputError

HELP = """\
command        key         what it does
next [N]       n  Right    finish this card, or do the next; also Space, Enter
back [N]       b  Left     undo a card
step [N]       s  Down     do one program of Table I
unstep [N]     u  Up       undo one program
               PgDn PgUp   eight cards on or back: one turn of card storage
first, last    Home End    to either end of the deck
go CARD        g           to a card: 0271, or by its place in the deck, #7
pass PASS                  to the start of a pass of the job: 14, or VI
continue       c           on to the next breakpoint, or to the end
reverse        r           back to the last breakpoint, or to the start
break overflow o           stop at an overflow, a division by zero or any event
break result   p           stop at a card whose result is punched (punch 13)
break punch N  k           stop at a card with this code punch
break card N               stop at this card
clear [WHAT]   x           remove one breakpoint, or all; `break` lists them
show                       draw the card, the registers and card storage
               :           type any command
help, quit     ?  q"""

_COUNTED = {
    "next": Session.next,
    "back": Session.back,
    "step": Session.step,
    "unstep": Session.unstep,
}
_PLAIN = {
    "first": Session.first,
    "last": Session.last,
    "continue": Session.run,
    "reverse": Session.reverse,
}
_WITH_TEXT = {"go": (Session.go, "0271"), "pass": (Session.go_to_pass, "VI")}
_NAMES = (*_COUNTED, *_PLAIN, *_WITH_TEXT, "break", "clear", "show", "help", "quit")
_SHORT = {name[0]: name for name in (*_COUNTED, "go", "continue", "reverse", "help", "quit")}
_SHORT |= {"?": "help", "exit": "quit", "run": "continue"}


def obey(session: Session, line: str) -> str:
    """Carry out a command, and return its full name. `show`, `help` and `quit` are the caller's."""
    word, _, text = " ".join(line.split()).partition(" ")
    name = _SHORT.get(word.lower(), word.lower())
    session.message = ""
    if name not in _NAMES:
        raise InputError(f"there is no command {word!r}; use {', '.join(_NAMES)}")
    if name in _COUNTED:
        _COUNTED[name](session, _count(name, text))
    elif name in _WITH_TEXT:
        move, example = _WITH_TEXT[name]
        if not text:
            raise InputError(f"{name} needs to know where; write, say, {name} {example}")
        move(session, text)
    elif name in ("break", "clear"):
        if name == "clear":
            session.clear(text)
        elif text:
            session.set_break(text)
        session.message = f"breakpoints: {', '.join(session.breakpoints) or 'none'}"
    elif text:
        raise InputError(f"{name} takes nothing after it; leave out {text!r}")
    elif name in _PLAIN:
        _PLAIN[name](session)
    return name


def _count(name: str, text: str) -> int:
    if text and not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise InputError(f"{text!r} is not a count; write, say, {name} 8")
    return int(text or 1)
