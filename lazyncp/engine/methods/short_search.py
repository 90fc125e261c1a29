"""The short search that comes before a costly method.

A family may be tiny although its predicted build is huge: with very long arcs, most states that the
prediction counts are on no walk. So counts, laws and samples first search a little. If the search
passes the last walk, it serves in place of the costly method.

The search is limited in work, and not in memory or by a clock. So whether it succeeds depends only
on the family, and a seed gives the same members under any budget.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from lazyncp.engine.memo import searches
from lazyncp.engine.methods.plan import Plan
from lazyncp.engine.work import Work, work_to_build

T = TypeVar("T")


def before(costly: Plan[T], length: int, run: Callable[..., T]) -> Plan[T]:
    """Return the plan that tries ``run`` first, and follows the costly plan if that gives up.

    ``run`` gets the work that its search may do, and then the arguments of the costly plan. If the
    costly plan is too quick for a search to be worth trying, this returns it as it is.
    """
    if not (work := work_before(costly, length)):
        return costly
    return Plan("a short search", 0, partial(run, work), fallback=costly, only_if_tiny=True)


def work_before(costly: Plan[Any], length: int) -> Work | None:
    """Return the work that a search may do before this plan, or None if none is worth trying."""
    share = Work(searches.SHARE * work_to_build(costly.last_resort.bytes))
    work = min(share, searches.SHORT_SEARCH)
    return work if searches.can_finish_a_walk(work, length) else None
