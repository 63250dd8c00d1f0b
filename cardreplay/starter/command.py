"""`cardreplay examples`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from cardreplay.console.messages import warn
from cardreplay.console.output import say
from cardreplay.errors import InputError
from cardreplay.files import replacing
from cardreplay.files.bundled import bundled


def command(
    folder: Annotated[
        str, typer.Argument(metavar="DIR", help="Where to write them. It is made if it is missing.")
    ],
) -> None:
    """Write the example decks, programs and tables into a folder.

    A file that is already there is left as it is. The examples in every command's help, and in the
    manual, expect the folder to be called `examples`.

    \b
    Example:
      cardreplay examples examples
    """
    if not folder:
        raise InputError("the folder has no name; give one, such as examples")
    targets = {Path(folder, name): content for name, content in _examples().items()}
    for each in sorted({target.parent for target in targets}):
        _make_folder(each)
    new = {target for target in targets if not os.path.lexists(target)}
    for target, content in targets.items():
        if target in new:
            with replacing(target) as stream:
                stream.write(content)
        elif not target.is_file() or target.read_bytes() != content:
            warn(f"{target} is not our example, and is kept; remove it to get ours")
    kept = f"; {len(targets) - len(new)} were there already" if len(new) < len(targets) else ""
    say(f"wrote {len(new)} of {len(targets)} files into {folder}{kept}")


def _examples() -> dict[Path, bytes]:
    home = bundled("examples")
    paths = (path for path in sorted(home.rglob("*")) if path.is_file() and path.suffix != ".pyc")
    return {path.relative_to(home): path.read_bytes() for path in paths}


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        problem = f"this folder cannot be made ({error.strerror}); name another"
        raise InputError(problem, file=str(folder)) from None
