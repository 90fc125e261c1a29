"""The plan that serves every condition: a search that counts the whole family."""

from collections.abc import Callable
from typing import TypeVar

from lazyncp.engine.memo.store import LEAST_WORKING_BUDGET
from lazyncp.engine.methods.plan import BY_SEARCH, ConditionedWalks, Plan
from lazyncp.engine.rules.conditioned import Conditioned
from lazyncp.engine.walks.automata import BYTES_PER_STATE
from lazyncp.support import limits
from lazyncp.support.caches import small_cache

T = TypeVar("T")


def by_full_search(walks: ConditionedWalks, run: Callable[..., T]) -> Plan[T]:
    """Return the plan for a ``run`` that needs ``searches.full``."""
    size = search_bytes(walks.rules, walks.length)
    return Plan("the search", size, run, BY_SEARCH, limits.PATH, LEAST_WORKING_BUDGET)


@small_cache(64)
def search_bytes(rules: Conditioned, steps: int) -> int:
    """Return a low estimate of the memory of a search that counts the last so many steps.

    Each condition gives its own estimate. The strictest one leaves the fewest states.
    """
    return BYTES_PER_STATE * min(
        each.fewest_states(rules.plain, steps) for each in rules.conditions
    )
