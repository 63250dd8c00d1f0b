"""The front door: one command is run, and whatever ends it becomes a message and an exit status.

Nothing of any size is imported before `main` runs, so that Ctrl-C is quiet from the start.
"""

import sys


def main(arguments: list[str] | None = None) -> None:
    """Run one command. Always ends in SystemExit."""
    try:
        _run(sys.argv[1:] if arguments is None else arguments)
    except BaseException as error:
        if _interrupted(error):
            sys.exit(130)
        raise


def _interrupted(error: BaseException | None) -> bool:
    """A library that is interrupted while it loads may raise an error of its own instead."""
    while error and not isinstance(error, KeyboardInterrupt):
        error = error.__cause__ or error.__context__
    return error is not None


def _run(words: list[str]) -> None:
    from cardreplay.application import application
    from cardreplay.console import streams
    from cardreplay.console.invocation import invocation
    from cardreplay.errors import InputError, MissingExtra, NoSolution

    streams.guard_standard_error()
    if sys.stdout is None:
        _fail("standard output is closed; redirect it to a file instead", 1)
    try:
        try:
            with invocation(), streams.spelling_out():
                application(words)(words, prog_name="cardreplay")
        finally:
            sys.stdout.flush()
    except (InputError, MissingExtra) as error:
        _fail(error, 2)
    except NoSolution as error:
        _fail(error, 1)
    except MemoryError:
        _fail("there is not enough memory; give a smaller input, or free some", 2)
    except OSError as error:
        streams.silence_standard_output()
        if isinstance(error, BrokenPipeError):
            sys.exit(1)
        # Every file that is opened or read puts its name into its errors.
        _fail(f"{error.filename or 'standard output'}: {error.strerror}", 2)


def _fail(message: object, status: int) -> None:
    from cardreplay.console.messages import note

    if not _interrupted(sys.exception()):
        note(f"error: {message}")
    sys.exit(status)
