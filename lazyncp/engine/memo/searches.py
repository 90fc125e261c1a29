"""The searches from either end of a family, kept so that a loop over indices goes on from the last.

A search needs neither the total nor the table, so it works in families of any size. It changes as
it moves, so it leaves the store while it is in use, and one that fails is not put back.

The *work* of a search is measured in bytes: those of a table that would be built in the same time.
"""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import TypeVar

from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.walks.search import Completions, Search

T = TypeVar("T")

SHARE = 1 / 2
"""A search gives way to a build once it has done this share of the build's work."""

SHORT_SEARCH = 4 * 2**20
"""The work of a search that is too short to delay a refusal: some hundredths of a second."""

BYTES_OF_ONE_STEP = 3000
"""A state on a walk, and the few new ones that its moves lead to."""


def completions_for(rules: Rules, length: int, work: float = inf) -> Completions:
    """Return an empty memo for a new search, which keeps to the budget and to so much work."""
    return Completions(rules, partial(_hold, length), work)


def total(rules: Rules, work: int, length: int) -> int:
    """Return the number of walks by a search that is not kept, or raise ``GaveUp``."""
    return Search(completions_for(rules, length, work), length, backward=False).count_up_to(inf)


def ask(
    rules: Rules, length: int, backward: bool, work: float, question: Callable[..., T], goal: object
) -> T:
    """Return ``question(search, goal)`` for the kept search, or for a new one that is then kept.

    Raise ``GaveUp`` if that takes more than so much work.
    """
    key = "search", (rules, length, backward)
    search = STORE.take(key) or Search(completions_for(rules, length), length, backward=backward)
    search.known.work_left = work
    answer = question(search, goal)
    STORE.put(key, search, search.size)
    return answer


def _hold(length: int, size: int) -> None:
    """Raise ``TooLargeError`` if a search passes the budget, apart from the states of one walk."""
    STORE.meter("the search", STORE.working_budget).hold(size - BYTES_OF_ONE_STEP * length)
