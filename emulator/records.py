"""The tab-separated form in which the project keeps its transcriptions and repairs."""


def read_records(text: str) -> list[dict[str, str]]:
    r"""One record a line, keyed by the first line's headings. "#" begins a comment line.

    >>> read_records("# a note\ncard\tfactor\n0001\n")
    [{'card': '0001', 'factor': ''}]
    """
    lines = [line.split("\t") for line in text.split("\n") if line and not line.startswith("#")]
    headings, *rows = lines
    blanks = [""] * len(headings)
    return [dict(zip(headings, row + blanks[len(row) :], strict=True)) for row in rows]
