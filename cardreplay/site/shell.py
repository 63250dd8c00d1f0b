"""What every page of the site has around it: its head, and the menu."""

import posixpath
from importlib.resources import files
from string import Template

from cardreplay.page.document import text

WORKSHOP = "workshop/index.html"
_MENU = {
    "cardreplay": "index.html",
    "Lessons": "lessons/index.html",
    "Workshop": WORKSHOP,
    "Jobs": "index.html#jobs",
    "Manual": "manual.html",
}


def asset(name: str) -> str:
    return (files("cardreplay.site") / "assets" / name).read_text("utf-8")


def filled(name: str, **markup: str) -> str:
    return Template(asset(name)).substitute(markup)


def relative(target: str, page: str) -> str:
    """The address of one place on the site as seen from another, in any folder of any host.

    >>> relative("index.html", "lessons/1-polynomial.html")
    '../index.html'
    """
    return posixpath.relpath(f"/{target}", posixpath.dirname(f"/{page}"))


def menu(page: str) -> str:
    links = "".join(
        f'<a href="{relative(target, page)}"{" aria-current=page" * (target == page)}>{name}</a>'
        for name, target in _MENU.items()
    )
    return f'<nav class="menu" aria-label="Site">{links}</nav>'


def shell(
    page: str, title: str, body: str, kind: str = "", style: str = "site.css", policy: str = ""
) -> bytes:
    """A whole page. `policy` adds to a Content-Security-Policy that admits this site alone."""
    return filled(
        "shell.html",
        policy=policy,
        title=text(title),
        style=relative(style, page),
        kind=kind,
        menu=menu(page),
        body=body,
    ).encode()
