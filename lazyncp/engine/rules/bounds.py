"""Bounds on the number of steps that lead from a state to the end of a walk.

Tables and searches use them to skip the states from which no walk can finish in time. The bounds
are quick to compute, so they are not always attained: a state that passes them may still be a dead
end. But a state that fails them must never be on a walk, or counts would be too low.

A *young entry* is an open arc that is still too short to close. A step *waits* if it closes no arc.
"""

from collections.abc import Callable

from lazyncp.engine.rules.automaton import BLANK, Rules, State, Young, removals

INFINITE = 10**100
"""More steps than any walk has. As a lower bound it means "no walk", and as an upper one "any"."""


def fewest_steps(rules: Rules, state: State) -> int:
    """Return a lower bound on the steps from this state to the end of a walk.

    Each cell takes a step to remove. Besides, the walk may have to wait until a young entry is old.
    It can use that time to remove other entries, but only older ones from other rows: the older
    entries of the young one's own row must leave after it.

    Each arc that a quota still demands takes one more step to close. That cannot be a step in which
    the walk has to wait anyway, since all the open arcs are old before any new arc is.

    If every step must change the size of the shape, as in a perfect matching, each step of waiting
    opens an arc, which takes a second step to close.
    """
    shape, (young, quota_left, singletons_left, no_arc_ends) = state
    size, wait = sum(shape), 0
    younger = [0] * (len(shape) + 1)  # for each row, its entries that the loop has passed
    for position, (age, row) in enumerate(young):
        older_elsewhere = size - shape[row - 1] - (position - younger[row])
        wait = max(wait, rules.gap - age - older_elsewhere)
        younger[row] += 1
    steps = size + (wait if rules.idle or rules.double else 2 * wait)
    if rules.rests is not None:
        if size + wait > quota_left:  # every step but the rests opens an arc that must close
            return INFINITE
        if rules.singletons is None and rules.idle:
            return max(steps, quota_left)
        # This is the bound of ``most_steps``, with one arc for each step that is no rest.
        return max(steps, quota_left, 2 * quota_left - size - singletons_left + no_arc_ends)
    if quota_left:
        return max(steps, size + wait + quota_left, _steps_for_arcs(rules, size, quota_left))
    return steps


def most_steps(rules: Rules, state: State) -> int:
    """Return an upper bound on the steps from this state to the end of a walk.

    Usually there is none, since a walk can idle. But if idle steps are forbidden, each step needs
    the end of an arc, and a quota limits those. The same holds if singletons are counted. Besides,
    no arc can open in the last ``gap`` steps, so those are all rests.
    """
    shape, (_, quota_left, singletons_left, no_arc_ends) = state
    ends = INFINITE if rules.arcs is None else sum(shape) + 2 * quota_left
    if rules.rests is not None and quota_left < rules.gap:
        return quota_left  # too few rests are left for another arc
    if rules.singletons is not None:
        # If no arc ends at the next vertex, that vertex uses up an end or a singleton too.
        return ends + singletons_left - int(no_arc_ends)
    return INFINITE if rules.idle else ends


def can_close_in_time(
    rules: Rules, state: State, left: int, visit: Callable[[State], None]
) -> bool:
    """Return whether the open arcs of a state can all be closed in ``left`` steps.

    If not, no walk finishes from there, since further arcs never let the open ones close sooner.
    This tries the orders in which the open arcs can close. So it is slower than ``fewest_steps``,
    but finds more dead ends if arcs must be long. It ignores the quota.

    ``visit`` is called with each state that it looks at, so that the caller can count the work.
    """
    shape, (young, _, _, _) = state
    if sum(shape) + (2 * rules.gap if young else 0) <= left:
        return True  # the usual case: there is ample time
    closing = Rules(rules.rows, rules.gap)
    unrestricted = closing._replace(idle=rules.idle, double=rules.double)
    # In a perfect matching each step of waiting opens an arc. Such arcs are only counted, as
    # ``opened``, and each needs one step at the end.
    waiting_opens = not (rules.idle or rules.double)
    stack, seen = [(shape, young, left, 0)], set()
    while stack:
        shape, young, left, opened = item = stack.pop()
        tag = young, 0, 0, False
        visit((shape, tag))
        if item in seen or fewest_steps(unrestricted, (shape, tag)) + opened > left:
            continue
        least_age, _ = min(young, default=(0, 0))
        wait = 2 * rules.gap if waiting_opens else rules.gap - least_age
        if not young or sum(shape) + opened + wait <= left:
            return True  # there is time to wait until all entries are old
        seen.add(item)
        if (
            len(young) == sum(shape)
            and not waiting_opens
            and (idle := _steps_all_young(young, rules.gap))
        ):
            aged = tuple([(age + idle, row) for age, row in young])
            stack.append((shape, aged, left - idle, opened))  # no arc can close meanwhile
        elif left > rules.gap or not waiting_opens:
            aged, _, _, _ = closing.after(tag, (0, 0)) or BLANK
            stack.append((shape, aged, left - 1, opened + waiting_opens))
        for row, smaller in reversed(list(removals(shape))):  # so row 1 is tried first
            if row and (following := closing.after(tag, (0, row))):
                still_young, _, _, _ = following
                stack.append((smaller, still_young, left - 1, opened))
    return False


def _steps_all_young(young: Young, gap: int) -> int:
    """Return how many idle steps these entries can take, if all of them are to stay young."""
    return max(min([gap - age - row for age, row in young]), 0)


def _steps_for_arcs(rules: Rules, size: int, arcs: int) -> int:
    """Return a lower bound on the steps that remove ``size`` cells and make ``arcs`` more arcs.

    The last arc to open must wait. In one row, nothing else can happen while it does.
    """
    if rules.columns == 0:
        return INFINITE
    if rules.rows == 1 and rules.gap:
        return size + 2 * arcs + rules.gap - 1
    return max(size + (arcs if rules.double else 2 * arcs), arcs + rules.gap)
