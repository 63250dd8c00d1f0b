"""The one list of works, and what each work and tool offers.

A folder's `manifest.toml` names its commands, jobs, plots, `compare` methods and ports, each with
the place of its code. A manifest is data, so nothing is imported until it is asked for.
"""

import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from pkgutil import get_data
from typing import Any, NamedTuple

WORKS = (
    "connolly",
    "es68",
    "goodwin",
    "desk",
)
TOOLS = (
    "jobs",
    "workbench",
    "workbench/fortran",
    "starter",
    "site",
    "debugger",
    "explain",
    "crosscheck",
    "plots",
)


class Command(NamedTuple):
    """`section` is the part of `--help` that lists it.

    A `signed` command takes -1.5 for an argument, and not for an option.
    """

    section: str
    code: str
    signed: bool = False


class Job(NamedTuple):
    """`code` is a module with `replay(options)`; `takes` names the options that apply to it."""

    code: str
    about: str
    takes: tuple[str, ...] = ()


class Plot(NamedTuple):
    """`code` is a module with `chart(*arguments)`."""

    code: str
    about: str
    arguments: tuple[object, ...] = ()


class Port(NamedTuple):
    """A program whose data cards a student may edit.

    `code` is `run(cards, arithmetic)`, whose result has a `printout`. `deck(name)` gives the
    cards of its report.
    """

    code: str
    deck: str
    about: str


@cache
def _manifest(folder: str) -> Mapping[str, Any]:
    return tomllib.loads((get_data("cardreplay", f"{folder}/manifest.toml") or b"").decode())


def _entries(kind: str) -> Iterator[tuple[str, Any]]:
    for folder in (*WORKS, *TOOLS):
        yield from _manifest(folder).get(kind, {}).items()


def commands() -> dict[str, Command]:
    """By the words that call each, such as "run es68z"."""
    return {
        words: Command(section, entry) if isinstance(entry, str) else Command(section, **entry)
        for section, listed in _entries("commands")
        for words, entry in listed.items()
    }


def jobs() -> dict[str, Job]:
    return {
        name: Job(job["code"], job["about"], tuple(job.get("takes", ())))
        for name, job in _entries("jobs")
    }


def plots() -> dict[str, Plot]:
    return {
        name: Plot(plot["code"], plot["about"], tuple(plot.get("arguments", ())))
        for name, plot in _entries("plots")
    }


def methods() -> dict[str, str]:
    """The place of each `compare` method's class."""
    return dict(_entries("methods"))


def ports() -> dict[str, Port]:
    return {name: Port(**port) for name, port in _entries("ports")}


def load(code: str) -> Any:
    """The module at "package.module", or the object at "package.module:name"."""
    module, _, name = code.partition(":")
    return getattr(import_module(module), name) if name else import_module(module)
