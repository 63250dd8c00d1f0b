"""What `compare` asks of a historical method."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from enum import IntEnum
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar

from cardreplay.crosscheck.columns import Quantity, ValueColumn, Vocabulary
from cardreplay.crosscheck.results import CrossCheck, Where
from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Column, Row, Table
from emulator.errors import InputError

if TYPE_CHECKING:
    from cardreplay.plots.charts import Chart

__all__ = [
    "Choices",
    "Fit",
    "Found",
    "Method",
    "Quantity",
    "ValueColumn",
    "Values",
    "Where",
    "with_volumes",
]

State = TypeVar("State")
Values = Mapping[str, float | None]


@dataclass(frozen=True)
class Choices:
    """What a file does not say. `names` are the components, or the one substance."""

    names: Sequence[str] = ()
    given: str | None = None
    constants: str | None = None
    tc: str | None = None
    pc: str | None = None
    zc: float | None = None
    phase: str | None = None

    def made(self) -> list[str]:
        """The fields that the user has filled."""
        return [
            each.name for each in fields(self) if getattr(self, each.name) not in (None, (), [])
        ]


class Fit(IntEnum):
    """How well a method suits a file for which the user named none. The best one is taken."""

    NONE = 0
    ANY_FLUID = 1  # a generalized method
    ITS_FLUIDS = 2  # it has constants for these substances, among others
    MADE_FOR_IT = 3


@dataclass(frozen=True)
class Found:
    """One state's values by quantity. `failure` says why there are no replayed ones.

    `remarks` are the state's warnings. They stand beside its row, and go to standard error.
    """

    replayed: Values = field(default_factory=dict)
    reference: Values = field(default_factory=dict)
    real_fluid: Values = field(default_factory=dict)
    failure: str = ""
    remarks: Sequence[str] = ()

    @property
    def sources(self) -> tuple[Values, Values, Values]:
        return self.replayed, self.reference, self.real_fluid

    def with_sources(self, sources: Iterable[Values]) -> "Found":
        replayed, reference, real_fluid = sources
        return Found(replayed, reference, real_fluid, self.failure, self.remarks)


class Method(Generic[State]):
    """A method set up for one file. It finds the state columns as it is made."""

    name: ClassVar[str]
    takes: ClassVar[tuple[str, ...]] = ()  # the fields of `Choices` that it uses
    expects: ClassVar[tuple[str, ...]] = (*TEMPERATURE, *PRESSURE)  # these mark the headings' row
    note: ClassVar[str] = ""  # how to read its energies and entropies
    quantities: Sequence[Quantity]
    molar_mass: float | None = None  # g/mol, for results in units of mass
    molar_mass_varies = (
        False  # then values have a molar_mass, liquid_molar_mass or vapor_molar_mass
    )
    title: str
    state_columns: Sequence[Column]

    @classmethod
    def fit(cls, table: Table, choices: Choices) -> Fit:
        """A look at the headings and the names. It reads no row, and does not raise."""
        return Fit.NONE

    def __init__(self, table: Table, choices: Choices) -> None:
        self.table = table
        self.warnings: list[str] = []  # about the whole file
        self.notes: list[str] = []  # for below the table
        self.ignored: list[Column] = []  # understood, and left out without a warning
        for name in choices.made():
            if name not in self.takes:
                what = "names after the file" if name == "names" else f"--{name}"
                raise InputError(f"the method {self.name} takes no {what}; check --method")

    def state(self, row: Row) -> State:
        raise NotImplementedError

    def where(self, row: Row) -> Where:
        """The state for the user to read. Its columns other than T and P are taken for numbers."""
        temperature, pressure, fractions = None, None, {}
        for column in self.state_columns:
            if column.is_named(TEMPERATURE):
                temperature = row.temperature(column)
            elif column.is_named(PRESSURE):
                pressure = row.pressure(column)
            else:
                fractions[column.heading] = row.number(column)
        return Where(temperature, pressure, fractions)

    def solve(self, states: Sequence[State], modern: bool) -> list[Found]:
        """The values of every state. One that fails says so, and does not raise."""
        raise NotImplementedError

    def headings(self) -> list[str]:
        """The results that a file may hold, for a message."""
        return [quantity.name for quantity in self.quantities]

    def value_columns(self) -> list[ValueColumn]:
        """The columns that hold one of `quantities`, and are not part of the state."""
        taken = {*self.state_columns, *self.ignored}
        columns = [column for column in self.table.columns if column not in taken]
        return self.vocabulary().read_all(columns)

    def vocabulary(self) -> Vocabulary:
        return self._vocabulary(self.quantities)

    def _vocabulary(self, quantities: Sequence[Quantity]) -> Vocabulary:
        mass = math.nan if self.molar_mass_varies else self.molar_mass
        return Vocabulary(quantities, mass)

    def chart(self, check: CrossCheck) -> "Chart":
        """The picture for --plot."""
        from cardreplay.crosscheck.chart import results

        return results(check)


def with_volumes(values: Values) -> Values:
    """The values, and a molar volume for each density."""
    return {
        re.sub("density$", "volume", name): 1 / value
        for name, value in values.items()
        if name.endswith("density") and value
    } | dict(values)
