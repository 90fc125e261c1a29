"""The searches from either end of a family, kept so that a loop over indices goes on from the last.

An index counts from 0 at the first walk, or from −1 at the last. None of this needs the total or
the table, so it works in families of any size. A search changes as it moves, so it leaves the store
while it is in use.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import inf
from typing import TypeVar

from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.walks.search import Completions, Search

T = TypeVar("T")

_BYTES_OF_ONE_STEP = 3000  # a state on a walk, and the few new ones that its moves lead to


def new_search(rules: Rules, length: int, backward: bool, first: Sequence[Move] = ()) -> Search:
    """Return a new search that keeps to the budget. It is not put in the store.

    If ``first`` gives some moves, the search starts at the walks that begin with them.
    """
    return Search(
        Completions(rules, partial(_hold, length)), length, backward=backward, first=first
    )


def walk_at(rules: Rules, length: int, index: int) -> list[Move] | None:
    """Return the walk at an index, or None if there are too few."""
    distance = index if index >= 0 else -1 - index
    return _use(rules, length, index < 0, lambda search: search.walk_at(distance))


def capped_total(rules: Rules, length: int, cap: int) -> int:
    """Return the number of walks, or ``cap`` if there are more."""
    return _use(rules, length, False, lambda search: search.count_up_to(cap))


def index_of(rules: Rules, length: int, walk: list[Move], from_end: bool) -> int:
    """Return the index of a walk, by counting the walks from it to the first one or the last."""

    def count_back(search: Search) -> int:
        return Search(search.known, length, backward=not from_end, first=walk).count_up_to(inf)

    walks = _use(rules, length, from_end, count_back)
    return -walks if from_end else walks - 1


def _use(rules: Rules, length: int, backward: bool, ask: Callable[[Search], T]) -> T:
    """Return what ``ask`` gets from the kept search, or from a new one that is then kept."""
    key = "search", (rules, length, backward)
    search: Search = STORE.take(key) or new_search(rules, length, backward)
    answer = ask(search)
    STORE.put(key, search, search.size)
    return answer


def _hold(length: int, size: int) -> None:
    """Raise ``TooLargeError`` if a search passes the budget, apart from the states of one walk."""
    STORE.meter("the search", STORE.working_budget).hold(size - _BYTES_OF_ONE_STEP * length)
