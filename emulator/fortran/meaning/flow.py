"""Where control goes: statement numbers, DO ranges, and which variables outlive a call."""

from bisect import bisect_left
from collections.abc import Iterator

from emulator.fortran import limits
from emulator.fortran.findings import Findings
from emulator.fortran.meaning.symbols import EndDo, Routine, Step, Symbol
from emulator.fortran.syntax import statements as s
from emulator.fortran.syntax.scanner import Label
from emulator.fortran.syntax.source import Source


def connect(routine: Routine, findings: Findings) -> None:
    """End each DO range with a step of its own, and give every jump its position."""
    labelled = _labelled(routine, findings)
    routine.steps = _with_loop_ends(routine, labelled, findings)
    positions = {
        step.source.label: position
        for position, step in enumerate(routine.steps)
        if step.source.label and not isinstance(step.action, EndDo)
    }
    actions = [inner(step.action) for step in routine.steps]
    assigned = [each.label for each in actions if isinstance(each, s.Assign)]
    for position, (step, action) in enumerate(zip(routine.steps, actions, strict=True)):
        if isinstance(action, s.AssignedGoto):  # the list after it was only a hint
            action.labels += [each for each in assigned if each.number in positions]
        if isinstance(action, s.Entry):
            routine.entries[action.name.name] = position
        if isinstance(action, s.Transfer) and isinstance(action.form, Label):
            with findings:
                _check_format(routine, labelled, action.form, step.source)
        for label in _labels(action):
            if label.number not in positions:
                findings.faults.append(step.source.fault(_no_target(label, labelled), label.span))
            elif not isinstance(action, s.Assign):
                step.jumps[label.number] = _landing(
                    routine.steps, positions[label.number], position
                )
    routine.steps[0].jumps = dict(enumerate(routine.entries.values()))
    _doubt_entered_loops(routine, findings)


def inner(action: s.Action) -> s.Action:
    """What a logical IF holds, or else the statement itself."""
    return action.action if isinstance(action, s.LogicalIf) else action


def _labelled(routine: Routine, findings: Findings) -> dict[int, tuple[s.Statement, Source]]:
    labelled: dict[int, tuple[s.Statement, Source]] = {}
    for statement, source in routine.statements:
        if source.label in labelled:
            first = labelled[source.label][1].card.number
            problem = f"the number {source.label} is on card {first} too; renumber one"
            findings.faults.append(source.card.fault(problem, (1, 5)))
        elif source.label:
            labelled[source.label] = statement, source
            if isinstance(statement, s.FormatStatement):
                routine.formats[source.label] = statement.format
    return labelled


def _labels(action: s.Action) -> list[Label]:
    if isinstance(action, s.Goto | s.Assign):
        return [action.label]
    if isinstance(action, s.BranchIf | s.ComputedGoto | s.AssignedGoto | s.Call):
        return action.labels
    return list(action.exits.values()) if isinstance(action, s.Transfer) else []


def _no_target(label: Label, labelled: dict[int, tuple[s.Statement, Source]]) -> str:
    if label.number in labelled:
        card = labelled[label.number][1].card.number
        return f"statement {label.number}, on card {card}, is not executed; name one that is"
    return f"no statement of this routine has the number {label.number}; add it, or correct this"


def _check_format(
    routine: Routine, labelled: dict[int, tuple[s.Statement, Source]], label: Label, source: Source
) -> None:
    if label.number not in labelled:
        problem = f"no FORMAT of this routine has the number {label.number}; add one"
        raise source.fault(f"{problem}, or correct this", label.span)
    statement, other = labelled[label.number]
    if label.number not in routine.formats and not isinstance(statement, s.Damaged):
        problem = f"statement {label.number}, on card {other.card.number}, is no FORMAT"
        raise source.fault(f"{problem}; correct the number", label.span)


def _with_loop_ends(
    routine: Routine, labelled: dict[int, tuple[s.Statement, Source]], findings: Findings
) -> list[Step]:
    steps: list[Step] = []
    opened: list[tuple[s.Do, int]] = []
    ahead = {step.source.label for step in routine.steps if not isinstance(step.action, s.End)}
    for step in routine.steps:
        steps.append(step)
        number = step.source.label
        ahead.discard(number)
        if isinstance(step.action, s.Do):
            with findings:
                _check_range(step.action, step.source, ahead, labelled, len(opened))
                opened.append((step.action, len(steps) - 1))
        while number and any(do.label.number == number for do, _ in opened):
            do, start = opened.pop()
            source = steps[start].source
            if do.label.number != number:
                problem = f"this loop ends after the DO {number} loop around it; end it first"
                findings.faults.append(source.fault(problem, do.label.span))
            index = {symbol for symbol in steps[start].sets if symbol.name == do.control.index.name}
            steps.append(Step(EndDo(do, start), source, reads=index))
    return steps


def _check_range(
    do: s.Do,
    source: Source,
    ahead: set[int | None],
    labelled: dict[int, tuple[s.Statement, Source]],
    depth: int,
) -> None:
    number = do.label.number
    if number not in ahead or number not in labelled:
        problem = f"no executed statement after this DO has the number {number}"
        raise source.fault(f"{problem}; end the loop with {number} CONTINUE", do.label.span)
    if depth >= limits.DO_DEPTH:
        raise source.fault(f"DO loops are nested past the limit of {limits.DO_DEPTH}; use fewer")


def _landing(steps: list[Step], target: int, origin: int) -> int:
    """The first step with work to do.

    Assumed: a jump from an outer loop to a CONTINUE that ends an inner loop too means the outer.
    """
    ends = target + 1
    if isinstance(steps[target].action, s.Continue):
        while isinstance(end := steps[ends].action, EndDo):
            if end.start < origin < ends:
                return ends
            ends += 1
    while isinstance(steps[target].action, s.Continue):
        target += 1
    return target


def loops(routine: Routine) -> Iterator[tuple[int, int]]:
    """The positions of each DO and its end, inner loops first."""
    for position, step in enumerate(routine.steps):
        if isinstance(step.action, EndDo):
            yield step.action.start, position


def jumps(routine: Routine) -> list[tuple[int, int]]:
    """Every jump, from position to position."""
    return [(at, to) for at, step in enumerate(routine.steps) for to in set(step.jumps.values())]


def _doubt_entered_loops(routine: Routine, findings: Findings) -> None:
    """A jump into a loop is right only as the way back from its extended range."""
    arrivals = sorted((to, at) for at, to in jumps(routine))
    for start, end in loops(routine):
        inside = arrivals[bisect_left(arrivals, (start + 1,)) : bisect_left(arrivals, (end + 1,))]
        outsider = next((at for _, at in inside if not start < at <= end), None)
        exits = (to for step in routine.steps[start:end] for to in step.jumps.values())
        if outsider is not None and all(start < to <= end for to in exits):
            card = routine.steps[start].source.card.number
            problem = f"this enters the DO loop of card {card} without starting it"
            findings.warnings.append(routine.steps[outsider].source.fault(problem))


def _successors(step: Step, position: int) -> list[int]:
    action = step.action
    if isinstance(action, s.Goto | s.BranchIf | s.AssignedGoto | s.Return | s.End):
        return list(step.jumps.values())
    if isinstance(action, EndDo):
        return [position + 1, action.start + 1]
    stops = isinstance(action, s.Stop) and action.verb == "STOP"
    return [] if stops else [position + 1, *step.jumps.values()]


def read_before_set(routine: Routine) -> set[Symbol]:
    """The variables that some path reads before it sets them: they keep an earlier call's value."""
    bits = {each: 1 << n for n, each in enumerate(routine.variables) if not each.dimensions}
    steps = routine.steps
    known: dict[int, int] = {0: 0}  # what is set on every path to a position
    stale = {0}
    while stale:
        for position in range(min(stale), len(steps)):
            if position not in stale:
                continue
            stale.remove(position)
            after = known[position] | sum(bits.get(each, 0) for each in steps[position].sets)
            for successor in _successors(steps[position], position):
                meet = known.get(successor, after) & after
                if known.get(successor) != meet:
                    known[successor] = meet
                    stale.add(successor)
    return {
        symbol
        for position, step in enumerate(steps)
        for symbol in step.reads
        if symbol in bits and not known.get(position, 0) & bits[symbol]
    }
