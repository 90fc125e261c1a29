"""The size of a family and the walk at an index, if little work finds them.

``explain`` must be quick, and yet wants to know whether a family or a slice is small enough to
tally. So these two functions do a limited amount of work, and then raise ``GaveUp``. The caller
must have checked ``is_empty_by_arithmetic`` first, since the formulas assume a member.
"""

from collections.abc import Callable
from typing import TypeVar

from lazyncp.engine.memo import searches
from lazyncp.engine.methods.conditioned import counting, serving
from lazyncp.engine.methods.plan import AnyWalks, ConditionedWalks
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.walks.search import Search
from lazyncp.engine.work import Work, work_to_build
from lazyncp.support.limits import GaveUp

T = TypeVar("T")

_QUICK_FORMULA = Work(8 * searches.SHORT_SEARCH)
"""The most work for a formula. This is generous, since we overestimate a formula's work."""


def capped_total(walks: AnyWalks, cap: float) -> int:
    """Return the number of walks, or ``cap`` if there are more.

    A search with conditions is slow, so a formula or the equivalent matchings take its place.
    """
    if isinstance(walks, ConditionedWalks):
        if matchings := serving.as_matchings(walks):
            return capped_total(matchings, cap)
        if _has_quick_formula(walks):
            return int(min(counting.total(walks), cap))
    return _ask(walks, False, Search.count_up_to, cap)


def walk_at(walks: AnyWalks, index: int) -> list[Move]:
    """Return the walk at an index, or raise ``IndexError``."""
    walk = _ask(walks, index < 0, Search.walk_at, index if index >= 0 else ~index)
    if walk is None:
        raise IndexError(index)
    return walk


def _has_quick_formula(walks: ConditionedWalks) -> bool:
    """Return whether a formula counts the family in about the time of a short search.

    A formula goes through its table and its result at most once for each of the n elements.
    """
    plan, n = counting.formula_for(walks), walks.n
    return plan is not None and work_to_build(n * (plan.bytes + n)) <= _QUICK_FORMULA


def _ask(walks: AnyWalks, backward: bool, question: Callable[[Search, float], T], goal: float) -> T:
    """Return ``question(search, goal)`` for a short search."""
    rules, length, _ = walks
    work = searches.SHORT_SEARCH
    if isinstance(walks, ConditionedWalks) and not searches.can_finish_a_walk(work, length):
        raise GaveUp
    return searches.ask(rules, length, backward, work, question, goal)
