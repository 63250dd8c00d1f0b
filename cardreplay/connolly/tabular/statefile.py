"""The states in a user's table, and the kind of question that its headings ask.

with open_table(path, expect=HEADINGS) as table:
    states = StateColumns(table, kind_of(table, names), names)
    asked = [states.asked(row) for row in table]
"""

import re
from collections.abc import Sequence

from cardreplay.connolly.posing import table_names
from cardreplay.connolly.tabular.components import ComponentColumns, headings_of
from cardreplay.connolly.tabular.question import Asked, Question, seeks_pressure, symbol_of
from cardreplay.connolly.tabular.swept import (
    add_field_units,
    is_from_sweep,
    swept_kind,
)
from cardreplay.crosscheck.columns import PHASES, Vocabulary
from cardreplay.crosscheck.properties import DENSITY, FUGACITY, VOLUME, Z
from cardreplay.files.csvfile import PRESSURE, TEMPERATURE, Column, Row, Table
from decks.constants import COMPONENTS
from decks.orders import Kind
from emulator.errors import InputError

HEADINGS = (*TEMPERATURE, *PRESSURE, *(f"x_{name}" for name in COMPONENTS))
VAPOR_FRACTION = ("vapor fraction", "vapor_fraction", "vapour fraction", "V/F", "VF", "beta")
_SATURATION = re.compile(
    r"(p|press|pressure)?\W*_?(bub|bubble|dew)[\W_]*(point)?[\W_]*(p|pressure)?", re.I
)
_ONE_PHASE = Vocabulary((DENSITY, VOLUME, Z, FUGACITY), None)
_TWO_PHASES = Vocabulary([each.of_phase(p) for each in (DENSITY, VOLUME) for p in PHASES], None)


def saturation_column(table: Table, word: str = "") -> Column | None:
    """A column of bubble or dew pressures that says so, as P_bub and "dew point pressure" do."""
    matches = ((each, _SATURATION.fullmatch(each.name[:60])) for each in table.columns)
    return next(
        (c for c, m in matches if m and (m[1] or m[4]) and m[2].lower().startswith(word)), None
    )


def _first(table: Table, names: Sequence[str]) -> Column | None:
    return next((each for each in table.columns if each.is_named(names)), None)


def kind_of(table: Table, names: Sequence[str]) -> Kind:
    """The question that the headings ask, if its pressure column is taken as given."""
    if is_from_sweep(table):
        return swept_kind(table)
    headings = headings_of(table, names)
    symbols = {each.symbol for each in headings}
    if any("=" in name for name in names) or len(names) == 1 == len(symbols | {"fugacity"}):
        return Kind.STATE
    if not _first(table, PRESSURE) and symbols & {"x", "y"}:
        dew = "x" not in symbols or (saturation_column(table, "dew") and "y" in symbols)
        return Kind.DEW if dew and not saturation_column(table, "bub") else Kind.BUBBLE
    two_phases = (
        "K" in symbols or {"x", "y"} <= symbols or any(map(_TWO_PHASES.meanings, table.columns))
    )
    if "z" in symbols:
        fed = any("feed" in each.words for each in headings) or _first(table, VAPOR_FRACTION)
        return Kind.FLASH if two_phases or fed or symbols & {"x", "y"} else Kind.STATE
    one_phase = symbols & {"fugacity", "phi"} or any(map(_ONE_PHASE.meanings, table.columns))
    return Kind.STATE if one_phase and not two_phases else Kind.EQUILIBRIUM


def measured_kind(table: Table, names: Sequence[str]) -> Kind:
    """As `kind_of`, for a table whose pressures may be results.

    They are if the liquid's whole composition, or else the vapor's, stands first. They are too if
    the table runs to a pure component, whose T and P cannot both be given.
    """
    kind, pressure = kind_of(table, names), _first(table, PRESSURE)
    if kind is not Kind.EQUILIBRIUM or not pressure or is_from_sweep(table):
        return kind
    try:
        columns = ComponentColumns(table, names)
    except InputError:
        return kind
    liquid = len(columns.of("x")) >= max(len(columns.names) - 1, 1)
    symbol, other, sought = ("x", "y", Kind.BUBBLE) if liquid else ("y", "x", Kind.DEW)
    own = [each.column.index for each in columns.of(symbol).values()]
    if len(own) < max(len(columns.names) - 1, 1):
        return kind
    first = all(min(own) < each.column.index for each in columns.of(other).values())
    return (
        sought if (first and max(own) < pressure.index) or columns.has_pure_rows(symbol) else kind
    )


class StateColumns:
    """Where a table has its states. Without `names`, the components are those in the headings.

    `names` may carry a mixture's fractions, as in methane=0.9. A ternary equilibrium takes the
    liquid fraction of `given`, or else of the heaviest with one, for which the iteration is surest.
    """

    def __init__(
        self,
        table: Table,
        kind: Kind,
        names: Sequence[str] = (),
        given: str | None = None,
        *,
        needs_pressure: bool = True,
    ) -> None:
        self.table, self.kind = table, kind
        add_field_units(table)
        self.temperature = table.column(*TEMPERATURE)
        self.pressure = (
            table.column(*PRESSURE) if needs_pressure and not seeks_pressure(kind) else None
        )
        self.components = ComponentColumns(table, names)
        self.symbol = self._symbol()
        self._check_count(bool(names))
        if given and (kind is not Kind.EQUILIBRIUM or len(self.components.names) != 3):
            raise InputError(
                f"only a ternary equilibrium has one given fraction; leave out {given}"
            )
        own = self.components.of(self.symbol)
        chosen = self._liquid(given) if kind is Kind.EQUILIBRIUM else self._whole()
        self.question = Question(kind, tuple(self.components.names), chosen)
        self.fractions = [own[name] for name in own if name in chosen]
        self.question.check()

    def _symbol(self) -> str:
        """One phase's fractions may be headed x or y as well as z."""
        if self.kind is not Kind.STATE:
            return symbol_of(self.kind)
        return next((symbol for symbol in "zxy" if self.components.of(symbol)), "z")

    def _check_count(self, named: bool) -> None:
        names = self.components.names
        pure = is_from_sweep(self.table) or (self.kind is Kind.STATE and self._is_pure())
        fewest = 1 if pure else 2
        if named and len(names) == 1 and self.kind in (Kind.EQUILIBRIUM, Kind.FLASH):
            raise self.table.error(f"this is a mixture's table; name more than {names[0]}")
        if not named and not fewest <= len(names) <= 3:
            raise self.table.error(
                f"the headings name {', '.join(names) or 'no component'}, and the decks take two "
                "or three components; name them after the file"
            )

    def _is_pure(self) -> bool:
        return not self.components.of(self.symbol) or self.components.is_pure(self.symbol)

    def _liquid(self, given: str | None) -> tuple[str, ...]:
        names, liquid = self.components.names, self.components.of("x")
        if len(names) != 3:
            return ()
        [name] = table_names(given or max(liquid or names, key=[*COMPONENTS].index))
        if name not in liquid and name in names:
            advice = f"add a column x_{name}"
            raise self.table.error(f"three components need a liquid fraction; {advice}")
        return (name,)

    def _whole(self) -> tuple[str, ...]:
        names = self.components.names
        known = {*self.components.of(self.symbol), *self.components.fixed}
        if len(missing := [name for name in names if name not in known]) > 1:
            advice = f"add a column {self.symbol}_{missing[0]}"
            raise self.table.error(f"a {self.kind} needs every fraction but one; {advice}")
        return tuple(name for name in names if name in known)

    @property
    def columns(self) -> list[Column]:
        fractions = (each.column for each in self.fractions)
        return [self.temperature, *filter(None, [self.pressure]), *fractions]

    def given_fractions(self, row: Row) -> tuple[tuple[float, ...], tuple[str, ...]]:
        """The fractions of the question's `given`, and the components that are absent."""
        found = self.components.composition(row, self.symbol)
        for each in self.fractions:
            if each.name not in found:
                raise row.error("the cell is empty; give a number or remove the row", each.column)
        if self.kind is not Kind.EQUILIBRIUM:
            return tuple(found[name] for name in self.question.given), ()
        # The one given fraction is punched as it stands, whatever the others add up to.
        exact = self.components.read(row, "x")
        absent = tuple(name for name in self.components.names if found.get(name) == 0)
        return tuple(exact.get(name, found[name]) for name in self.question.given), absent

    def asked(self, row: Row) -> Asked:
        pressure = row.pressure(self.pressure) if self.pressure else None
        return Asked(row.temperature(self.temperature), pressure, *self.given_fractions(row))
