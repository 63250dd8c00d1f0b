"""`cardreplay run fortran`."""

from typing import Annotated

import typer

from cardreplay.console import options
from cardreplay.console.output import Form
from emulator.errors import InputError
from emulator.fortran import limits

Files = Annotated[
    list[str],
    typer.Argument(
        metavar="PROGRAM [DATA]",
        help='Source or a whole job, any further source, and the data; "-" is standard input.',
    ),
]
Sources = Annotated[
    list[str] | None,
    typer.Option("--source", metavar="FILE", help="A further source file. May be repeated."),
]
Dialect = Annotated[
    str,
    typer.Option(metavar="run|ftn", help="Print as RUN did in 1969, or as the later FTN."),
]
Tapes = Annotated[
    list[str] | None,
    typer.Option(
        "--tape",
        metavar="N=FILE",
        help="The file that unit N reads or writes, or INPUT or OUTPUT. May be repeated.",
    ),
]
Saves = Annotated[
    list[str] | None,
    typer.Option("--save", metavar="N=FILE", help="Write unit N to this file instead."),
]
Punch = Annotated[
    str | None, typer.Option(metavar="FILE", help="Write the punched cards, in any deck format.")
]
Stubs = Annotated[
    list[str] | None,
    typer.Option(
        "--stub", metavar="NAMES", help="Routines that are to do nothing, such as PLOT,AXIS."
    ),
]
Check = Annotated[
    bool,
    typer.Option(
        "--check", help="Also report subscripts out of bounds and values used before they are set."
    ),
]
Listing = Annotated[
    bool, typer.Option("--listing", help="Print the source and its storage map before the run.")
]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", help="Stop a run that is longer.")]
Date = Annotated[
    str | None,
    typer.Option(metavar="TEXT", help="What CALL DATE gives, such as 82/09/01. Default: today."),
]


def command(
    files: Files,
    source: Sources = None,
    dialect: Dialect = "ftn",
    arithmetic: options.ArithmeticName = "double",
    tape: Tapes = None,
    save: Saves = None,
    punch: Punch = None,
    stub: Stubs = None,
    check: Check = False,
    listing: Listing = False,
    time_limit: TimeLimit = limits.SECONDS,
    date: Date = None,
    raw: options.Raw = False,
    words: options.Words = False,
    against: options.Against = None,
    as_json: options.AsJson = False,
    as_csv: options.AsCsv = False,
    html: options.Html = None,
    format: options.DeckFormat = None,
    code: options.DeckCode = None,
) -> None:
    """Run a FORTRAN IV deck of your own, as a CDC 6600 did.

    The cards are run unchanged: ANSI FORTRAN 66, with the extensions of CDC's RUN and FTN.

    \b
    Examples:
      cardreplay run fortran examples/fortran/vapor.f examples/fortran/vapor.dat
      cardreplay run fortran examples/fortran/words.f --arithmetic cdc6600
      cardreplay run fortran my.f my.dat --stub PLOT,AXIS --check
      cardreplay run fortran my.f my.dat --against printout.txt
    """
    from cardreplay.against.choice import RunOutput
    from cardreplay.workbench.fortran.decks import assignments
    from cardreplay.workbench.fortran.request import Job

    output = RunOutput(Form.chosen(as_json, as_csv), raw, words, against, html)
    options.at_most_one(listing=listing, json=as_json, csv=as_csv, **{"html -": html == "-"})
    if punch == "-" and (listing or output != RunOutput(Form.TEXT)):
        raise InputError("--punch - takes standard output for itself; name a file instead")
    if [*files, *(source or ()), against].count("-") > 1:
        raise InputError('standard input can be read once; give "-" for one file only')
    units = assignments(tape or (), "--tape")
    aliases = {name: path for name, path in units.items() if path in ("INPUT", "OUTPUT", "PUNCH")}
    job = Job(
        files,
        source or [],
        format,
        code,
        [name for names in stub or () for name in names.replace(",", " ").split()],
        {name: path for name, path in units.items() if name not in aliases},
        aliases,
        assignments(save or (), "--save"),
        punch,
    )
    settings = {"dialect": dialect, "check": check, "time_limit": time_limit, "date": date}
    job.carry_out(output, listing, arithmetic, **settings)
