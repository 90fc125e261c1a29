"""The first and the last few thousand walks of a family, found by a search and kept.

They need no count and no table, so they serve indices and slices near either end of a family of any
size. The search is kept with them, so that a loop over such indices goes on where it stopped.

In a tightly restricted family the search can meet very many dead ends, which are states from which
no walk finishes. Once those have cost as much as the exact table, the table takes over.
"""

import sys
from collections.abc import Sequence
from functools import partial
from typing import Protocol

from lazyncp.engine import policy
from lazyncp.engine.counts.prediction import table_bytes
from lazyncp.engine.memo.builds import counts_for, table_for, table_if_worthwhile
from lazyncp.engine.memo.store import STORE
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.walks.ranking import walk_at
from lazyncp.engine.walks.search import DEAD_ENDS_PER_REPORT, Search

_BYTES_PER_STEP = 400  # of the search's stack
_BYTES_PER_WALK = 200  # apart from its beginning, which many share
_BYTES_PER_DEAD_END = 600

SplitWalk = tuple[Sequence[Move], Sequence[Move]]
"""A walk as its beginning and its ending."""


class Walks(Protocol):
    """Walks from one end of a family on. The length is that of those at hand."""

    def __len__(self) -> int: ...
    def __getitem__(self, distance: int, /) -> SplitWalk: ...


class _Searched:
    """The walks that a search has found so far."""

    def __init__(self, rules: Rules, length: int, backward: bool) -> None:
        report = partial(_prefer_table_or_check, rules, length)
        self._search = Search(rules, length, report, backward=backward, wanted=policy.NEAR_AN_END)
        self._beginnings = self._search.beginnings()
        self.walks: list[SplitWalk] = []
        self.size, self.is_complete = _BYTES_PER_STEP * length, False

    def find_more(self) -> None:
        """Append the walks that have the next beginning, or note that there is none."""
        if following := next(self._beginnings, None):
            beginning, endings = tuple(following[0]), self._search.endings(following[1])
            self.walks += [(beginning, ending) for ending in endings]
            self.size += 8 * len(beginning) + _BYTES_PER_WALK * len(endings)
        else:
            self.is_complete = True


class _Unranked:
    """The same walks, each unranked from the exact table when it is asked for."""

    def __init__(self, rules: Rules, length: int, backward: bool) -> None:
        self._rules, self._length = rules.simplified(length), length
        total = table_for(self._rules, length).completions(length, self._rules.start)
        self._ranks = range(total)[:: -1 if backward else 1][: sys.maxsize]

    def __len__(self) -> int:
        return len(self._ranks)

    def __getitem__(self, distance: int) -> SplitWalk:
        return walk_at(counts_for(self._rules, self._length), self._ranks[distance]), ()


class _TableIsCheaper(Exception):
    """Ends a search whose dead ends have cost as much as the table."""


def new_search(rules: Rules, length: int, *, backward: bool, wanted: int | None) -> Search:
    """Return a search of the walks in rank order, or in reverse, that keeps to the budget."""
    report = partial(_check_dead_ends, rules, length)
    return Search(rules, length, report, backward=backward, wanted=wanted)


def walks_from_end(rules: Rules, length: int, number: int, *, backward: bool) -> Walks:
    """Return at least the first ``number`` walks, or all if there are fewer.

    With ``backward``, return the last walks instead, in reverse order.
    """
    key = "ends", (rules, length, backward)
    found: _Searched | _Unranked | None = STORE.get(key)
    if isinstance(found, _Unranked):
        return found
    if found and (found.is_complete or len(found.walks) >= number):
        return found.walks
    searched = STORE.take(key)  # no other thread may see it change
    if not isinstance(searched, _Searched):
        searched = _Searched(rules, length, backward)
    try:
        while len(searched.walks) < number and not searched.is_complete:
            searched.find_more()
    except _TableIsCheaper:
        STORE.put(key, unranked := _Unranked(rules, length, backward), 0)
        return unranked
    STORE.put(key, searched, searched.size)
    return searched.walks


def _prefer_table_or_check(rules: Rules, length: int, dead_ends: int) -> None:
    """Record the cost of the latest dead ends. Raise if the search should not go on."""
    cost = DEAD_ENDS_PER_REPORT // policy.DEAD_ENDS_PER_FORMULA_STEP
    if table_if_worthwhile(rules.simplified(length), length, cost):
        raise _TableIsCheaper
    _check_dead_ends(rules, length, dead_ends)


def _check_dead_ends(rules: Rules, length: int, dead_ends: int) -> None:
    """Raise ``TooLargeError`` unless a search that holds so many dead ends may go on.

    A search that meets no walk for long may have to visit every state, as a table does. So it goes
    on only if that table would fit.
    """
    meter = STORE.meter("the search")
    if dead_ends >= policy.LOST_AFTER:
        meter.expect(table_bytes(rules.simplified(length).fitted(length), length))
    meter.hold(dead_ends * _BYTES_PER_DEAD_END)
