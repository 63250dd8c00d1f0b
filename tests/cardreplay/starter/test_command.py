def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path.relative_to(folder): path.read_bytes() for path in paths}


def test_every_example_is_written_into_a_new_folder(cli, root, tmp_path):
    assert cli("examples", tmp_path / "a" / "b").status == 0
    assert contents(tmp_path / "a" / "b") == contents(root / "examples")


def test_nothing_is_overwritten_and_the_rest_is_written(cli, tmp_path):
    (tmp_path / "polynomial.sheet").write_text("mine")
    (tmp_path / "quadratic.sheet").symlink_to(tmp_path / "nowhere")
    status, out, err = cli("examples", tmp_path)
    assert (status, (tmp_path / "polynomial.sheet").read_text()) == (0, "mine")
    assert not (tmp_path / "nowhere").exists()
    assert "polynomial.sheet is not our example, and is kept" in err
    assert "2 were there already" in out
    assert (tmp_path / "square_root.sheet").is_file()


def test_a_file_in_the_folders_place_is_refused_before_anything_is_written(cli, tmp_path):
    (tmp_path / "compare").write_text("mine")
    status, _, err = cli("examples", tmp_path)
    assert (status, list(contents(tmp_path).values())) == (2, [b"mine"])
    assert "cannot be made" in err
