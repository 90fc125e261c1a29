"""The memo of searches, which lets a loop over indices go on from the index before.

A search needs neither the total nor the table, so it works in families of any size. Each family
has one from its first walk, and one from its last. A search changes as it moves, so it is borrowed
from the store. A *full* search has counted the whole family, and no longer changes.
"""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import TypeVar

from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.conditioned import AnyRules
from lazyncp.engine.walks.full_search import FullSearch, search_fully
from lazyncp.engine.walks.search import Completions, Search
from lazyncp.engine.work import UNLIMITED, Work, work_to_build
from lazyncp.support.caches import small_cache
from lazyncp.support.limits import GaveUp

T = TypeVar("T")

SHARE = 1 / 2
"""A search gives way to a build once it has done this share of the build's work."""

SHORT_SEARCH = Work(4 * 2**20)
"""The work of a search that is too short to delay a refusal: some hundredths of a second."""

_BYTES_PER_STEP = 3000  # of a state on a walk, and of the few new ones that its moves lead to

ONE_STEP = work_to_build(_BYTES_PER_STEP)
"""The work of a search for each step of the first walk that it finds."""


def can_finish_a_walk(work: Work, length: int) -> bool:
    """Return whether a search with so much work is likely to reach the end of its first walk."""
    return work > length * ONE_STEP


def completions_for(rules: AnyRules, length: int, work: Work = UNLIMITED) -> Completions:
    """Return an empty memo for a new search, which keeps to the budget and to so much work."""
    return Completions(rules, partial(_hold, length), work)


def total(rules: AnyRules, work: Work, length: int) -> int:
    """Return the number of walks, or raise ``GaveUp`` if a search needs more than so much work.

    The outcome is the same whatever is stored, so it may decide which sampler serves a seed.
    """
    if (found := total_or_none(rules, work, length)) is None:
        raise GaveUp
    return found


@small_cache(256)  # a loop of samples must not repeat a search that fails
def total_or_none(rules: AnyRules, work: Work, length: int, cap: float = inf) -> int | None:
    """Return what ``total`` does, but at most ``cap``, and None where that gives up."""
    try:
        return Search(completions_for(rules, length, work), length, backward=False).count_up_to(cap)
    except GaveUp:
        return None


def full(rules: AnyRules, length: int) -> FullSearch:
    """Return the search that has counted all walks. Raise ``TooLargeError`` at the budget."""

    def search() -> FullSearch:
        with STORE.building:
            return search_fully(completions_for(rules, length), length)

    return STORE.remembered(("full search", (rules, length)), search)


def stored_full(rules: AnyRules, length: int) -> FullSearch | None:
    """Return the search that has counted all walks, if it is in the store."""
    found: FullSearch | None = STORE.get(("full search", (rules, length)))
    return found


def ask(
    rules: AnyRules,
    length: int,
    backward: bool,
    work: Work,
    question: Callable[..., T],
    goal: object,
) -> T:
    """Return ``question(search, goal)`` for the kept search, or for a new one that is then kept.

    Raise ``GaveUp`` if that takes more than so much work.
    """
    with STORE.borrowed(
        ("search", (rules, length, backward)),
        lambda: Search(completions_for(rules, length), length, backward=backward),
    ) as search:
        search.known.work_left = work
        return question(search, goal)


def _hold(length: int, size: int) -> None:
    """Make room for a search that holds ``size`` bytes, or raise ``TooLargeError``.

    The states along one walk do not count. So the first member can be found under any budget.
    """
    STORE.meter("the search", STORE.working_budget).hold(size - _BYTES_PER_STEP * length)
