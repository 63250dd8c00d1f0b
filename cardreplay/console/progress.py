"""A progress bar for long runs."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from cardreplay.console.streams import is_terminal

Progress = Callable[[str, float], None]


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Gives a function to call with the work in hand and the share that is done.

    The bar is on standard error, only if that is a terminal, and leaves nothing behind.
    """
    if not is_terminal(sys.stderr):
        yield lambda work, done: None
        return
    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.TaskProgressColumn(), "{task.description}"
    console = Console(stderr=True)
    with progress.Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=1.0)
        yield lambda work, done: bar.update(task, description=work, completed=done)
