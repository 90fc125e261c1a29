"""The walks of a family in rank order, or in reverse, by a depth-first search that needs no counts.

Each walk is split into a *beginning* and an *ending* of a few steps. The endings depend only on the
state where the beginning stops, so they are listed once and shared. Iteration uses this search, and
so do indices near either end of a family.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial

from lazyncp.engine.rules.automaton import Move, Rules, State
from lazyncp.engine.rules.bounds import can_close_in_time, fewest_steps, most_steps

_STATES = 1024  # one search remembers the moves and the endings of so many states
_DEAD_ENDS = 10_000  # more dead ends than this are forgotten whenever a walk is found

DEAD_ENDS_PER_REPORT = 2000


class Search:
    """One pass over the walks of the given length.

    ``wanted`` is how many walks will be asked for, if that is known: a few walks gain nothing from
    long endings. A dead end is a state that the bounds admit but from which no walk finishes. As
    those pile up, the search calls ``report`` with the number that it holds, and that may raise.
    """

    def __init__(
        self,
        rules: Rules,
        length: int,
        report: Callable[[int], None],
        *,
        backward: bool = False,
        wanted: int | None = None,
    ) -> None:
        self._rules, self._length, self._report = rules.on_arcs(length), length, report
        self._order = -1 if backward else 1
        self._dead_ends: set[tuple[State, int]] = set()
        self._dead_ends_met = 0
        self._options = lru_cache(_STATES)(self._list_options)
        self._can_close = lru_cache(_STATES)(partial(can_close_in_time, rules))
        self.endings = lru_cache(_STATES)(self._list_endings)
        longest = (5 if rules.double else 7) + (rules.quota is not None)  # some hundred endings
        useful = longest if wanted is None else wanted.bit_length() // 3
        self.ending_length = min(length // 2, longest, useful)

    def beginnings(self, first: Iterable[Move] = ()) -> Iterator[tuple[Sequence[Move], State]]:
        """Yield each beginning from ``first`` on, with its last state. The sequence is reused."""
        return self._paths(self._rules.start, self._length, self.ending_length, iter(first))

    def _list_endings(self, state: State) -> list[tuple[Move, ...]]:
        """Return the endings that start in this state, in order."""
        return [tuple(path) for path, _ in self._paths(state, self.ending_length, 0, iter(()))]

    def _list_options(self, state: State) -> list[tuple[Move, State, int, int]]:
        """Return each move with its target, and the fewest and most steps from there to the end."""
        rules = self._rules
        return [
            (move, target, fewest_steps(rules, target), most_steps(rules, target))
            for move, target in rules.options(state)[:: self._order]
        ]

    def _promising(self, state: State, left: int, first: Move | None) -> list[tuple[Move, State]]:
        """Return the moves from ``first`` on that may lead to the end, the earliest one last."""
        found: list[tuple[Move, State]] = []
        is_short_of_time = state[1][0] and left < sum(state[0]) + 2 * self._rules.gap
        if is_short_of_time and not self._can_close(state, left):
            return found
        for move, target, fewest, most in reversed(self._options(state)):
            if fewest < left <= most + 1 and (target, left - 1) not in self._dead_ends:
                found.append((move, target))
            if move == first:
                break
        return found

    def _paths(
        self, state: State, left: int, stop: int, first: Iterator[Move]
    ) -> Iterator[tuple[Sequence[Move], State]]:
        """Yield the paths from ``left`` down to ``stop`` steps left that a walk can go on from."""
        path: list[Move] = []
        stack = []  # for each step: the state before it, its untried moves, the paths found before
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
        self._dead_ends.add((state, left))
        self._dead_ends_met += 1
        if self._dead_ends_met % DEAD_ENDS_PER_REPORT == 0:
            self._report(len(self._dead_ends))
