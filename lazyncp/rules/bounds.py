"""Bounds on the number of steps that lead from a state to the end of a walk."""

from lazyncp.rules.automaton import Rules, State

NEVER = 10**100
"""More steps than any walk has."""


def fewest_steps(rules: Rules, state: State) -> int:
    """A lower bound.

    Each cell takes a step to remove. A young entry in column c must also wait, and c − 1
    older entries leave after it, so only as many as there are older entries in other rows
    can leave meanwhile. Where waiting means opening arcs, each wait costs a second step.
    """
    shape, (young, owed, _, _) = state
    size, wait = sum(shape), 0
    younger = [0] * (len(shape) + 1)
    for position, (age, row) in enumerate(young):
        older_elsewhere = size - shape[row - 1] - (position - younger[row])
        wait = max(wait, rules.gap - age - older_elsewhere)
        younger[row] += 1
    steps = size + (wait if rules.idle or rules.double else 2 * wait)
    if rules.rests is not None:  # only a step that does not add makes the shape smaller
        return max(steps, owed) if size <= owed else NEVER
    return max(steps, _steps_for_arcs(rules, size, owed)) if owed else steps


def most_steps(rules: Rules, state: State) -> int:
    """An upper bound. Without idle steps or singletons, the ends of arcs must fill the walk."""
    shape, (_, owed, lone, bare) = state
    ends = NEVER if rules.arcs is None else sum(shape) + 2 * owed
    if rules.singletons is not None:
        return ends + lone - bare
    return NEVER if rules.idle else ends


def _steps_for_arcs(rules: Rules, size: int, arcs: int) -> int:
    """The last arc to open must wait; in one row, nothing else happens while it does."""
    if rules.columns == 0:
        return NEVER
    if rules.rows == 1 and rules.gap:
        return size + 2 * arcs + rules.gap - 1
    return max(size + (arcs if rules.double else 2 * arcs), arcs + rules.gap)
