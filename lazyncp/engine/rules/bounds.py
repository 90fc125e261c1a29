"""Bounds on the number of steps that lead from a state to the end of a walk.

They are cheap and not always attained. Tables and searches use them to skip the states from which
no walk can finish in time. A young entry, below, is an open arc that is still too short to close.
"""

from collections.abc import Callable

from lazyncp.engine.rules.automaton import BLANK, Rules, State, removals

NEVER = 10**100
"""More steps than any walk has."""


def fewest_steps(rules: Rules, state: State) -> int:
    """Return a lower bound on the steps from this state to the end of a walk.

    Each cell takes a step to remove, and a young entry must also wait until it is old. The older
    entries of its own row leave after it, so only those of other rows can leave meanwhile. If the
    rules allow no step that keeps the size of the shape, a step of waiting opens an arc, which
    takes a second step to close.
    """
    shape, (young, quota_left, singletons_left, no_arc_ends) = state
    size, wait = sum(shape), 0
    younger = [0] * (len(shape) + 1)
    for position, (age, row) in enumerate(young):
        older_elsewhere = size - shape[row - 1] - (position - younger[row])
        wait = max(wait, rules.gap - age - older_elsewhere)
        younger[row] += 1
    steps = size + (wait if rules.idle or rules.double else 2 * wait)
    if rules.rests is not None:
        if size > quota_left:  # only a step that does not add makes the shape smaller
            return NEVER
        if rules.singletons is None and rules.idle:
            return max(steps, quota_left)
        # This is the bound of ``most_steps``, with one arc for each step that is no rest.
        return max(steps, quota_left, 2 * quota_left - size - singletons_left + no_arc_ends)
    return max(steps, _steps_for_arcs(rules, size, quota_left)) if quota_left else steps


def most_steps(rules: Rules, state: State) -> int:
    """Return an upper bound on the steps from this state to the end of a walk.

    If idle steps are forbidden, or singletons are counted, the ends of arcs must fill the walk.
    """
    shape, (_, quota_left, singletons_left, no_arc_ends) = state
    ends = NEVER if rules.arcs is None else sum(shape) + 2 * quota_left
    if rules.singletons is not None:
        # If no arc ends at the next vertex, that vertex uses up an end or a singleton too.
        return ends + singletons_left - int(no_arc_ends)
    return NEVER if rules.idle else ends


def can_close_in_time(
    rules: Rules, state: State, left: int, visit: Callable[[State], None]
) -> bool:
    """Return whether the open arcs of a state can all be closed in ``left`` steps.

    If not, no walk finishes from there, since further arcs never let the open ones close sooner.
    It searches the moves that add nothing. So it is slower than ``fewest_steps``, and stricter
    about waiting, but it ignores the quota. In a perfect matching each step of waiting opens an
    arc, which needs time to close as well. Each state that it looks at is reported to ``visit``.
    """
    if sum(state[0]) + (2 * rules.gap if state[1][0] else 0) <= left:
        return True  # the usual case: there is ample time
    closing = Rules(rules.rows, rules.gap)
    unrestricted = closing._replace(idle=rules.idle, double=rules.double)
    waiting_opens = not (rules.idle or rules.double)
    stack, seen = [(state[0], state[1][0], left, 0)], set()
    while stack:
        shape, young, left, opened = item = stack.pop()
        visit((shape, tag := (young, *BLANK[1:])))
        if item in seen or fewest_steps(unrestricted, (shape, tag)) + opened > left:
            continue
        wait = 2 * rules.gap if waiting_opens else rules.gap - min(young, default=(0, 0))[0]
        if not young or sum(shape) + opened + wait <= left:
            return True  # there is time to wait until all entries are old
        seen.add(item)
        if left > rules.gap or not waiting_opens:
            aged = closing.after(tag, (0, 0)) or BLANK
            stack.append((shape, aged[0], left - 1, opened + waiting_opens))
        for row, smaller in reversed(list(removals(shape))):  # so row 1 is tried first
            if row and (following := closing.after(tag, (0, row))):
                stack.append((smaller, following[0], left - 1, opened))
    return False


def _steps_for_arcs(rules: Rules, size: int, arcs: int) -> int:
    """Return a lower bound on the steps that remove ``size`` cells and make ``arcs`` more arcs.

    The last arc to open must wait. In one row, nothing else can happen while it does.
    """
    if rules.columns == 0:
        return NEVER
    if rules.rows == 1 and rules.gap:
        return size + 2 * arcs + rules.gap - 1
    return max(size + (arcs if rules.double else 2 * arcs), arcs + rules.gap)
