import os
import signal
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from cardreplay.errors import InputError
from cardreplay.files import replacing

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files and limits")
ON_A_SMALL_DISK = (
    "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000));"
    "from cardreplay.cli import main; main()"
)


def write(path):
    with replacing(path) as stream:
        stream.write(b"new")


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "out"
    path.write_text("old")
    return path


def test_ctrl_c_leaves_the_old_file_and_nothing_else(old):
    with pytest.raises(KeyboardInterrupt), replacing(old) as stream:
        stream.write(b"half")
        stream.flush()
        raise KeyboardInterrupt
    assert contents(old.parent) == {"out": "old"}


def test_a_disk_that_fills_leaves_the_old_file_and_nothing_else(old):
    command = [
        sys.executable,
        "-B",
        "-c",
        ON_A_SMALL_DISK,
        "deck",
        "convert",
        "-",
        old,
        "--to",
        "bin",
    ]
    done = subprocess.run(command, input="1\n" * 20, capture_output=True, text=True)
    assert (done.returncode, contents(old.parent)) == (2, {"out": "old"})
    assert done.stderr.startswith(f"error: {old}: File too large, so it was not written")


def test_unbuffered_standard_output_is_not_cut_short_in_silence(old):
    command = [
        sys.executable,
        "-Bu",
        "-c",
        ON_A_SMALL_DISK,
        "deck",
        "convert",
        "-",
        "-",
        "--to",
        "bin",
    ]
    with old.open("wb") as output:
        done = subprocess.run(command, input=b"1\n" * 20, stdout=output, stderr=subprocess.PIPE)
    assert done.returncode == 2 and done.stderr.startswith(b"error: standard output: ")


def test_being_killed_leaves_the_old_file_and_nothing_else(old):
    with pytest.raises(SystemExit) as stop, replacing(old) as stream:
        stream.write(b"half")
        assert signal.getsignal(signal.SIGTERM) != signal.SIG_DFL
        signal.raise_signal(signal.SIGTERM)
    assert (stop.value.code, contents(old.parent)) == (143, {"out": "old"})
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


def test_a_file_can_be_written_from_another_thread(old):
    with ThreadPoolExecutor() as pool:
        pool.submit(write, old).result()
    assert contents(old.parent) == {"out": "new"}


def test_a_file_keeps_its_permissions(old):
    old.chmod(0o640)
    write(old)
    assert (old.read_text(), stat.S_IMODE(old.stat().st_mode)) == ("new", 0o640)


def test_a_new_file_has_the_usual_permissions(old):
    write(old.with_name("new"))
    assert old.with_name("new").stat().st_mode == old.stat().st_mode


def test_a_read_only_file_is_left_alone(old):
    old.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write(old)
    assert old.read_text() == "old"


def test_a_link_is_followed(old):
    link = old.with_name("link")
    link.symlink_to(old.name)
    write(link)
    assert (link.is_symlink(), old.read_text()) == (True, "new")


def test_a_pipe_is_written_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with os.fdopen(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write(tmp_path / "pipe")
        assert reader.read() == b"new"
    assert (tmp_path / "pipe").is_fifo()


@pytest.mark.parametrize(
    ("name", "fix"), [("absent/out", "make its folder"), ("", "name a file"), ("a/", "name a file")]
)
def test_a_place_that_cannot_be_written_is_named(tmp_path, name, fix):
    with pytest.raises(InputError, match=fix):
        write(f"{tmp_path}/{name}")
    assert contents(tmp_path) == {}
