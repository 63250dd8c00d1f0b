"""The rules that give each printed figure its verdict."""

import re
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation

from cardreplay.verdicts.figures import Figure, Modern, Table, Verdict
from cardreplay.verdicts.printed import KnownMismatch, Place, PrintedCell, PrintedTable

_E_FORMAT = re.compile(r"\.(\d+)E[-+]\d\d")


def compare(
    printed: PrintedTable,
    title: str,
    replayed: Mapping[Place, str],
    modern: Mapping[Place, Modern] | None = None,
    *,
    given: Mapping[Place, str] | None = None,
) -> Table:
    """Judge every computed cell of a table against the replayed text for its place.

    `given` has the places where the job only passes an input through, each with that input's
    source. Agreement there is no match.
    """
    figures = []
    for place, cell in printed.cells.items():
        if not place[1].startswith("@"):
            text = replayed.get(place, "")
            verdict, evidence, new = _judge(cell, text, printed.mismatches.get(place))
            if verdict is Verdict.EXACT and given and place in given:
                verdict, evidence = Verdict.GIVEN, given[place]
            figures.append(
                Figure(
                    *place,
                    as_read=cell.as_read,
                    printed=cell.text,
                    status=cell.status,
                    replayed=text,
                    verdict=verdict,
                    evidence="; ".join(filter(None, (cell.evidence, evidence))),
                    new=new,
                    modern=(modern or {}).get(place),
                )
            )
    return Table(printed.name, title, tuple(figures))


def _judge(
    cell: PrintedCell, replayed: str, known: KnownMismatch | None
) -> tuple[Verdict, str, bool]:
    """The verdict, its evidence, and whether it is a new mismatch."""
    if known and known.replayed == replayed and known.verdict is not Verdict.EXACT:
        return known.verdict, known.evidence, False
    if same_figure(cell.text, replayed):
        return Verdict.EXACT if _digits_intact(cell, replayed) else Verdict.DAMAGED, "", False
    near = within_last_place(cell.text, replayed)
    was = f"recorded as {known.replayed or 'absent'}" if known else ""
    return Verdict.LAST_PLACE if near else Verdict.UNEXPLAINED, was, True


def _digits_intact(cell: PrintedCell, replayed: str) -> bool:
    """Whether a repair touched only punctuation, or an exponent such as "E400" for "E+00"."""
    if _digits(cell.as_read) == _digits(cell.text):
        return True
    number = _E_FORMAT.fullmatch(cell.text)
    return bool(number and cell.text == replayed and cell.as_read[1:].startswith(number[1]))


def _digits(text: str) -> str:
    return re.sub(r"\D", "", text)


def as_decimal(text: str) -> Decimal | None:
    """A printed number with its number of places, or None if the text is not one."""
    try:
        value = Decimal(text)
    except InvalidOperation:
        return None
    return value if value.is_finite() else None


def same_figure(printed: str, replayed: str) -> bool:
    """The same sign, digits and places. A zero before the point does not count.

    >>> same_figure("0.50", ".50"), same_figure("0.50", "0.5")
    (True, False)
    """
    if printed == replayed:
        return True
    one, other = as_decimal(printed), as_decimal(replayed)
    return one is not None and other is not None and one.as_tuple() == other.as_tuple()


def within_last_place(printed: str, replayed: str) -> bool:
    """At most one unit of the last printed place apart."""
    one, other = as_decimal(printed), as_decimal(replayed)
    if one is None or other is None:
        return False
    return abs(one - other) <= Decimal(1).scaleb(int(one.as_tuple().exponent))
