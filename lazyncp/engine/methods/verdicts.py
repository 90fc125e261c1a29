"""The lines of ``explain``: whether a plan will work, and by what.

They are for users, so they use only words that the manual's pages for users define.
"""

from typing import Any

from lazyncp.engine.methods.plan import BY_SEARCH, AnyWalks, Plan
from lazyncp.support import limits
from lazyncp.support.limits import Limit
from lazyncp.support.memory import in_units

_IF_MANY = "if many diagrams meet the bounds by chance"


def verdict(plan: Plan[Any], n: int, without_memory: str) -> str:
    """Return whether the plan will work for a family on n vertices, and then how or why not.

    ``without_memory`` names the method if the plan holds little memory and has no name of its own.
    """
    if not plan.fits(n):
        return f"refused, {_reason(plan, n)}"
    usual, last = plan.unless_tiny, plan.last_resort
    has_pilot_run = usual.fallback is not None and usual.fits(n)
    if last.fits(n):
        return _how(last, without_memory) + (f", or directly {_IF_MANY}" if has_pilot_run else "")
    if has_pilot_run:
        return f"may work, {_IF_MANY}; else it is refused, {_reason(last, n)}"
    return f"refused unless the family is tiny, {_reason(last, n)}"


def _how(plan: Plan[Any], without_memory: str) -> str:
    if plan.is_search:
        return f"may work, by {plan.name_for_users}, whose memory is known only when it has run"
    if not plan.bytes:
        return f"works, by {plan.name_for_users or without_memory}"
    name = plan.name_for_users or "a table of counts"
    return f"should work, by {name}, in {in_units(plan.bytes)} or more"


def _reason(plan: Plan[Any], n: int) -> str:
    if n > plan.limit.most:
        return since_above(plan.limit)
    return f"since it would need {in_units(plan.bytes)} or more"


def since_above(limit: Limit) -> str:
    """Return the reason for refusing an n that passes this limit."""
    return f"since n is above {limit.most:,}"


def verdict_on_listing(walks: AnyWalks) -> str:
    """Return whether the search will find the members near either end of a family."""
    if walks.n > limits.ENUMERATE.most:
        return f"refused, {since_above(limits.ENUMERATE)}"
    return f"may work, by {BY_SEARCH}, which serves all but tight or very large families"
