"""Many samples: the walks of ``path``, bit for bit, at one binary search a step.

A step is decided by the cheapest of three tests that is sure of its answer: the leading bits of
its word against a chart of cuts, the whole word against estimates of the counts, and last the
exact counts. Charts and estimates are memoized, so separate calls gain as a stream does.
"""

from array import array
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate

from lazyncp.counts.base import Counts
from lazyncp.counts.estimates import Estimates, estimates_for
from lazyncp.rules.automaton import Move, State
from lazyncp.samplers.path import WORD, choose, first_words, random_walk
from lazyncp.support.cache import STORE
from lazyncp.support.randomness import Bits, locate

_COARSE = 15  # the leading bits of a word that the cuts resolve
_LEARNING = 1000  # after so many walks a chart takes no more memory
_BYTES_PER_EXIT = 400
_UNKNOWN = 2**16 - 1
_NO_CUTS = array("H", [_UNKNOWN])

Exits = Sequence[tuple[Move, "Station"]]


def random_walks(counts: Counts, bits: Bits) -> Iterator[list[Move]]:
    """Endless uniform walks, on a chart once the exact ones have cost as much as a chart does."""
    while (estimates := estimates_for(counts)) is None:
        yield random_walk(counts, bits)
    chart = STORE.get(("chart", (counts.rules, counts.length))) or Chart(counts)
    while True:
        yield chart.random_walk(estimates, bits)


class Station:
    """A state with its exits, and one row of cuts for each number of steps left.

    The share of exit j ends between ``cut[j] - 2`` and ``cut[j]``: one unit is for rounding, and
    one for the slack of the estimates. A search in an unknown row ends at its first exit, which
    has no lower cut to check. So it is safe if another thread fills the row just afterwards.
    """

    __slots__ = ("board", "ends", "state")

    def __init__(self, state: State) -> None:
        self.state = state
        self.ends: Sequence[State] = ()
        self.board: tuple[array[int], int, int, Exits] = _NO_CUTS, 0, 0, ()
        """The cuts, a row's width and last position, and the exits: one value, for threads."""


class Chart:
    """The stations that walks of one length have visited, as many as there is room for."""

    def __init__(self, counts: Counts) -> None:
        self._counts, self._start = counts, Station(counts.rules.start)
        self._stations = {self._start.state: self._start}
        self._walks = self._size = 0

    def random_walk(self, estimates: Estimates, bits: Bits) -> list[Move]:
        """What ``path.random_walk`` returns for the same bits."""
        station, length, walk, shift = self._start, self._counts.length, [], WORD - _COARSE
        for after, word in zip(range(length - 1, -1, -1), first_words(length, bits)):
            cuts, width, last, exits = station.board
            row, lead = after * width, word >> shift
            i = bisect(cuts, lead, row, row + last)
            if lead + 2 < cuts[i] < _UNKNOWN:
                move, station = exits[i - row]
            else:
                move, station = self._settle(station, after, word, estimates, bits)
            walk.append(move)
        self._walks += 1
        return walk

    def _settle(
        self, station: Station, after: int, word: int, estimates: Estimates, bits: Bits
    ) -> tuple[Move, Station]:
        """Decide a step with ``after`` more to come, and chart it for next time."""
        exits = station.board[3] or self._open(station)
        weights, slack = estimates(after, station.state, station.ends)
        sums, (cuts, width, _, _) = [0, *accumulate(weights)], station.board
        total, row = sums[-1] + slack, after * width
        if width and slack << _COARSE < total:
            cuts[row : row + width] = array("H", [(s << _COARSE) // total + 2 for s in sums[1:]])
        if (share := locate(sums, slack, word, WORD)) is not None:
            return exits[share]
        branches = list(self._counts.branches()(after + 1, station.state))
        move, _, _ = branches[choose(branches, word, bits)]
        return move, dict(exits)[move]

    def _open(self, station: Station) -> Exits:
        """The exits of a station. If there is room, it keeps them and gets its rows."""
        rules, length, stations = self._counts.rules, self._counts.length, self._stations
        options = rules.options(station.state)
        station.ends = [to for _, to in options]
        size = self._size + len(options) * (_BYTES_PER_EXIT + 2 * length)
        if size > STORE.budget // 8 or self._walks >= _LEARNING:
            return [(move, stations.get(to) or Station(to)) for move, to in options]
        exits = [(move, stations.setdefault(to, Station(to))) for move, to in options]
        self._size = size
        STORE.put(("chart", (rules, length)), self, size)
        station.board = _NO_CUTS * (len(exits) * length), len(exits), len(exits) - 1, exits
        return exits
