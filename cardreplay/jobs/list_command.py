"""`cardreplay list`."""

from cardreplay.console.options import AsCsv, AsJson
from cardreplay.console.output import Form, write_csv, write_json
from cardreplay.console.table import print_table
from cardreplay.jobs import JOBS


def command(as_json: AsJson = False, as_csv: AsCsv = False) -> None:
    """List the historical jobs, for `replay` and `verify`.

    \b
    Example:
      cardreplay list
    """
    form = Form.chosen(as_json, as_csv)
    if form is Form.JSON:
        write_json({"jobs": [{"job": job, "description": text} for job, text in JOBS.items()]})
    elif form is Form.CSV:
        write_csv(["job", "description"], JOBS.items())
    else:
        print_table(["job", "description"], JOBS.items(), "<<")
