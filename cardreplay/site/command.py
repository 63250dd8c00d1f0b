"""`cardreplay site`."""

from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cardreplay.console.messages import note, warn
from cardreplay.console.output import say
from cardreplay.errors import InputError

if TYPE_CHECKING:
    from cardreplay.site.folder import Folder

_PORT = 8604


def command(
    directory: Annotated[
        str | None,
        typer.Argument(metavar="DIR", help="The folder to write. It may have other files."),
    ] = None,
    serve: Annotated[
        bool, typer.Option("--serve", help="Show the site on this computer alone, until Ctrl+C.")
    ] = False,
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help=f"With --serve. Default {_PORT}; 0 takes a free one."),
    ] = None,
) -> None:
    """Write a classroom: lessons, jobs and a workshop, for any web host.

    The workshop runs decks in the student's browser. Its Python runtime and its editor are fetched
    with npm and copied in; without npm, the other pages are still written. No file is replaced
    that you put into DIR or changed there.

    \b
    Examples:
      cardreplay site --serve
      cardreplay site public_html/cards
    """
    from cardreplay.site.folder import Folder
    from cardreplay.site.server import listening

    if directory in ("", "-") or not (directory or serve):
        raise InputError("name a folder for the site, or give --serve to look at it")
    if port is not None and not serve:
        raise InputError("--port is for --serve; add that, or leave it out")
    folder = Folder(Path(directory)) if directory else None
    with ExitStack() as stack:
        server = stack.enter_context(listening(_PORT if port is None else port)) if serve else None
        files = _files(folder)
        if folder:
            folder.write(files)
            megabytes = sum(map(len, files.values())) / 1e6
            note(f"wrote {len(files)} files, {megabytes:.0f} MB, to {directory}")
        if server:
            say(f"Open {server.address} in a browser. Ctrl+C stops the server.")
            server.show(files)


def _files(folder: "Folder | None") -> dict[str, bytes]:
    """npm mostly waits, and Node has a process of its own, so they work beside the replays."""
    from concurrent.futures import ThreadPoolExecutor

    from cardreplay.jobs import JOBS
    from cardreplay.site.build import pages
    from cardreplay.site.manual import Manual
    from cardreplay.site.runtime import NoRuntime, fetch_runtime
    from cardreplay.site.workshop_files import FOLDER, without_runtime, workshop_files

    note("replaying every job, and fetching the workshop's runtime with npm")
    with ThreadPoolExecutor() as pool:
        runtime, manual = pool.submit(fetch_runtime), Manual()
        files = pages(manual, JOBS)
    try:
        return files | workshop_files(manual, runtime.result())
    except NoRuntime as reason:
        earlier = folder.our_files(FOLDER) if folder else {}
        what = "the workshop stays as it was" if len(earlier) > 1 else "the site has no workshop"
        warn(f"{what}: {reason}")
        return files | (earlier if len(earlier) > 1 else without_runtime())
