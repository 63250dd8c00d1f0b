import json

import pytest

from cardreplay.site import folder
from cardreplay.site.folder import RECORD, Folder
from emulator.errors import InputError

SITE = {"index.html": b"one", "lessons/1.html": b"lesson"}


def contents(path):
    files = (each for each in path.rglob("*") if each.is_file() and each.name != RECORD)
    return {each.relative_to(path).as_posix(): each.read_bytes() for each in files}


def test_writing_again_replaces_and_removes_only_the_sites_own_files(tmp_path):
    Folder(tmp_path).write(SITE | {"old.html": b"old", "edited.html": b"old"})
    (tmp_path / "lessons/mine.html").write_bytes(b"mine")
    (tmp_path / "edited.html").write_bytes(b"edited")
    Folder(tmp_path).write(SITE | {"index.html": b"two"})
    kept = {"lessons/mine.html": b"mine", "edited.html": b"edited"}
    assert contents(tmp_path) == SITE | {"index.html": b"two"} | kept


@pytest.mark.parametrize("written_before", [False, True])
def test_a_file_of_the_users_stops_the_whole_write(tmp_path, written_before):
    if written_before:
        Folder(tmp_path).write(SITE)
    (tmp_path / "index.html").write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=r"would replace index\.html"):
        Folder(tmp_path).write({"a.html": b"new"} | SITE)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["index.html", "lessons", RECORD])
def test_no_link_is_followed_out_of_the_folder(tmp_path, name):
    site, outside = tmp_path / "site", tmp_path / "outside"
    site.mkdir()
    outside.mkdir()
    (site / name).symlink_to(outside if name == "lessons" else outside / "file")
    with pytest.raises(InputError):
        Folder(site).write(SITE)
    assert contents(outside) == {}


def test_a_record_cannot_name_a_file_outside(tmp_path):
    Folder(tmp_path / "site").write(SITE)
    (tmp_path / "mine").write_bytes(SITE["index.html"])
    record = json.loads((tmp_path / "site" / RECORD).read_text())
    digests = record["files"]["index.html"]
    record["files"] |= {"../mine": digests, str(tmp_path / "mine"): digests}
    (tmp_path / "site" / RECORD).write_text(json.dumps(record))
    Folder(tmp_path / "site").write(SITE)
    assert (tmp_path / "mine").exists()


def test_an_interrupted_write_can_be_done_again(tmp_path, monkeypatch):
    Folder(tmp_path).write(SITE)
    replacing = folder.replacing

    def until_the_lesson(path):
        if path.name == "1.html":
            raise KeyboardInterrupt
        return replacing(path)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(folder, "replacing", until_the_lesson)
        Folder(tmp_path).write(dict.fromkeys(SITE, b"second"))
    Folder(tmp_path).write(dict.fromkeys(SITE, b"third"))
    assert contents(tmp_path) == dict.fromkeys(SITE, b"third")
