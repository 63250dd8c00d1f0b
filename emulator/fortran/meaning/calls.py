"""Who calls whom: the loader's work of finding each routine that a deck names."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from emulator.fortran.findings import Findings
from emulator.fortran.meaning import library
from emulator.fortran.meaning.symbols import UNKNOWN, CallSite, Kind, Routine, Symbol
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.tree import Expression, Reference


class Link(NamedTuple):
    """A call, and the deck's routines that it may reach."""

    caller: Routine
    site: CallSite
    callees: list[Routine]


@dataclass
class Directory:
    """The deck's routines by their names and ENTRY names, and those declared to do nothing."""

    routines: dict[str, Routine] = field(default_factory=dict)
    stubs: Collection[str] = ()
    passed: list[Routine] = field(default_factory=list)  # as arguments

    def __contains__(self, name: object) -> bool:
        return name in self.routines or name in self.stubs

    def callees(self, reference: Reference) -> list[Routine]:
        if reference.symbol.dummy:
            return self.passed
        return [self.routines[reference.name]] if reference.name in self.routines else []


def directory_of(routines: list[Routine], stubs: Collection[str], findings: Findings) -> Directory:
    """A stub takes the place of a routine of the same name."""
    found: dict[str, Routine] = {}
    for routine in routines:
        names = [(routine.header.name, routine.source)] * (not routine.is_main)
        names += [(each.name, at) for each, at in routine.statements if isinstance(each, s.Entry)]
        for name, source in names:
            if name and name.name in found:
                where = found[name.name].source.card.named_from(source.card.file)
                problem = f"the routine at {where} is named {name.name} too, and is the one used"
                findings.warnings.append(source.fault(problem, name.span))
            elif name:
                found[name.name] = routine
    return Directory({name: each for name, each in found.items() if name not in stubs}, stubs)


def routine_passed(argument: Expression) -> Symbol | None:
    """The symbol of an argument that is the name of a routine."""
    bare = isinstance(argument, Reference) and not argument.arguments
    if bare and isinstance(argument, Reference) and argument.symbol.kind is Kind.ROUTINE:
        return argument.symbol
    return None


def _sites(routine: Routine) -> list[CallSite]:
    steps = [*routine.steps, *(formula.uses for formula in routine.formulas.values())]
    return list(dict.fromkeys(site for step in steps for site in step.calls))


def _named(site: CallSite) -> Iterator[Reference]:
    """The routines that a call names: the one called, and those passed to it."""
    for node in (site.reference, *site.reference.arguments):
        named = node is site.reference or routine_passed(node)
        if named and isinstance(node, Reference) and not node.symbol.dummy:
            yield node


def link(routines: list[Routine], directory: Directory, findings: Findings) -> list[Link]:
    sites = {routine: _sites(routine) for routine in routines}
    passed = (
        callee
        for site in (site for own in sites.values() for site in own)
        for node in _named(site)
        if node is not site.reference
        for callee in directory.callees(node)
    )
    directory.passed = list(dict.fromkeys(passed))
    for routine in directory.passed:
        routine.loose = True
    links = [
        Link(routine, site, directory.callees(site.reference))
        for routine, own in sites.items()
        for site in own
    ]
    for each in links:
        if each.callees and not each.site.reference.symbol.dummy:
            _check_call(each.site, each.callees[0], findings)
    _name_missing(sites, directory, findings)
    return links


def _check_call(site: CallSite, callee: Routine, findings: Findings) -> None:
    node = site.reference
    given, taken = len(node.arguments), len(callee.dummies)
    problems = []
    if site.wants_value and callee.result is None:
        problem = f"{node.name} is a SUBROUTINE and has no value; use CALL"
        findings.faults.append(site.source.fault(problem, node.span))
    elif site.wants_value and callee.result and callee.result.type is not node.type:
        types = f"{callee.result.type.name}, and is taken here as {node.type.name}"
        problems.append(f"the function {node.name} is {types}; a type statement would mend that")
    if given != taken and (given or node.name == callee.name):
        problems.append(
            f"{node.name} has {taken} argument{'s' * (taken != 1)}, and is given {given}"
        )
    callee.loose |= given < taken
    findings.warnings += [site.source.fault(problem, node.span) for problem in problems]


def _name_missing(
    sites: dict[Routine, list[CallSite]], directory: Directory, findings: Findings
) -> None:
    """Each missing routine once. One that the main program can never reach is only a warning."""
    reached = [routine for routine in sites if routine.is_main]
    seen = set(reached)
    for routine in reached:
        callees = (directory.callees(node) for site in sites[routine] for node in _named(site))
        fresh = dict.fromkeys(each for found in callees for each in found if each not in seen)
        seen.update(fresh)
        reached += fresh
    # A header with a fault may be that of any routine whose name it holds.
    damaged = " ".join(routine.source.text for routine in sites if routine.header.kind == UNKNOWN)
    named: set[str] = set()
    for routine in [*reached, *(each for each in sites if each not in seen)]:
        for site in sites[routine]:
            for node in _named(site):
                called = node is site.reference
                known = node.name in directory or node.name in library.SERVICES
                known = known or (not called and library.function_named(node.name) is not None)
                echo = node.name in damaged or (
                    site.wants_value and routine.may_have_declared(node)
                )
                if known or echo or node.name in named:
                    continue
                named.add(node.name)
                span = node.span[0], node.span[0] + len(node.name)
                error = site.source.fault(_missing(node.name, called and site.wants_value), span)
                (findings.faults if routine in seen else findings.warnings).append(error)


def _missing(name: str, as_function: bool) -> str:
    if as_function and name in library.LATER_NAMES:
        return f"{name} is FORTRAN 77, which is out of scope; use {library.LATER_NAMES[name]}"
    array = "give it a DIMENSION if it is an array, " * as_function
    return (
        f"the routine {name} is missing; {array}add its source, or make it do nothing with "
        f"--stub {name}"
    )
