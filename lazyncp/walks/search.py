"""Walks in rank order, by a depth-first search that needs no counts."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from lazyncp.counts import sizing
from lazyncp.rules.automaton import Move, Rules, State
from lazyncp.rules.bounds import fewest_steps, most_steps

_MEMO = 1024  # the states whose moves and endings one search remembers
_DEAD_ENDS = 10_000


class Search:
    """Splits each walk into a beginning and an ending of a few steps, which many share."""

    def __init__(
        self, rules: Rules, length: int, *, backward: bool = False, wanted: int | None = None
    ) -> None:
        """``wanted`` is how many walks will be asked for, if that is known: few share little."""
        self._rules = rules.on_arcs(length)
        self._length = length
        self._order = -1 if backward else 1
        self._dead_ends: set[tuple[State, int]] = set()
        self._options = lru_cache(_MEMO)(self._list_options)
        self.endings = lru_cache(_MEMO)(self._list_endings)
        longest = (5 if rules.double else 7) + (rules.quota is not None)
        self.ending_length = min(length // 2, longest, (wanted or 2**99).bit_length() // 3)

    def beginnings(self, first: Iterable[Move] = ()) -> Iterator[tuple[Sequence[Move], State]]:
        """Each beginning from ``first`` on, with its last state. The sequence is reused."""
        return self._paths(self._rules.start, self._length, self.ending_length, iter(first))

    def _list_endings(self, state: State) -> list[tuple[Move, ...]]:
        return [tuple(path) for path, _ in self._paths(state, self.ending_length, 0, iter(()))]

    def _list_options(self, state: State) -> list[tuple[Move, State, int, int]]:
        rules = self._rules
        return [
            (move, target, fewest_steps(rules, target), most_steps(rules, target))
            for move, target in rules.options(state)[:: self._order]
        ]

    def _promising(self, state: State, left: int, first: Move | None) -> list[tuple[Move, State]]:
        """The options from ``first`` on that may lead to the end, as a stack."""
        found = []
        for move, target, fewest, most in reversed(self._options(state)):
            if fewest < left <= most + 1 and (target, left - 1) not in self._dead_ends:
                found.append((move, target))
            if move == first:
                break
        return found

    def _paths(
        self, state: State, left: int, stop: int, first: Iterator[Move]
    ) -> Iterator[tuple[Sequence[Move], State]]:
        """The ways from ``left`` down to ``stop`` steps left after which the walk can finish."""
        path: list[Move] = []
        stack = []  # for each step: the state before it, its untried options, the paths before it
        found = 0
        while True:
            if left - len(path) > stop:
                options = self._promising(state, left - len(path), next(first, None))
                stack.append((state, options, found))
                path.append((0, 0))
            elif self.endings(state) if stop else not state[0] and self._rules.accepts(state[1]):
                found += 1
                if len(self._dead_ends) > _DEAD_ENDS:
                    self._dead_ends.clear()
                yield path, state
            while stack and not stack[-1][1]:
                path.pop()
                state, _, found_before = stack.pop()
                if found == found_before:
                    self._remember_dead_end(state, left - len(path))
            if not stack:
                return
            path[-1], state = stack[-1][1].pop()

    def _remember_dead_end(self, state: State, left: int) -> None:
        """The bounds miss some dead ends, above all in perfect matchings with long arcs.

        A search that is lost among them may have to visit every state, as a table does. So it
        goes on only if that table would fit the budget.
        """
        self._dead_ends.add((state, left))
        if len(self._dead_ends) == 2 * _DEAD_ENDS:
            rules = self._rules.lean(self._length).fitted(self._length)
            sizing.check("the search", sizing.table(rules, self._length))
