"""The table of constants, as decimal text, so that each arithmetic converts it for itself."""

from collections.abc import Mapping
from importlib.resources import files

from emulator.records import read_records

Constants = Mapping[str, str]


def load_constants() -> dict[str, str]:
    """The listing's constants by name.

    >>> load_constants()["TCRT"]
    '369.8'
    """
    text = (files(__package__) / "constants.tsv").read_text("utf-8")
    return {record["name"]: record["value"] for record in read_records(text)}
