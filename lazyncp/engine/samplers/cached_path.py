"""The *cached path*: the walks of the path sampler, bit for bit, at one binary search a step.

The path sampler divides [0, 1) among the moves of a step, and a random number selects one. The
points where one move's share ends and the next begins are called *thresholds*. Here a step is
decided by the cheapest of three tests that is sure of its answer:

1. the leading 15 bits of the number, against thresholds that an earlier walk has cached;
2. its first 32 bits, against estimates of the counts whose error is bounded;
3. as many bits as it takes, against the exact counts.

This serves small families, whose streams it makes several times faster.
"""

from array import array
from bisect import bisect
from collections.abc import Callable, Sequence
from itertools import accumulate

from lazyncp.engine.counts.base import Counts, Estimates
from lazyncp.engine.rules.automaton import Move, Rules, State
from lazyncp.engine.samplers.path import WORD, choose, first_words
from lazyncp.support.randomness import Bits, locate

_LEADING_BITS = 15
_BYTES_PER_EXIT = 400
_UNKNOWN = 2**16 - 1
_NO_THRESHOLDS = array("H", [_UNKNOWN])

CachedMoves = Sequence[tuple[Move, "CachedState"]]


class CachedState:
    """A state with its moves, and a row of thresholds for each number of steps left.

    A threshold is stored with 15 bits, and is rounded up: the share of move j really ends between
    ``threshold[j] - 2`` and ``threshold[j]``. One unit is for the rounding, and one for the error
    of the estimates. A number that falls in this margin is left to the more exact tests.

    A row that is not computed yet is filled with ``_UNKNOWN``, so a search in it finds the first
    move. Another thread may fill the row just after that search. That does no harm: the number is
    then compared with the first move's true threshold, and no move lies below the first.
    """

    __slots__ = ("lookup", "state", "targets")

    def __init__(self, state: State) -> None:
        self.state = state
        self.targets: Sequence[State] = ()
        self.lookup: tuple[array[int], int, int, CachedMoves] = _NO_THRESHOLDS, 0, 0, ()
        """``(thresholds, width, last, exits)``: all rows end to end, the length of a row, its last
        position, and the moves. They form one plain tuple, so that a thread replaces them all at
        once, and the hot loop unpacks them quickly."""


class ThresholdCache:
    """The thresholds of the states that walks of one length have visited.

    ``exact`` returns the exact counts. Before the cache grows, it calls ``may_grow`` with itself
    and its new size in bytes. If the answer is no, it still draws the same walks, only more slowly.
    """

    def __init__(
        self,
        rules: Rules,
        length: int,
        exact: Callable[[], Counts],
        may_grow: Callable[["ThresholdCache", int], bool],
    ) -> None:
        self._rules, self._length, self._exact, self._may_grow = rules, length, exact, may_grow
        self._start = CachedState(rules.start)
        self._states = {rules.start: self._start}
        self._size = 0
        self.walks = 0
        """How many walks have been drawn."""

    def random_walk(self, estimates: Estimates, bits: Bits) -> list[Move]:
        """Return the walk that ``path.random_walk`` returns for the same bits."""
        here, length, walk, shift = self._start, self._length, [], WORD - _LEADING_BITS
        for after, word in zip(range(length - 1, -1, -1), first_words(length, bits)):
            thresholds, width, last, exits = here.lookup
            row, leading = after * width, word >> shift
            i = bisect(thresholds, leading, row, row + last)
            if leading + 2 < thresholds[i] < _UNKNOWN:
                move, here = exits[i - row]
            else:
                move, here = self._decide(here, after, word, estimates, bits)
            walk.append(move)
        self.walks += 1
        return walk

    def _decide(
        self, here: CachedState, after: int, word: int, estimates: Estimates, bits: Bits
    ) -> tuple[Move, CachedState]:
        """Return the move of a step with ``after`` more to come, and cache its thresholds."""
        _, _, _, exits = here.lookup
        exits = exits or self._list_exits(here)
        weights, error = estimates(after, here.state, here.targets)
        sums, (thresholds, width, _, _) = [0, *accumulate(weights)], here.lookup
        total, row = sums[-1] + error, after * width
        if width and error << _LEADING_BITS < total:  # the error is below one unit of a threshold
            found = [(running << _LEADING_BITS) // total + 2 for running in sums[1:]]
            thresholds[row : row + width] = array("H", found)
        if (share := locate(sums, error, word, WORD)) is not None:
            return exits[share]
        branches = list(self._exact().branches(after + 1, here.state))
        move, _, _ = branches[choose(branches, word, bits)]
        return move, dict(exits)[move]

    def _list_exits(self, here: CachedState) -> CachedMoves:
        """Return the moves of a state. If the cache may grow, it keeps them and gets rows."""
        states, options = self._states, self._rules.options(here.state)
        here.targets = [to for _, to in options]
        size = self._size + len(options) * (_BYTES_PER_EXIT + 2 * self._length)
        if not self._may_grow(self, size):
            return [(move, states.get(to) or CachedState(to)) for move, to in options]
        exits = [(move, states.setdefault(to, CachedState(to))) for move, to in options]
        self._size, width = size, len(exits)
        here.lookup = _NO_THRESHOLDS * (width * self._length), width, width - 1, exits
        return exits
