"""What can go wrong, apart from bad input, and the exit status of each."""

from importlib import import_module
from types import ModuleType

from emulator.errors import InputError

__all__ = ["InputError", "MissingExtra", "NoSolution", "require"]


class NoSolution(ArithmeticError):
    """The input is valid but has no answer. Exit status 1."""


class MissingExtra(ImportError):
    """An optional dependency is not installed. Exit status 2."""


def require(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say how to install it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise MissingExtra(
            f'this needs {module.partition(".")[0]}: in a clone, run pip install ".[{extra}]"'
        ) from error
