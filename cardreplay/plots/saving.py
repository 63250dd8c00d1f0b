"""A picture's file: its name is checked before the work, and it is written whole."""

from pathlib import Path
from typing import Annotated

import typer

from cardreplay.console.messages import note
from cardreplay.errors import InputError
from cardreplay.files import replacing
from cardreplay.plots import drawing
from cardreplay.plots.charts import Chart

PlotFile = Annotated[
    str | None,
    typer.Option("--plot", metavar="FILE", help="Draw the results too, as FILE.png or FILE.svg."),
]


def kind_of(path: str | Path) -> str:
    return Path(path).suffix.lower().removeprefix(".")


def check_folder(path: str | Path) -> None:
    if not (folder := Path(path).parent).is_dir():
        raise InputError(f"there is no folder {folder}; make it first", file=str(path))


def check_picture(path: str | Path) -> None:
    """Refuse a picture that could not be drawn or written."""
    if kind_of(path) not in drawing.FORMATS:
        raise InputError("a plot is PNG or SVG; end the name with .png or .svg", file=str(path))
    check_folder(path)
    drawing.check_matplotlib()


def save(chart: Chart, path: str | Path, dpi: int = 200) -> None:
    with replacing(path) as stream:
        stream.write(drawing.picture(chart, kind_of(path), dpi))
    note(f"wrote {path}")
