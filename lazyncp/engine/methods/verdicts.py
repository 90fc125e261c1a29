"""The lines of ``explain``: whether a plan will work, and by what.

They are for users, so they use only words that the manual's pages for users define.
"""

from typing import Any

from lazyncp.engine.methods.plan import BY_SEARCH, Plan
from lazyncp.support.memory import in_units

_IF_MANY = "if many diagrams meet the bounds by chance"


def verdict(plan: Plan[Any], n: int, without_memory: str) -> str:
    """Return whether the plan will work for a family on n vertices, and then how or why not.

    ``without_memory`` names the method if the plan holds little memory and has no name of its own.
    """
    if not plan.fits(n):
        return f"refused, {_reason(plan, n)}"
    usual, last = plan.after_long_shots, plan.last_resort
    has_pilot_run = usual.fallback is not None and usual.fits(n)
    if last.fits(n):
        return _how(last, without_memory) + (f", or directly {_IF_MANY}" if has_pilot_run else "")
    if has_pilot_run:
        return f"works only {_IF_MANY}; else it is refused, {_reason(last, n)}"
    return f"refused unless the family is tiny, {_reason(last, n)}"


def _how(plan: Plan[Any], without_memory: str) -> str:
    if plan.by == BY_SEARCH:
        return f"may work, by {plan.by}, whose memory is known only when it has run"
    if not plan.bytes:
        return f"works, by {plan.by or without_memory}"
    return f"should work, by {plan.by or 'a table of counts'}, in {in_units(plan.bytes)} or more"


def _reason(plan: Plan[Any], n: int) -> str:
    if n > plan.limit.most:
        return f"since n is above {plan.limit.most:,}"
    return f"since it would need {in_units(plan.bytes)} or more"
