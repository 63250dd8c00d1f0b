import pytest


@pytest.fixture
def compare(cli, tmp_path):
    def run(text, *words):
        path = tmp_path / "mine.csv"
        path.write_text(text, "utf-8")
        return cli("compare", path, *words)

    return run
