"""The lessons, the rest of the manual and the examples, as files of the site."""

from dataclasses import dataclass

from markdown_it.token import Token

from cardreplay.files.bundled import bundled
from cardreplay.site import lessons
from cardreplay.site.examples import example_decks
from cardreplay.site.markdown import Renderer, place_of
from cardreplay.site.shell import WORKSHOP, shell


@dataclass(frozen=True)
class Page:
    """`source` is its path in the repository."""

    source: str
    tokens: list[Token]
    exercise: lessons.Exercise | None

    @property
    def place(self) -> str:
        return place_of(self.source)

    @property
    def title(self) -> str:
        return self.tokens[1].content.replace("`", "")


class Manual:
    def __init__(self) -> None:
        self.sources = _read("docs") | _read("examples")
        self.examples = example_decks(self.sources)
        self.pages = [
            self._page(source)
            for source in self.sources
            if source.startswith("docs/") and source.endswith(".md")
        ]
        self.lessons = [
            page for page in self.pages if page.place.removeprefix("lessons/")[0].isdigit()
        ]

    def _page(self, source: str) -> Page:
        tokens = lessons.MARKDOWN.parse(self.sources[source].decode())
        return Page(source, tokens, lessons.exercise(source, tokens, self.examples))

    def exercise_words(self, lesson: Page, exercise: lessons.Exercise) -> str:
        """For the workshop, and so without links to decks, which would lead out of the exercise."""
        others = self.sources.keys() - self.examples.keys()
        return Renderer(lesson.source, WORKSHOP, others, {}).markup(exercise.tokens)

    def files(self) -> dict[str, bytes]:
        """Pictures and examples as they are, and Markdown as pages."""
        files = {place_of(source): content for source, content in self.sources.items()}
        for page in self.pages:
            renderer = Renderer(page.source, page.place, self.sources, self.examples)
            body = renderer.whole(page.tokens, page.exercise)
            files[page.place] = shell(page.place, page.title, f'<main class="prose">{body}</main>')
        return files


def _read(name: str) -> dict[str, bytes]:
    folder = bundled(name)
    return {
        f"{name}/{inner.as_posix()}": path.read_bytes()
        for path in sorted(folder.rglob("*"))
        for inner in [path.relative_to(folder)]
        if path.is_file() and not any(part.startswith((".", "__")) for part in inner.parts)
    }
