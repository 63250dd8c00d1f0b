"""What `compare` asks of a historical method."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import ClassVar, Generic, NamedTuple, TypeVar

from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Column, Row, Table
from cardreplay.quantities.measures import conversion
from emulator.errors import InputError

State = TypeVar("State")
Values = Mapping[str, float | None]


@dataclass(frozen=True)
class Choices:
    """What a file does not say. `names` are the components, or the substance for ES68Z."""

    names: Sequence[str] = ()
    given: str | None = None
    constants: str | None = None
    tc: str | None = None
    pc: str | None = None
    zc: float | None = None


class Quantity(NamedTuple):
    """A result: its name, the method's unit, other headings for it, and its places in that unit."""

    name: str
    unit: str = ""
    aliases: tuple[str, ...] = ()
    places: int | None = None
    on_datum: bool = False


class ValueColumn(NamedTuple):
    """A column of results. `factor` takes the method's values into its unit."""

    column: Column
    quantity: Quantity
    unit: str = ""
    factor: float = 1.0


@dataclass(frozen=True)
class Found:
    """One state's values by quantity. `failure` says why there are no replayed ones."""

    replayed: Values = field(default_factory=dict)
    reference: Values = field(default_factory=dict)
    real_fluid: Values = field(default_factory=dict)
    failure: str = ""
    remarks: Sequence[str] = ()


class Method(Generic[State]):
    """A method set up for one file. It finds the state columns as it is made."""

    name: ClassVar[str]
    takes: ClassVar[tuple[str, ...]] = ()  # the fields of `Choices` that it uses
    expects: ClassVar[tuple[str, ...]] = (*TEMPERATURE, *PRESSURE)  # these mark the headings' row
    quantities: ClassVar[tuple[Quantity, ...]]
    note: ClassVar[str] = ""  # how to read its energies and entropies
    molar_mass: ClassVar[float | None] = None  # g/mol
    title: str
    state_columns: Sequence[Column]

    def __init__(self, table: Table, choices: Choices) -> None:
        self.table = table
        for each in fields(choices):
            if getattr(choices, each.name) not in (None, (), []) and each.name not in self.takes:
                what = "names after the file" if each.name == "names" else f"--{each.name}"
                raise InputError(f"the method {self.name} takes no {what}; check --method")

    def state(self, row: Row) -> State:
        raise NotImplementedError

    def solve(self, states: Sequence[State], modern: bool) -> list[Found]:
        """The values of every state. One that fails says so, and does not raise."""
        raise NotImplementedError

    def headings(self) -> list[str]:
        """The results that a file may hold, for a message."""
        return [quantity.name for quantity in self.quantities]

    def value_columns(self) -> list[ValueColumn]:
        named = {
            _key(name): each for each in self.quantities for name in (each.name, *each.aliases)
        }
        return [
            self._converted(column, named[_key(column.name)])
            for column in self.table.columns
            if _key(column.name) in named
        ]

    def _converted(self, column: Column, quantity: Quantity) -> ValueColumn:
        unit = column.unit or ""
        if factor := conversion(quantity.unit, unit, self.molar_mass):
            return ValueColumn(column, quantity, unit if quantity.unit else "", factor)
        if not quantity.unit:
            advice = "it is a pure number, so remove the unit"
        elif conversion(quantity.unit, unit, molar_mass=1.0):
            advice = f"the phases' molar masses differ, so give a molar unit, as in {quantity.unit}"
        else:
            advice = f"write one such as '{column.name} [{quantity.unit}]'"
        fault = f"cannot be in {unit}" if unit else "has no unit"
        raise self.table.error(f"{column.name!r} {fault}; {advice}", column)


def _key(name: str) -> str:
    return re.sub(r"[\s_]", "", name.casefold()).replace("vapour", "vapor")


def with_volumes(values: Values) -> Values:
    """The values, and a molar volume for each density."""
    return {
        name.replace("density", "volume"): 1 / value
        for name, value in values.items()
        if name.endswith("density") and value
    } | dict(values)
