"""The memo of searches, which lets a loop over indices go on from the index before.

A search needs neither the total nor the table, so it works in families of any size. Each family
has one from its first walk, and one from its last. A search changes as it moves, so it is borrowed
from the store.
"""

from collections.abc import Callable
from functools import partial
from math import inf
from typing import TypeVar

from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.walks.search import Completions, Search
from lazyncp.engine.work import UNLIMITED, Work, work_to_build

T = TypeVar("T")

SHARE = 1 / 2
"""A search gives way to a build once it has done this share of the build's work."""

SHORT_SEARCH = Work(4 * 2**20)
"""The work of a search that is too short to delay a refusal: some hundredths of a second."""

_BYTES_PER_STEP = 3000  # of a state on a walk, and of the few new ones that its moves lead to

ONE_STEP = work_to_build(_BYTES_PER_STEP)
"""The work of a search for each step of the first walk that it finds."""


def completions_for(rules: Rules, length: int, work: Work = UNLIMITED) -> Completions:
    """Return an empty memo for a new search, which keeps to the budget and to so much work."""
    return Completions(rules, partial(_hold, length), work)


def total(rules: Rules, work: Work, length: int) -> int:
    """Return the number of walks by a search that is not kept, or raise ``GaveUp``."""
    return Search(completions_for(rules, length, work), length, backward=False).count_up_to(inf)


def ask(
    rules: Rules, length: int, backward: bool, work: Work, question: Callable[..., T], goal: object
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
