"""Which names can share a word, and so which may live in Python variables, for speed.

Arguments are passed by address. One is passed by value instead only where no program could tell:
where nothing that may share its word is changed during the call.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from emulator.fortran.meaning.calls import Link, routine_passed
from emulator.fortran.meaning.flow import read_before_set
from emulator.fortran.meaning.storage import Area
from emulator.fortran.meaning.symbols import Routine, Symbol
from emulator.fortran.syntax.tree import (
    COMPLEX,
    DOUBLE,
    REAL,
    Expression,
    Hollerith,
    Reference,
    Type,
)


def variable_passed(argument: Expression) -> Symbol | None:
    """The symbol of an argument that is a variable, an array or an element."""
    return argument.symbol if isinstance(argument, Reference) and argument.symbol.is_data else None


def share(routines: list[Routine], areas: list[Area], links: list[Link]) -> None:
    """Set each symbol's `group`, `mixed` and `stored`, and what each routine `changes`."""
    symbols = [symbol for routine in routines for symbol in _symbols(routine)]
    for each in links:
        if not each.callees or each.site.reference.symbol.dummy:
            _leave_to_the_callee(each)
    _group(symbols, [*_overlaps(areas), *_associations(links)], links)
    _spread_changes(routines, links)
    for routine in routines:
        for symbol in () if routine.is_main else read_before_set(routine):
            symbol.stored = True
        for dummy in routine.dummies:
            dummy.stored |= routine.loose or not dummy.is_data or changed_by(routine, dummy)
    for symbol in symbols:
        symbol.stored |= symbol.mixed or bool(symbol.dimensions)
    _pass_addresses(links)


def changed_by(routine: Routine, symbol: Symbol) -> bool:
    return bool(routine.changes >> symbol.group & 1)


def _symbols(routine: Routine) -> Iterator[Symbol]:
    yield from dict.fromkeys(routine.symbols.values())
    for formula in routine.formulas.values():
        yield from formula.parameters


def _pairs(links: list[Link]) -> Iterator[tuple[Expression, Symbol, Routine]]:
    """Each actual argument, with a dummy that may stand for it."""
    for each in links:
        for callee in each.callees:
            for argument, dummy in zip(each.site.reference.arguments, callee.dummies, strict=False):
                yield argument, dummy, callee


def _leave_to_the_callee(link: Link) -> None:
    """A library subroutine takes addresses, and stores values of its own types there."""
    for argument in link.site.reference.arguments:
        if symbol := variable_passed(argument):
            symbol.stored = True
            symbol.mixed |= not link.site.reference.symbol.dummy


def _overlaps(areas: list[Area]) -> Iterator[tuple[Symbol, Symbol]]:
    for area in areas:
        end, reaching = 0, None
        for symbol in sorted(area.offsets, key=lambda each: each.address):
            if reaching and symbol.address < end:
                yield reaching, symbol
            # An array of one element is the custom for reaching all that follows it.
            size = area.words if symbol.extents == (1,) else symbol.words
            if symbol.address + size > end:
                end, reaching = symbol.address + size, symbol


def _associations(links: list[Link]) -> Iterator[tuple[Symbol, Symbol]]:
    for argument, dummy, _ in _pairs(links):
        if symbol := variable_passed(argument):
            yield symbol, dummy


def _kind_of_word(type: Type) -> Type:
    return REAL if type in (DOUBLE, COMPLEX) else type


def _group(
    symbols: list[Symbol], pairs: Iterable[tuple[Symbol, Symbol]], links: list[Link]
) -> None:
    """Number the groups from 1. A name that shares with none stays in group 0."""
    neighbours: dict[Symbol, list[Symbol]] = defaultdict(list)
    for one, other in pairs:
        neighbours[one].append(other)
        neighbours[other].append(one)
    for argument, dummy, _ in _pairs(links):
        dummy.mixed |= argument.type is not dummy.type and not variable_passed(argument)
    count = 0
    for first in symbols:
        if first.group or not (first.dummy or first.stored or first in neighbours):
            continue
        count += 1
        first.group, members = count, [first]
        for member in members:
            for other in neighbours[member]:
                if not other.group:
                    other.group = count
                    members.append(other)
        kinds = {_kind_of_word(member.type) for member in members}
        if len(kinds) > 1 or any(member.mixed for member in members):
            for member in members:
                member.mixed = True


def _spread_changes(routines: list[Routine], links: list[Link]) -> None:
    """From each routine to its callers. The same walk finds those that may call themselves."""
    callers: dict[Routine, set[Routine]] = defaultdict(set)
    for routine in routines:
        for group in {symbol.group for step in routine.steps for symbol in step.changes} - {0}:
            routine.changes |= 1 << group
    for each in links:
        for callee in each.callees:
            callers[callee].add(each.caller)
        if not each.callees:
            for symbol in filter(None, map(variable_passed, each.site.reference.arguments)):
                each.caller.changes |= 1 << symbol.group
    own = {routine: 1 << number for number, routine in enumerate(routines)}
    below = dict.fromkeys(routines, 0)
    stale = dict.fromkeys(routines)
    while stale:
        callee, _ = stale.popitem()
        for caller in callers[callee]:
            merged = caller.changes | callee.changes, below[caller] | below[callee] | own[callee]
            if merged != (caller.changes, below[caller]):
                caller.changes, below[caller] = merged
                stale[caller] = None
    for routine in routines:
        routine.may_recur = bool(below[routine] & own[routine])


def _pass_addresses(links: list[Link]) -> None:
    """A variable whose address a dummy needs must have one, and so on up the calls."""
    actuals: dict[Symbol, list[Symbol]] = defaultdict(list)
    for argument, dummy, _ in _pairs(links):
        unlike = argument.type is not dummy.type or isinstance(argument, Hollerith)
        dummy.stored |= unlike or routine_passed(argument) is not None
        if symbol := variable_passed(argument):
            actuals[dummy].append(symbol)
    needed = [dummy for dummy in actuals if dummy.stored]
    for dummy in needed:
        for symbol in actuals.get(dummy, ()):
            if not symbol.stored:
                symbol.stored = True
                needed.append(symbol)
