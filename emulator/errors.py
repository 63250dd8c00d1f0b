"""The error for bad input, shared by every reader and machine."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input. `problem` says what is wrong and what to do; the rest says where.

    >>> str(InputError("not a digit; punch 0-9", file="a.deck", card=7, columns=(9, 16)))
    'a.deck, card 7, columns 9-16: not a digit; punch 0-9'
    """

    def __init__(
        self,
        problem: str,
        *,
        file: str | None = None,
        line: int | None = None,
        card: int | str | None = None,
        columns: int | tuple[int, int] | None = None,
    ) -> None:
        super().__init__(problem)
        self.problem = problem
        self.file = file
        self.line = line
        self.card = card
        self.columns = (columns, columns) if isinstance(columns, int) else columns

    def __str__(self) -> str:
        where = [self.file] if self.file else []
        if self.line is not None:
            where.append(f"line {self.line}")
        if self.card is not None:
            where.append(f"card {self.card}")
        if self.columns is not None:
            first, last = self.columns
            where.append(f"column {first}" if first == last else f"columns {first}-{last}")
        return f"{', '.join(where)}: {self.problem}" if where else self.problem


@contextmanager
def located(
    *, file: str | None = None, line: int | None = None, card: int | str | None = None
) -> Iterator[None]:
    """Add what the caller knows of the place to an `InputError` raised inside."""
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        error.line = line if error.line is None else error.line
        error.card = card if error.card is None else error.card
        raise
