"""An HTML page on its way to a file."""

from cardreplay.console.messages import note
from cardreplay.files.atomic import replacing


def write_page(path: str, page: str) -> None:
    """The whole page or nothing; "-" is standard output."""
    with replacing(path) as stream:
        stream.write(page.encode())
    if path != "-":
        note(f"wrote {path}; open it in a browser")
