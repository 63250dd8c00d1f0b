"""The decks and the exercise in a page of Markdown. See docs/using/classroom.md."""

import posixpath
import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token

from cardreplay.site.examples import table_work
from cardreplay.site.workshop.port import PORTS
from cardreplay.site.workshop.work import Work

MARKDOWN = MarkdownIt("commonmark").enable("table")
Examples = Mapping[str, Work]  # by path from the top folder, such as examples/polynomial.sheet

_LANGUAGES = {
    "sheet": Work("604", "lesson.sheet"),
    "fortran": Work("fortran", "lesson.f"),
    **{name: Work("port", "lesson.deck", program=name) for name in PORTS},
}
_CHECK = re.compile(r"<!--\s*check\n(.*?)-->", re.DOTALL)


@dataclass(frozen=True)
class Exercise:
    """`check` is for `workshop.exercise.verdict`. `answer` passes it, and `start` does not."""

    tokens: Sequence[Token]
    start: Work
    answer: Work
    check: dict[str, Any]


def sections(tokens: Sequence[Token]) -> list[tuple[str, Sequence[Token]]]:
    """Each second-level heading with its tokens, which begin with the heading's own three."""
    starts = [at for at, each in enumerate(tokens) if each.type == "heading_open"]
    starts = [at for at in starts if tokens[at].tag == "h2"]
    ends = [*starts, len(tokens)]
    return [("", tokens[: ends[0]])] + [
        (tokens[start + 1].content, tokens[start:end])
        for start, end in zip(starts, ends[1:], strict=True)
    ]


def deck_at(tokens: Sequence[Token], at: int) -> Work | None:
    """The deck of a fenced block, with its options and any block of data cards after it."""
    language, *options = tokens[at].info.split() or [""]
    if tokens[at].type != "fence" or language not in _LANGUAGES:
        return None
    following = tokens[at + 1 : at + 2]
    data = "".join(each.content for each in following if each.info.strip() == "data")
    settings = dict(option.split("=", 1) for option in options)
    return replace(_LANGUAGES[language], text=tokens[at].content, data=data, **settings)


def decks_in_commands(console: str, examples: Examples) -> list[Work]:
    """The examples that a block of commands names, each with the arithmetic that it is run in."""
    decks = []
    for command in re.findall(r"^\$ (.*)", console.replace("\\\n", " "), re.MULTILINE):
        settings = dict(re.findall(r"--(arithmetic|dialect) (\S+)", command))
        decks += [replace(examples[w], **settings) for w in command.split() if w in examples]
    return list(dict.fromkeys(decks))


def exercise(path: str, tokens: Sequence[Token], examples: Examples) -> Exercise | None:
    """A lesson's exercise, if it has a check."""
    parts = dict(sections(tokens))
    task, solution = parts.get("Exercise", ()), parts.get("Answer", ())
    found = next(filter(None, (_CHECK.match(each.content) for each in task)), None)
    if found is None:
        return None
    check = tomllib.loads(found[1])
    start = _work(check.pop("start", None), task, Work(), examples)
    start = replace(start, exercise=posixpath.basename(path).removesuffix(".md"))
    answer = _work(check.pop("answer", None), solution, start, examples)
    prose = [token for at, token in enumerate(task) if at > 2 and not deck_at(task, at)]
    return Exercise(prose, start, answer, check)


def _work(given: Any, section: Sequence[Token], base: Work, examples: Examples) -> Work:
    """From an example's path, changes to `base` or to a table, or else the section's deck."""
    if isinstance(given, str):
        return examples[given]
    if given is None:
        return next(filter(None, (deck_at(section, at) for at in range(len(section)))))
    if "table" in given:
        base = table_work(given.pop("table"))
    old, new = given.pop("replace", ("", ""))
    return replace(base, **{"text": base.text.replace(old, new), **given})
