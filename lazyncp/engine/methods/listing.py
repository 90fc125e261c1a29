"""All walks in order, which has one method: the search. It needs no counts.

Each walk is listed as a long *beginning* and a short *ending*. The endings from each state are
listed once, and all beginnings that reach the state share them.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from lazyncp.engine.memo.searches import completions_for
from lazyncp.engine.methods.plan import AnyWalks
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.rules.conditioned import AnyState, plain_part
from lazyncp.engine.walks.search import Search

KEPT_BY_ITERATION = 16 * 2**20
"""A listing forgets what its search knows at this many bytes, so that it does not keep growing."""


class Listing:
    """One pass over the walks from ``first`` on, in rank order or in reverse.

    ``wanted`` is how many will be taken, if that is known.
    """

    def __init__(
        self, walks: AnyWalks, first: Sequence[Move], backward: bool, wanted: int | None
    ) -> None:
        rules, length, plain = walks.rules, walks.length, plain_part(walks.rules)
        # An ending should be long enough that a state has a few hundred of them. That takes more
        # steps if there are fewer moves, as in a matching or with a quota.
        steps = min((5 if plain.double else 7) + (plain.quota is not None), length // 2)
        if wanted is not None:  # a state has about 4^steps endings, and we list no more than wanted
            steps = min(steps, wanted.bit_length() // 2)
        self._steps = steps
        self.cut = length - steps
        """The steps of a beginning."""
        self._known = known = completions_for(rules, length)
        self._search = Search(known, length, backward=backward, first=first[: self.cut])
        self._first_ending = tuple(first[self.cut :])

        @lru_cache(1024)
        def endings(state: AnyState) -> list[tuple[Move, ...]]:
            return list(Search(known, steps, backward=backward, start=state).walks())

        self.endings = endings
        """Returns the endings that start in a state, in order."""

    def __iter__(self) -> Iterator[tuple[list[Move], AnyState, int]]:
        """Yield each beginning, its last state, and how many of its endings precede ``first``."""
        ending = self._first_ending
        for beginning, state in self._search.beginnings(self._steps, self.endings):
            if self._known.size > KEPT_BY_ITERATION:
                self._known.forget()
            yield beginning, state, self.endings(state).index(ending) if ending else 0
            ending = ()
