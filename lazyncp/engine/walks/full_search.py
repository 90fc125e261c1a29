"""Exact counts from a search that has run to its end.

Once a search has passed the last walk, it knows the completions of every state that is on a walk.
It can then stand in for the exact table. That serves the families that have no table, because they
have conditions, and tiny families whose table would be huge.
"""

from math import inf
from typing import NamedTuple

from lazyncp.engine.counts.base import Branch, Counts
from lazyncp.engine.rules.conditioned import AnyState
from lazyncp.engine.walks.search import Completions, Search


class FullSearch(NamedTuple):
    """What a finished search knows. It never changes again, so threads can share it."""

    known: Completions
    length: int
    total: int

    @property
    def size(self) -> int:
        """The bytes that it holds."""
        return self.known.size

    @property
    def counts(self) -> Counts:
        """Its completions, in the form that ranking and sampling take."""
        return Counts(self.known.automaton.start, self.length, self._branches)

    def estimate(self, left: int, state: AnyState) -> tuple[int, int, int]:
        """Return the completions of a state as an ``Estimate`` does, with no error and no shift.

        The state must be the start, or the target of a move from a state that a walk visits.
        """
        _, _, _, counts = self.known.node(state)
        return counts.get(left, 0), 0, 0

    def _branches(self, left: int, state: AnyState) -> list[Branch]:
        exits = self.known.known_exits(state)
        return [(move, to, counts.get(left - 1, 0)) for move, (to, _, _, counts) in exits]


def search_fully(known: Completions, length: int) -> FullSearch:
    """Count all walks of this length. ``known`` must be new, and nothing else may use it later."""
    return FullSearch(known, length, Search(known, length, backward=False).count_up_to(inf))
