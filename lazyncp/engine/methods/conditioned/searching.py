"""The plan for a search of the whole family, which serves any conditions.

This module also predicts the memory of that search, and adds advice to its refusal.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from lazyncp.engine.conditions.sizes import AllowedSizes, GivenSizes
from lazyncp.engine.memo.store import LEAST_WORKING_BUDGET
from lazyncp.engine.methods.conditioned import serving
from lazyncp.engine.methods.plan import BY_SEARCH, ConditionedWalks, Plan
from lazyncp.engine.rules.automaton import NO_BOUND
from lazyncp.engine.rules.conditioned import Conditioned
from lazyncp.engine.walks.automata import BYTES_PER_STATE
from lazyncp.support import limits
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import TooLargeError

T = TypeVar("T")


def by_full_search(walks: ConditionedWalks, run: Callable[..., T]) -> Plan[T]:
    """Return the plan for a ``run`` that needs ``searches.full``."""
    size = search_bytes(walks.rules, walks.length)
    return Plan("the search", size, run, BY_SEARCH, limits.PATH, LEAST_WORKING_BUDGET)


@small_cache(64)
def search_bytes(rules: Conditioned, steps: int) -> int:
    """Return a low estimate of the memory of a search that counts the last so many steps.

    Each condition gives its own estimate. The strictest one leaves the fewest states, so the
    least estimate counts.
    """
    return BYTES_PER_STATE * min(
        each.fewest_states(rules.plain, steps) for each in rules.conditions
    )


@contextmanager
def advising(walks: ConditionedWalks, is_sample: bool) -> Iterator[None]:
    """Add to a refusal within the block what the user can do instead, if it is about sizes."""
    try:
        yield
    except TooLargeError as refusal:
        plain, advice = walks.rules.plain, ""
        sizes = serving.only(walks, AllowedSizes) or serving.only(walks, GivenSizes)
        if sizes and serving.has_only_k(plain) and 1 < plain.rows < NO_BOUND:
            advice += "; with k=None or k=2 the sizes of the blocks need no search"
        # Nearly every member of a plain family has a singleton, so a filter needs the size 1.
        conditions = walks.rules.conditions
        if is_sample and any(type(each) is AllowedSizes and 1 in each.sizes for each in conditions):
            advice += (
                "; or filter a stream of the family without allowed_sizes, which is uniform too, "
                "but may keep very few members"
            )
        refusal.args = (f"{refusal}{advice}",)
        raise
