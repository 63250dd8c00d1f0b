"""The lessons on the site: their decks, their links and their checks."""

import base64
import json
import posixpath
import re
import zlib
from dataclasses import replace
from html import unescape

from cardreplay.site import lessons
from cardreplay.site.markdown import Renderer
from cardreplay.site.workshop.work import Work


def linked_works(page):
    for packed in re.findall(r'#deck=([^"]*)"', page):
        yield Work(**json.loads(zlib.decompress(base64.urlsafe_b64decode(packed + "=="))))


def test_each_exercise_accepts_its_answer_and_not_its_start(manual, ask):
    assert len(manual.lessons) >= 6
    for lesson in manual.lessons:
        exercise = lesson.exercise
        right = ask("check", exercise.answer, check=exercise.check)
        assert right["status"].startswith("That is right"), (lesson.source, right["status"])
        assert ask("check", exercise.start, check=exercise.check)["tone"] == "bad", lesson.source


def test_an_answer_that_is_merely_punched_in_fails(manual, ask):
    exercise = manual.lessons[0].exercise
    text = exercise.start.text + "2 | 4 12 13 | | 0.1625\n3 |\n4 |\n"
    result = ask("check", replace(exercise.start, text=text), check=exercise.check)
    assert (
        "with the factor 0.75 on card 1, the last result is 0.1625, not 0.3125" in result["status"]
    )


def test_each_deck_of_a_lesson_opens_as_it_is_in_its_file(manual, root):
    page = manual.files()["lessons/2-card-storage.html"].decode()
    decks = {work.name: work.text for work in linked_works(page)}
    assert set(decks) == {"square_root.sheet", "square_root_of_a_tenth.sheet", "faults.sheet"}
    assert all(text == (root / "examples" / name).read_text() for name, text in decks.items())


def test_a_fenced_program_takes_its_data_and_options_and_markup_stays_text():
    source = "```fortran arithmetic=cdc6600\nC <b>\n```\n\n```data\n 1\n```\n\n<script>x</script>\n"
    page = Renderer("docs/a.md", "a.html", (), {}).markup(lessons.MARKDOWN.parse(source))
    assert [*linked_works(page)] == [Work("fortran", "lesson.f", "C <b>\n", " 1\n", "cdc6600")]
    assert "<b>" not in page
    assert "<script>" not in page


def test_every_link_of_the_manual_stays_inside_the_site_and_leads_to_a_file(manual):
    files = manual.files()
    known = {*files, "index.html", "site.css", "workshop/index.html"}
    for page in manual.pages:
        for link in re.findall(r'(?:href|src)="([^"#]+)', files[page.place].decode()):
            target = posixpath.normpath(posixpath.join(posixpath.dirname(page.place), link))
            assert target in known or re.match("https?:|data:", unescape(link)), (page.place, link)
