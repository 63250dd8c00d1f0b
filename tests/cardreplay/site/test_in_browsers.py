"""The site in real browsers, served from a sub-folder by a plain web server, with no network."""

import json
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from cardreplay.site.build import pages
from cardreplay.site.folder import Folder
from cardreplay.site.runtime import fetch_runtime
from cardreplay.site.workshop.work import Work
from cardreplay.site.workshop_files import workshop_files

pytestmark = pytest.mark.xdist_group("browsers")

EDITOR = "#text-editor .cm-content"
MARKUP = "</script><img src=x onerror=alert(1)>"


class OldHost(SimpleHTTPRequestHandler):
    def guess_type(self, path):
        unknown = path.endswith((".wasm", ".mjs"))
        return "application/octet-stream" if unknown else super().guess_type(path)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def host(manual, tmp_path_factory):
    if not shutil.which("npm"):
        pytest.skip("npm is not on PATH")
    folder = tmp_path_factory.mktemp("host")
    files = pages(manual, []) | workshop_files(manual, fetch_runtime())
    Folder(folder / "my class").write(files)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(OldHost, directory=folder)) as server:
        server.handle_error = lambda *_: None  # a download that the browser dropped
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/my%20class/"
        server.shutdown()


@pytest.fixture
def site(tab, host):
    """Afterwards, nothing must have been fetched from elsewhere."""
    yield host
    requests = tab.ask("seen")["requests"]
    assert [url for url in requests if not url.startswith((host, "data:", "blob:"))] == []


def retype(tab, text):
    tab.click(EDITOR)
    tab.press("Control+a")
    tab.ask("type", text)


def test_a_student_does_the_first_exercise(tab, site):
    tab.open(site)
    tab.click(".hero .primary")
    tab.wait_for("h1", "polynomial")
    tab.click(".actions .primary")
    tab.wait_for("#card-words", "B = factor")
    assert "0.6x" in tab.text(".exercise:not([hidden])")

    tab.click(EDITOR)
    tab.press("Control+End")
    tab.ask("type", "2|3 15||0.6\n3|7 15||3")
    tab.wait_for("#faults", "line 4")
    tab.wait_until("!!document.querySelector('.cm-lintRange-error')")
    tab.press("Backspace")
    tab.ask("type", "0.3\n4|3 6 8 15||0.2\n5|\n6|")
    tab.click("#check")
    tab.wait_for("#status", "Not yet: the deck punches no result")

    tab.click(f"{EDITOR} .cm-line:nth-child(5)")
    tab.wait_for("#card-words", "C x B")
    tab.click("#punches [value='13']")
    tab.wait_for("#card-words", "punch")
    assert "3 6 8 13 15" in tab.text(EDITOR)

    tab.ask("reload")
    tab.wait_for(EDITOR, "3 6 8 13 15")
    tab.click("#check")
    tab.wait_for("#status", "That is right")
    tab.wait_for("#label", "0001", inner=True)
    tab.click("#forward", inner=True)
    tab.press("ArrowRight", "ArrowRight")
    assert tab.text("#registers dd", inner=True) == "+1625000000000"
    tab.wait_for("#cursor", "Line 5")


def test_stop_ends_an_endless_program_and_the_next_one_runs(tab, site):
    tab.open(f"{site}workshop/#kind=fortran", 390, 844)
    retype(tab, "    1 GO TO 1\n      END")
    tab.wait_until("document.getElementById('loading').hidden")
    tab.press("Control+Enter")
    tab.value("new Promise(done => setTimeout(done, 700))")
    assert tab.text("#status").startswith("Running")
    tab.click("#stop")
    tab.wait_for("#status", "Stopped")
    retype(tab, "      PRINT 1, 2**40\n    1 FORMAT(I16)\n      END")
    tab.click("#run")
    tab.wait_for("#view", "1099511627776")
    assert not tab.overflows()


def test_links_and_files_stay_text_and_replace_no_work(tab, site, tmp_path):
    tab.open(f"{site}workshop/")
    retype(tab, f"1|4 12||0.5|{MARKUP}")
    tab.click("#share")
    link = tab.wait_until("document.getElementById('link').value")
    tab.press("Escape")

    (tmp_path / "<i>.sheet").write_bytes("1 | 4 12 | | 0.5 | café\r\n".encode("utf-16"))
    tab.ask("upload", "#file", str(tmp_path / "<i>.sheet"))
    tab.wait_for(EDITOR, "café")
    tab.value("HTMLAnchorElement.prototype.click = function () { window.saved = this.download }, 0")
    tab.value("URL.createObjectURL = (blob) => { window.blob = blob; return '' }, 0")
    tab.click("#save")
    assert tab.value("[saved]") == ["<i>.sheet"]
    assert tab.value("blob.text()") == "1 | 4 12 | | 0.5 | café\n"
    tab.click("#open")
    tab.press("End", "Enter")
    tab.wait_for(EDITOR, MARKUP)

    tab.ask("fresh")
    tab.open(link)
    tab.wait_for(EDITOR, MARKUP)
    tab.click("#run")
    tab.wait_for("#facts", MARKUP, inner=True)
    assert tab.value("document.images.length") == tab.value("document.images.length", True) == 0
    for broken in (link[:-9], f"{site}workshop/{Work(text='|' * 9_000_000).address()}"):
        tab.get("#status", "replaceChildren()")
        tab.value(f"location.href = {json.dumps(broken)}")
        tab.wait_for("#status", "This link holds no deck")
    assert MARKUP in tab.text(EDITOR)


def test_every_example_gives_what_cpython_and_the_command_line_give(
    tab, site, ask, on_the_command_line
):
    tab.open(f"{site}workshop/")
    examples = [each["work"] for each in json.loads(tab.text("#data"))["examples"]]
    # One table and one state stand for the others, each of which takes seconds.
    slow = {work["kind"]: work for work in reversed(examples) if work["kind"] in ("table", "state")}
    decks = [work for work in examples if work["kind"] not in slow]
    sixty_bit = [work | {"arithmetic": "cdc6600"} for work in decks if work["kind"] == "fortran"]
    for fields in (*decks, *sixty_bit, *slow.values()):
        call = f"import('./python.js').then(({{ ask }}) => ask('run', {json.dumps(fields)}))"
        result, work = tab.value(call), Work(**fields)
        if result["output"] and work.kind != "state":
            assert result["output"] == on_the_command_line(work, result["command"]).out, work.name
        else:
            assert result == ask("run", work), work.name
