"""`cardreplay plot`."""

from pathlib import Path
from typing import Annotated

import typer

from cardreplay.console.options import AsCsv, AsJson
from cardreplay.console.output import Form
from cardreplay.errors import InputError
from cardreplay.plots import PLOTS, chart, check_plot, drawing, takes_modern
from cardreplay.plots.listing import list_plots, write_numbers
from cardreplay.plots.saving import check_folder, check_picture, kind_of, save


def command(
    name: Annotated[str | None, typer.Argument(help="The plot. Without one, list them.")] = None,
    output: Annotated[
        str | None,
        typer.Option("-o", "--output", help="FILE.png, FILE.svg or a folder. Default: NAME.png."),
    ] = None,
    every: Annotated[bool, typer.Option("--all", help="Draw every plot into a folder.")] = False,
    kind: Annotated[
        str | None, typer.Option("--format", help="png or svg, where no file name says which.")
    ] = None,
    dpi: Annotated[int, typer.Option(min=50, max=1200, help="A PNG's dots per inch.")] = 200,
    modern: Annotated[
        bool, typer.Option("--modern", help="Add the real fluid (CoolProp) to Connolly's figures.")
    ] = False,
    as_json: AsJson = False,
    as_csv: AsCsv = False,
) -> None:
    """Redraw a historical figure: printed points over replayed curves.

    With --csv or --json, write the plotted numbers instead, or as well if -o is given.

    \b
    Examples:
      cardreplay plot
      cardreplay plot connolly-7 -o ternary.svg
      cardreplay plot connolly-9 --modern --csv
      cardreplay plot --all -o figures --format svg
    """
    form = Form.chosen(as_json, as_csv)
    if kind is not None and kind.lower() not in drawing.FORMATS:
        raise InputError(f"there is no picture format {kind!r}; choose png or svg")
    if every:
        if name is not None or form is not Form.TEXT:
            raise InputError("--all draws every plot; give it without a name, --csv or --json")
        _draw_all(Path(output or ""), kind, dpi, modern)
    elif name is not None:
        _one(name, output, kind, dpi, form, modern)
    elif output is not None or kind is not None:
        raise InputError(f"name a plot, or give --all; the plots are {', '.join(PLOTS)}")
    else:
        list_plots(form)


def _draw_all(folder: Path, kind: str | None, dpi: int, modern: bool) -> None:
    if not folder.is_dir() and (folder.exists() or kind_of(folder) in drawing.FORMATS):
        raise InputError("--all writes several files; name a folder", file=str(folder))
    check_folder(folder)
    drawing.check_matplotlib()
    folder.mkdir(exist_ok=True)
    for name in PLOTS:
        _one(name, str(folder), kind, dpi, Form.TEXT, modern and takes_modern(name))


def _one(
    name: str, output: str | None, kind: str | None, dpi: int, form: Form, modern: bool
) -> None:
    check_plot(name)
    path = None
    if output is not None or form is Form.TEXT:
        path = _file(name, output or "", kind and kind.lower())
        check_picture(path)
    plotted = chart(name, modern=modern)
    if path:
        save(plotted, path, dpi)
    if form is not Form.TEXT:
        write_numbers(name, plotted, form)


def _file(name: str, output: str, kind: str | None) -> Path:
    path = Path(output)
    if path.is_dir():
        return path / f"{name}.{kind or 'png'}"
    if output.endswith(("/", "\\")):
        raise InputError("there is no such folder; make it first", file=output)
    if kind_of(path) in drawing.FORMATS and kind not in (None, kind_of(path)):
        raise InputError(f"--format {kind} contradicts this name; leave it out", file=output)
    return path
