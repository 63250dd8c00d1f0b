import json
import sys
import threading
from http.client import HTTPConnection

import pytest

from cardreplay.jobs import JOBS
from cardreplay.site.folder import Folder
from cardreplay.site.server import listening


@pytest.fixture
def without_npm(monkeypatch, tmp_path):
    """And without CoolProp, which the second of these two jobs needs."""
    monkeypatch.setitem(sys.modules, "CoolProp", None)
    monkeypatch.setitem(sys.modules, "CoolProp.CoolProp", None)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(
        "cardreplay.jobs.JOBS", {job: JOBS[job] for job in ("es68m", "calorimetry")}
    )


def test_without_npm_it_says_what_to_install_and_writes_the_rest(cli, tmp_path, without_npm):
    status, _, err = cli("site", tmp_path / "site")
    assert status == 0
    assert "install Node.js" in err
    assert "Node.js" in (tmp_path / "site/workshop/index.html").read_text("utf-8")
    assert 'href="jobs/es68m.html"' in (tmp_path / "site/index.html").read_text("utf-8")
    assert "Printed and replayed" in (tmp_path / "site/jobs/es68m.html").read_text("utf-8")
    assert (tmp_path / "site/jobs/calorimetry.html").is_file()
    assert (tmp_path / "site/lessons/1-polynomial.html").is_file()


def test_a_failing_npm_leaves_an_earlier_workshop_in_place(cli, tmp_path, without_npm):
    for name in ("npm", "node"):
        (tmp_path / name).write_text("#!/bin/sh\necho 'npm error code ENOTFOUND' >&2; exit 1\n")
        (tmp_path / name).chmod(0o755)
    Folder(tmp_path / "site").write({"workshop/index.html": b"old", "workshop/main.js": b"old"})
    assert "ENOTFOUND" in cli("site", tmp_path / "site").err
    assert (tmp_path / "site/workshop/index.html").read_text() == "old"
    assert (tmp_path / "site/workshop/main.js").exists()


@pytest.mark.parametrize(
    ("words", "problem"),
    [([], "name a folder"), (["x", "--port", "1"], "--serve"), ([__file__], "not a folder")],
)
def test_a_request_that_cannot_be_met_is_refused(cli, words, problem):
    status, _, err = cli("site", *words)
    assert (status, problem in err) == (2, True)


def test_the_server_is_on_loopback_and_has_only_the_sites_files(cli):
    with listening(0) as server:
        assert server.server_address[0] == "127.0.0.1"
        assert "--port" in cli("site", "--serve", "--port", server.server_port).err
        files = {"index.html": b"front", "w/index.html": b"", "w/a.js": b""}
        threading.Thread(target=server.show, args=[files], daemon=True).start()

        def get(path):
            connection = HTTPConnection(*server.server_address)
            connection.request("GET", path)
            return connection.getresponse()

        assert get("/?a").read() == b"front"
        assert "javascript" in get("/w/a.js").getheader("Content-Type")
        assert get("/w").getheader("Location") == "/w/"
        assert get("/w/../../pyproject.toml").status == 404
        server.shutdown()


@pytest.mark.parametrize("folder", [".", "cardreplay/site/npm"])
def test_a_lock_file_pins_every_package_and_names_no_registry(root, folder):
    packages = json.loads((root / folder / "package-lock.json").read_text("utf-8"))["packages"]
    del packages[""]
    assert packages
    assert all("integrity" in each and "resolved" not in each for each in packages.values())
