"""When a law that could be counted is *tallied* instead, by looking at every member.

A *plan* is the method chosen to count a law, such as a formula, a table or a search, with its
predicted cost. That can be far from the truth, most of all in a family with few members. So two
rules hold, whatever is predicted:

1. A tiny family is tallied at once, unless the plan is a formula or a search. Those cost no more
   than the tally would.
2. If the plan is refused, the family is tallied after all, unless it has too many members.

A Bell number bounds the members. If that bound is too high, a short search counts them, and if it
cannot tell, there is no tally.
"""

from collections.abc import Callable

from lazyncp.engine.counts.closed import bell
from lazyncp.engine.memo import searches
from lazyncp.engine.memo.laws import Law
from lazyncp.engine.methods import limited, verdicts
from lazyncp.engine.methods.conditioned import serving
from lazyncp.engine.methods.plan import AnyWalks, ConditionedWalks, Plan
from lazyncp.engine.rules.conditioned import plain_part
from lazyncp.support.limits import GaveUp, TooLargeError

MOST_TALLIED = 10**9
"""No tally lists more members than this."""

TINY = 500_000
"""A family is tiny if listing it takes no longer than listing so many vertices would."""

_VERTICES_PER_MEMBER = 40  # each member also takes as long as so many more vertices would

_LONGEST_SEARCHED = 20_000  # vertices; with more, even the first walk is too slow to find


def law(walks: AnyWalks, plan: Plan[Law], tally: Callable[[], Law]) -> Law:
    """Return the law that the plan or the tally finds. Raise ``TooLargeError`` if neither can."""
    if _has_at_most(walks, _most_at_once(walks, plan)):
        return tally()
    try:
        return plan.carry_out(n=walks.n)
    except TooLargeError:
        if not _has_at_most(walks, MOST_TALLIED):
            raise
    return tally()  # what the plan has built is freed by now


def verdict(walks: AnyWalks, plan: Plan[Law]) -> str | None:
    """Return what ``explain`` says of ``law``, or None if that will tally the members."""
    if _has_at_most(walks, _most_at_once(walks, plan)):
        return None
    if not plan.last_resort.fits(walks.n) and _has_at_most(walks, MOST_TALLIED):
        return None
    return verdicts.verdict(plan, walks.n, without_memory="a formula")


def _most_at_once(walks: AnyWalks, plan: Plan[Law]) -> int:
    """Return the most members of a family that is tallied without trying the plan."""
    last = plan.last_resort
    return TINY // (walks.n + _VERTICES_PER_MEMBER) if last.bytes and not last.is_search else 0


def _has_at_most(walks: AnyWalks, members: int) -> bool:
    """Return whether little work shows that the family has at most so many members."""
    # Shortening each arc by the gap turns the members into distinct walks of so many steps. Those
    # are at most all set partitions of steps + 1 elements, whose number is at least 2 ** steps.
    steps = max(walks.length - plain_part(walks.rules).gap, 0)
    if steps < members.bit_length() and bell.total(steps) <= members:
        return True
    if not members or walks.n > _LONGEST_SEARCHED:
        return False
    found = _capped_total(walks, members + 1)
    return found is not None and found <= members


def _capped_total(walks: AnyWalks, cap: int) -> int | None:
    """Return the number of walks, at most ``cap``, or None if a short search cannot find it."""
    if isinstance(walks, ConditionedWalks):
        walks = serving.as_matchings(walks) or walks
    try:
        if isinstance(walks, ConditionedWalks):
            return limited.capped_total(walks, cap)  # which may have a formula
        return searches.total_or_none(walks.rules, searches.SHORT_SEARCH, walks.length, cap)
    except (GaveUp, TooLargeError):
        return None
