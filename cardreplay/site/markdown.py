"""A page of Markdown as part of the site. Its decks open in the workshop."""

import posixpath
import re
from collections.abc import Collection, Sequence
from urllib.parse import unquote

from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict

from cardreplay.page.document import text
from cardreplay.site import lessons
from cardreplay.site.shell import WORKSHOP, relative
from cardreplay.site.workshop.work import Work


def place_of(source: str) -> str:
    """Where a file of the repository is on the site.

    >>> place_of("docs/lessons/README.md"), place_of("docs/README.md"), place_of("examples/a.py")
    ('lessons/index.html', 'manual.html', 'examples/a.py')
    """
    if source == "docs/README.md":
        return "manual.html"
    place = source.removeprefix("docs/").replace("README.md", "index.md")
    return re.sub(r"\.md$", ".html", place) if source.startswith("docs/") else source


class Renderer(RendererHTML):
    """Renders tokens of the file `source` for the site's `page`. The site has the files `known`."""

    def __init__(
        self, source: str, page: str, known: Collection[str], examples: lessons.Examples
    ) -> None:
        super().__init__()
        self._source, self._page, self._known, self._examples = source, page, known, examples

    def markup(self, tokens: Sequence[Token]) -> str:
        return self.render(tokens, lessons.MARKDOWN.options, {})

    def whole(self, tokens: Sequence[Token], exercise: lessons.Exercise | None) -> str:
        """The page, with a button to its exercise, and the answer folded away."""
        parts = []
        for heading, part in lessons.sections(tokens):
            if heading == "Exercise" and exercise:
                address = self._workshop(f"#exercise={exercise.start.exercise}")
                parts += [self.markup([*part[:3], *exercise.tokens])]
                parts += [_actions(_button(address, "Do this exercise in the workshop", True))]
            elif heading == "Answer" and exercise:
                end = -3 if part[-2].content.startswith("Next:") else len(part)
                parts += ['<details class="answer" id="answer"><summary>Answer</summary>']
                parts += [self.markup(part[3:end]), "</details>", self.markup(part[end:])]
            else:
                parts += [self.markup(part)]
        return "\n".join(parts)

    def _workshop(self, fragment: str) -> str:
        return relative(WORKSHOP, self._page) + fragment

    def _opener(self, deck: Work, name: str) -> str:
        return _button(self._workshop(deck.address()), f"Open {name} in the workshop")

    def _address(self, link: str) -> str | None:
        """None for a file that the site lacks, such as one of the source code."""
        if re.match(r"[a-z]+:", link):
            return link
        path, mark, fragment = link.partition("#")
        folder = posixpath.dirname(self._source)
        target = posixpath.normpath(f"{folder}/{unquote(path)}") if path else self._source
        if target in self._examples:
            return self._workshop(self._examples[target].address())
        if target not in self._known:
            return None
        return relative(place_of(target), self._page) + mark + fragment

    # The renderer calls the method that is named for a token's type.

    def fence(self, tokens: Sequence[Token], idx: int, options: OptionsDict, env: EnvType) -> str:
        content, kind = tokens[idx].content, "deck"
        markup = text(content)
        if tokens[idx].info == "console":
            markup, kind = re.sub(r"(?m)^\$ (.*\\\n)*.*", r"<b>\g<0></b>", markup), "console"
            decks = lessons.decks_in_commands(content, self._examples)
            buttons = [self._opener(deck, _name(deck)) for deck in decks]
        else:
            deck = lessons.deck_at(tokens, idx)
            buttons = [self._opener(deck, "this deck")] if deck else []
        return f'<pre class="{kind}" tabindex="0">{markup}</pre>\n{_actions(*buttons)}'

    def link_open(self, tokens: Sequence[Token], idx: int, *_: object) -> str:
        address = self._address(str(tokens[idx].attrs["href"]))
        return f'<a href="{text(address)}">' if address else "<a>"

    def image(self, tokens: Sequence[Token], idx: int, options: OptionsDict, env: EnvType) -> str:
        address = self._address(str(tokens[idx].attrs["src"])) or ""
        return f'<img src="{text(address)}" alt="{text(tokens[idx].content)}" loading="lazy">'

    def heading_open(self, tokens: Sequence[Token], idx: int, *_: object) -> str:
        """With the anchor that git hosts give it, which the manual's links use."""
        anchor = re.sub(r"[^\w\- ]", "", tokens[idx + 1].content.lower()).replace(" ", "-")
        return f'<{tokens[idx].tag} id="{anchor}">'

    def table_open(self, *_: object) -> str:
        return '<div class="scroll" tabindex="0"><table>'

    def table_close(self, *_: object) -> str:
        return "</table></div>"

    def html_block(self, tokens: Sequence[Token], idx: int, *_: object) -> str:
        """A comment is dropped, and any other markup is shown as text."""
        content = tokens[idx].content
        return "" if content.lstrip().startswith("<!--") else text(content)

    def html_inline(self, tokens: Sequence[Token], idx: int, *_: object) -> str:
        return self.html_block(tokens, idx)


def _name(deck: Work) -> str:
    return deck.name if deck.arithmetic == "double" else f"{deck.name} ({deck.arithmetic})"


def _button(address: str, words: str, primary: bool = False) -> str:
    return f'<a class="button{" primary" * primary}" href="{text(address)}">{text(words)}</a>'


def _actions(*buttons: str) -> str:
    return f'<p class="actions">{"".join(buttons)}</p>' if buttons else ""
