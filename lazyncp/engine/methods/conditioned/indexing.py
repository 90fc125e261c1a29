"""The walk at an index, and the index of a walk, in a family with conditions.

Only the search can find an index here. It counts the walks before the index, so its cost depends on
the digits of the index and not on the size of the family. This module decides when that is
hopeless. It predicts as ``methods/indexing.py`` does, from how many of the last steps the search
must explore.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from lazyncp.engine.counts.base import Counts
from lazyncp.engine.memo import searches
from lazyncp.engine.methods.conditioned import counting
from lazyncp.engine.methods.conditioned.searching import (
    advise,
    by_full_search,
    ranks_of_matchings,
    search_bytes,
)
from lazyncp.engine.methods.indexing import (
    FEW_BITS,
    Goal,
    is_far_too_large,
    shared_steps,
    steps_for_bits,
)
from lazyncp.engine.methods.plan import ConditionedWalks, Plan
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.walks import ranking
from lazyncp.engine.walks.search import Search
from lazyncp.engine.work import UNLIMITED
from lazyncp.support.limits import GaveUp, TooLargeError

T = TypeVar("T")

_MANY_WALKS = 10**7
"""A search may take a second or more to pass so many walks."""


def walk_at(walks: ConditionedWalks, index: int) -> list[Move]:
    """Return the walk at an index, or raise ``IndexError``."""

    def by_counts() -> list[Move]:
        rank = range(counting.total(walks))[index]
        return ranking.walk_at(plan_for(walks).carry_out(n=walks.n), rank)

    distance = index if index >= 0 else ~index
    if _is_formula_quicker(walks, distance) and distance >= counting.total(walks):
        raise IndexError(index)  # the search would count the whole family to find that out
    walk = _by_search_or_counts(walks, index < 0, Search.walk_at, distance, by_counts)
    if walk is None:
        raise IndexError(index)
    return walk


def index_of(walks: ConditionedWalks, walk: list[Move], from_end: bool) -> int:
    """Return the index of a walk, counted from the first walk or from the last."""

    def by_counts() -> int:
        rank = ranking.rank_of(plan_for(walks).carry_out(n=walks.n), walk)
        return counting.total(walks) - 1 - rank if from_end else rank

    distance = _by_search_or_counts(walks, from_end, Search.index_of, walk, by_counts)
    return ~distance if from_end else distance


def capped_total(walks: ConditionedWalks, cap: int) -> int:
    """Return the number of walks, or ``cap`` if there are more."""
    total = partial(counting.total, walks)
    if _is_formula_quicker(walks, cap):
        return min(total(), cap)
    return min(_by_search_or_counts(walks, False, Search.count_up_to, cap, total), cap)


def _is_formula_quicker(walks: ConditionedWalks, number: int) -> bool:
    """Return whether a formula gives the total sooner than a search passes so many walks."""
    return number >= _MANY_WALKS and counting.formula_for(walks) is not None


def plan_for(walks: ConditionedWalks) -> Plan[Counts]:
    """Return the plan for the exact counts of all states, which a deep index needs."""
    return by_full_search(walks, lambda: searches.full(walks.rules, walks.length).counts)


def _by_search_or_counts(
    walks: ConditionedWalks,
    backward: bool,
    question: Callable[[Search, Goal], T],
    goal: Goal,
    by_counts: Callable[[], T],
) -> T:
    """Return ``question(search, goal)``, or ``by_counts()`` if the whole family has been counted.

    A search that is predicted to be hopeless gets a short try. ``by_counts`` then refuses.
    """
    rules, length, _ = walks
    try:
        if not searches.stored_full(rules, length):
            work = searches.SHORT_SEARCH if _is_hopeless(walks, backward, goal) else UNLIMITED
            with suppress(GaveUp):
                return searches.ask(rules, length, backward, work, question, goal)
        return by_counts()
    except TooLargeError as refusal:
        advise(refusal, walks, ranks_of_matchings)
        raise


def _is_hopeless(walks: ConditionedWalks, backward: bool, goal: Goal) -> bool:
    """Return whether a search for an index or a walk is predicted to pass the memory budget."""
    rules, length, _ = walks
    if isinstance(goal, int) and goal.bit_length() <= FEW_BITS:
        return False
    if not is_far_too_large(search_bytes(rules, length)):
        return False
    if isinstance(goal, int):
        steps = steps_for_bits(rules.plain, length, goal.bit_length())
    else:  # count the steps by which it parts from the first walk earlier than a small index does
        first, near = (_walk_near_end(walks, backward, i) for i in (0, 2**FEW_BITS - 1))
        steps = shared_steps(first, near) - shared_steps(first, goal) if first and near else 0
    return steps > 0 and is_far_too_large(search_bytes(rules, steps))


def _walk_near_end(walks: ConditionedWalks, backward: bool, index: int) -> list[Move] | None:
    return searches.ask(walks.rules, walks.length, backward, UNLIMITED, Search.walk_at, index)
