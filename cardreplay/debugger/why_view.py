"""A figure's way back to its cards, as a tree, as a list of cards, or as JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from cardreplay.console.output import Form, paragraph, say, write_csv, write_json
from cardreplay.console.table import print_table
from cardreplay.debugger.lineage import Origin
from cardreplay.debugger.trace_view import cell
from cardreplay.debugger.why import STATUSES, Part, Term, Why

_MOST_TERMS = 48  # in the tree
_MOST_NAMED = 6  # cards of one status, each with its evidence
_ALWAYS_COUNTED = STATUSES[:5]
_NAMED = STATUSES[3:]
_WORDS = {"as-read": "as read", "from-twin": "from a twin"}
_HEADINGS = [name.rstrip("_") for name in Part._fields]


def show_why(why: Why, title: str, form: Form, every_card: bool) -> None:
    """CSV holds the cards alone."""
    rows = [[cell("", value) for value in part] for part in why.cards]
    if form is Form.JSON:
        write_json(_record(why))
    elif form is Form.CSV:
        write_csv(_HEADINGS, rows)
    else:
        say(f"{title}\n{why.figure}\n")
        _print_tree(why.terms)
        if every_card:
            say()
            print_table(_HEADINGS[:-1], (row[:-1] for row in rows), "><<<<<")
        _print_provenance(why, every_card)


def _record(why: Why) -> dict[str, object]:
    terms = (
        {key.rstrip("_"): value for key, value in asdict(term).items()}
        | {"value": None if term.value is None else float(term.value)}
        for term in why.terms
    )
    return {
        "figure": why.figure,
        "terms": terms,
        "cards": (dict(zip(_HEADINGS, part, strict=True)) for part in why.cards),
        "counts": dict(why.counts()),
        **{status: why.by_status()[status] for status in _NAMED},
    }


def _print_tree(terms: Sequence[Term]) -> None:
    """Each term stands once, below the nearest term that takes it."""
    if not terms:
        say("Nothing was punched there.")
        return
    parents: dict[int, int] = {}
    for place, term in enumerate(terms):
        parents |= {each: place for each in term.inputs if each not in parents}
    rows = [
        [f"{indent}{_amount(terms[place])}", *_account(place, terms, parents)]
        for indent, place in _branches(0, terms, parents, "", "")
    ]
    print_table(["term", "pass", "card", "how"], rows, "<><<")
    if hidden := terms[_MOST_TERMS:]:
        keyed = dict.fromkeys(term.name for term in hidden if term.origin == Origin.KEY_PUNCHED)
        ends = f", down to the key-punched {', '.join(keyed)}" if keyed else ""
        say()
        paragraph(f"{len(hidden):,} earlier terms are left out{ends}; --json has them.")


def _branches(
    place: int, terms: Sequence[Term], parents: dict[int, int], own: str, below: str
) -> Iterator[tuple[str, int]]:
    yield own, place
    children = [n for n in terms[place].inputs if parents[n] == place and n < _MOST_TERMS]
    for child in children:
        joint, stem = ("`- ", "   ") if child == children[-1] else ("|- ", "|  ")
        yield from _branches(child, terms, parents, below + joint, below + stem)


def _amount(term: Term) -> str:
    if term.value is None:
        return f"{term.name} = {abs(term.punched):08d}{'-' * (term.punched < 0)}"
    return f"{term.name} = {term.value:f} {term.unit}".rstrip()


def _account(place: int, terms: Sequence[Term], parents: dict[int, int]) -> list[str]:
    term = terms[place]
    others = [terms[n].name for n in term.inputs if parents[n] != place or n >= _MOST_TERMS]
    constants = [f"{factor} ({card})" for card, factor in term.constants.items()]
    parts = [
        "key-punched" if term.origin == Origin.KEY_PUNCHED else _counted(term.cards, "card"),
        _counted(constants, "constant") if constants[3:] else ", ".join(constants),
        f"takes {_some(others, 4)}" if others else "",
        f"sort number {term.sort:02d}, reproduced into {_some(term.reproduced, 2)}"
        if term.sort is not None
        else "",
    ]
    return [str(term.pass_), term.card, "; ".join(filter(None, parts))]


def _counted(items: Sequence[str], noun: str) -> str:
    return f"{len(items):,} {noun}{'s' * (len(items) != 1)}"


def _some(items: Sequence[str], most: int) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if items[most:] else "")


def _print_provenance(why: Why, every_card: bool) -> None:
    counts, numbers = why.counts(), why.by_status()
    say()
    if not every_card:
        say("Add --every-card to list the cards.")
    if not counts.total():
        return
    each = (
        f"{counts[status]:,} {_WORDS.get(status, status)}"
        for status in STATUSES
        if counts[status] or status in _ALWAYS_COUNTED
    )
    say(f"It rests on {counts.total():,} cards: {', '.join(each)}.")
    evidence = {(part.card, part.status): part.evidence for part in why.cards}
    for status in (name for name in _NAMED if numbers[name]):
        if len(numbers[status]) > _MOST_NAMED:
            paragraph(f"{status}: {', '.join(numbers[status])}", "  ")
            continue
        for card in numbers[status]:
            paragraph(f"{status}: card {card}: {evidence[card, status]}", "  ")
