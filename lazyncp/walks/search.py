"""Walks in rank order, by a depth-first search that needs no counts."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from lazyncp.counts.tables.sizing import affordable_size
from lazyncp.rules.automaton import START, Move, Rules, State

_MEMO = 1024  # the states whose moves and endings one search remembers
_DEAD_ENDS = 10_000


class Search:
    """Splits each walk into a beginning and an ending of a few steps, which many share."""

    def __init__(self, rules: Rules, length: int, *, backward: bool = False) -> None:
        self._rules = rules
        self._length = length
        self._order = -1 if backward else 1
        self._dead_ends: set[tuple[State, int]] = set()
        self._options = lru_cache(_MEMO)(self._list_options)
        self.endings = lru_cache(_MEMO)(self._list_endings)
        self.ending_length = min(length, 5 if rules.double else 7)

    def beginnings(self, first: Iterable[Move] = ()) -> Iterator[tuple[Sequence[Move], State]]:
        """Each beginning from ``first`` on, with its last state. The sequence is reused."""
        return self._paths(START, self._length, self.ending_length, iter(first))

    def _list_endings(self, state: State) -> list[tuple[Move, ...]]:
        return [tuple(path) for path, _ in self._paths(state, self.ending_length, 0, iter(()))]

    def _list_options(self, state: State) -> list[tuple[Move, State, int]]:
        options = self._rules.options(state)[:: self._order]
        return [(move, target, self._rules.need(target)) for move, target in options]

    def _promising(self, state: State, left: int, first: Move | None) -> list[tuple[Move, State]]:
        """The options from ``first`` on that may lead to the end, as a stack."""
        found = []
        for move, target, need in reversed(self._options(state)):
            if need < left and (target, left - 1) not in self._dead_ends:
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
            elif self.endings(state) if stop else state == START:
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
        """``Rules.need`` misses some dead ends, above all in perfect matchings with long arcs.

        A search that is lost among them may have to visit every state, as a table does. So it
        goes on only if that table would fit the budget.
        """
        self._dead_ends.add((state, left))
        if len(self._dead_ends) == 2 * _DEAD_ENDS:
            affordable_size(self._rules.fitted(self._length), self._length)
