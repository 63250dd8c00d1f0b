"""Parts joined into one file, with their styles, scripts and data inlined."""

import base64
import hashlib
import html
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib.resources import files
from string import Template

from cardreplay import __version__
from cardreplay.console.messages import printable
from cardreplay.workbench.card_svg import background_svg

_IMPORT = re.compile(r'^import [^;]* from "\./(.+)";\n', re.MULTILINE)


@dataclass(frozen=True)
class Part:
    """A section of the page. `assets` names its styles and scripts, which find `data` in `DATA`."""

    anchor: str
    heading: str
    markup: str
    assets: tuple[str, ...] = ()
    data: Mapping[str, object] = field(default_factory=dict)


def asset(name: str) -> str:
    return (files("cardreplay.page") / "assets" / name).read_text("utf-8")


def filled(name: str, **markup: str) -> str:
    """A template with markup in its places. What is put in is not searched again."""
    return Template(asset(name)).substitute(markup)


def text(words: str) -> str:
    """Text as markup.

    >>> text("<b>")
    '&lt;b&gt;'
    """
    return html.escape(printable(words))


def document(title: str, source: str, lead: str, parts: Sequence[Part]) -> str:
    """The whole page."""
    names = dict.fromkeys(["page.css", *(name for part in parts for name in part.assets)])
    style = styles([name for name in names if name.endswith(".css")])
    script = _script([name for name in names if name.endswith(".js")])
    data = {key: value for part in parts for key, value in part.data.items()}
    return filled(
        "page.html",
        policy=f"default-src 'none'; img-src data:; style-src {digest(style)}; "
        f"script-src {digest(script)}; base-uri 'none'; form-action 'none'",
        title=text(title),
        source=text(source),
        lead=text(lead),
        links="".join(f'<a href="#{part.anchor}">{text(part.heading)}</a>' for part in parts),
        sections="\n".join(map(_section, parts)),
        version=__version__,
        style=style,
        data=embedded(data),
        script=script,
    )


def _section(part: Part) -> str:
    return f'<section id="{part.anchor}"><h2>{text(part.heading)}</h2>\n{part.markup}</section>'


def embedded(data: object) -> str:
    """JSON for a script element. With no "<" in it, no text can end that element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def styles(names: Sequence[str]) -> str:
    return "\n".join(map(asset, names)) + (_card_stock() if "card.css" in names else "")


def _script(names: Sequence[str]) -> str:
    """Modules as one script, each after those that it imports. They then share one scope."""
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        source = asset(name)
        for needed in _IMPORT.findall(source):
            if needed not in sources:
                add(needed)
        sources[name] = re.sub(r"(?m)^export ", "", _IMPORT.sub("", source))

    for name in names:
        add(name)
    return "\n".join(sources.values())


def digest(source: str) -> str:
    """The policy's name for the one style or script that may run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


def _card_stock() -> str:
    """A blank card as a background, which a browser draws once however many cards move."""
    picture = base64.b64encode(background_svg().encode()).decode()
    return f".card {{ background-image: url(data:image/svg+xml;base64,{picture}); }}\n"
