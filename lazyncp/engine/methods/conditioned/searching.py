"""The plan for a search of the whole family, which serves any conditions.

This module also predicts the memory of that search, and adds advice to its refusal.
"""

from collections.abc import Callable
from typing import TypeVar

from lazyncp.engine.conditions.sizes import AllowedSizes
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
    return Plan(
        "the search", size, run, BY_SEARCH, limits.PATH, LEAST_WORKING_BUDGET, is_search=True
    )


@small_cache(64)
def search_bytes(rules: Conditioned, steps: int) -> int:
    """Return a low estimate of the memory of a search that counts the last so many steps.

    Each condition gives its own estimate. The strictest one leaves the fewest states, so the
    least estimate counts.
    """
    return BYTES_PER_STATE * min(
        each.fewest_states(rules.plain, steps) for each in rules.conditions
    )


def advise(
    refusal: TooLargeError, walks: ConditionedWalks, *advisers: Callable[[ConditionedWalks], str]
) -> None:
    """Add to the message of a refusal what the user can do instead.

    Each adviser returns the end of a message, which is empty if its advice does not apply.
    """
    refusal.args = (str(refusal) + "".join(adviser(walks) for adviser in advisers),)


def another_k(walks: ConditionedWalks) -> str:
    """Advise the values of k for which sizes are counted and sampled by formulas."""
    plain = walks.rules.plain
    if serving.only_sizes(walks) and serving.has_only_k(plain) and 1 < plain.rows < NO_BOUND:
        return "; with k=None or k=2 the sizes of the blocks need no search"
    return ""


def a_filter(walks: ConditionedWalks) -> str:
    """Advise a filter if the size 1 is allowed. Nearly every unrestricted member has singletons."""
    if any(type(each) is AllowedSizes and 1 in each.sizes for each in walks.rules.conditions):
        return (
            "; or filter a stream of the family without allowed_sizes, which is uniform too, "
            "but may keep very few members"
        )
    return ""


def ranks_of_matchings(walks: ConditionedWalks) -> str:
    """Advise the family of matchings that has the same members, whose ranks need no search."""
    if serving.as_matchings(walks):
        return (
            "; or use matchings(), which has the same members in another order, "
            "and ranks them at a far larger n"
        )
    return ""
