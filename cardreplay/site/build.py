"""All the files of a site, made in memory."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from cardreplay import __version__, jobs
from cardreplay.console.messages import warn
from cardreplay.errors import MissingExtra
from cardreplay.page import job_heading, job_page
from cardreplay.page.document import styles, text
from cardreplay.site import shell
from cardreplay.site.manual import Manual
from cardreplay.verdicts import Verdict
from cardreplay.workbench.card_svg import cards_svg
from emulator.cards import Card
from emulator.cards.codes import FORTRAN_026

_CAPTION = "A CARD HOLDS 80 CHARACTERS. EACH IS A COLUMN OF HOLES."


def pages(manual: Manual, job_names: Iterable[str]) -> dict[str, bytes]:
    """Everything but the workshop, by its path on the site."""
    files = manual.files()
    tiles = []
    for job in job_names:
        place, (source, subject) = f"jobs/{job}.html", job_heading(job)
        files[place], score = _job(job, place)
        tiles.append(_tile(place, subject, f"{text(source)}<br>{score}"))
    front = shell.filled(
        "front.html",
        first_lesson=manual.lessons[0].place,
        first_job=f"jobs/{jobs.DEFAULT_JOB}.html",
        lessons="".join(_lesson_tiles(manual)),
        jobs="".join(tiles),
        version=__version__,
    )
    return files | {
        "index.html": shell.shell("index.html", "A punched-card classroom", front, "front"),
        "site.css": f"{styles(['page.css'])}\n{shell.asset('site.css')}".encode(),
        "card.svg": cards_svg([Card.from_text(_CAPTION)], FORTRAN_026).encode(),
    }


def _job(job: str, place: str) -> tuple[bytes, str]:
    """A job's page, and its score. One that needs a missing library gets a page that says so."""
    try:
        result = jobs.replay(job)
    except MissingExtra as error:
        warn(f"the page of {job} has no figures, since {error}")
        title = job_heading(job)[1]
        body = shell.filled("no-job.html", title=text(title), reason=text(str(error)))
        return shell.shell(place, title, body), "not replayed for this site"
    page = job_page(job, result).replace("<body>", f"<body>\n{shell.menu(place)}", 1)
    counts = result.counts()
    return page.encode(), f"{counts[Verdict.EXACT]:,} of {counts.total():,} printed figures exact"


def _lesson_tiles(manual: Manual) -> Iterator[str]:
    """Each with what the table of lessons says that it teaches: the cell after its link."""
    index = next(page for page in manual.pages if page.place == "lessons/index.html")
    cells = [token.content for token in index.tokens if token.type == "inline"]
    for lesson in manual.lessons:
        link = f"({lesson.source.rpartition('/')[2]})"
        about = next((after for cell, after in pairwise(cells) if cell.endswith(link)), "")
        yield _tile(lesson.place, lesson.title, text(about))


def _tile(place: str, title: str, markup: str) -> str:
    return f'<li><a href="{place}"><b>{text(title)}</b><small>{markup}</small></a></li>'
