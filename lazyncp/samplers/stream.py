"""Long streams: the walks of ``path``, bit for bit, at one binary search a step.

A step is decided by the cheapest of three tests that is sure of its answer: the leading bits of
its word against a chart of cuts, the whole word against estimates of the counts, and last the
exact counts.
"""

from array import array
from bisect import bisect
from collections.abc import Iterator
from itertools import accumulate, count

from lazyncp.counts.base import Counts
from lazyncp.rules.automaton import START, Move, State
from lazyncp.samplers.path import WORD, choose, first_words, random_walk
from lazyncp.support.cache import STORE
from lazyncp.support.randomness import Bits, locate

_COARSE = 15  # the leading bits of a word that the cuts resolve
_LEARNING = 1000  # after so many walks a chart takes no more memory
_BYTES_PER_EXIT = 400
_NO_CUTS = array("H", [0])


def random_walks(counts: Counts, bits: Bits) -> Iterator[list[Move]]:
    """Endless uniform walks, on a chart once the exact ones have cost as much as a chart does."""
    for spent in count():
        if (price := counts.break_even()) is not None and spent >= price:
            break
        yield random_walk(counts, bits)
    chart = Chart(counts)
    for _ in range(_LEARNING):
        yield chart.random_walk(bits)
    chart.room = 0
    while True:
        yield chart.random_walk(bits)


class Station:
    """A state with its exits, and one row of cuts for each number of steps left.

    The share of exit j ends between ``cut[j] - 2`` and ``cut[j]``: one unit is for rounding, and
    one for the slack of the estimates. A row of zeros decides nothing.
    """

    __slots__ = ("cuts", "exits", "last", "state", "targets", "width")

    def __init__(self, state: State) -> None:
        self.state = state
        self.exits: list[tuple[Move, Station]] = []
        self.targets: list[State] = []
        self.cuts = _NO_CUTS
        self.width = self.last = 0


class Chart:
    """The stations that one stream has visited, as many as there is room for."""

    def __init__(self, counts: Counts) -> None:
        self.room = STORE.budget // 8
        self._rules, self._length = counts.rules, counts.length
        self._exact, self._estimates = counts.branches(), counts.estimates()
        self._stations = {START: Station(START)}

    def random_walk(self, bits: Bits) -> list[Move]:
        """What ``path.random_walk`` returns for the same bits."""
        station, walk, shift = self._stations[START], [], WORD - _COARSE
        for after, word in zip(range(self._length - 1, -1, -1), first_words(self._length, bits)):
            cuts, row, lead = station.cuts, after * station.width, word >> shift
            i = bisect(cuts, lead, row, row + station.last)
            if cuts[i] - lead > 2:
                move, station = station.exits[i - row]
            else:
                move, station = self._settle(station, after, word, bits)
            walk.append(move)
        return walk

    def _settle(self, station: Station, after: int, word: int, bits: Bits) -> tuple[Move, Station]:
        """Decide a step with ``after`` more to come, and chart it for next time."""
        if not station.width:
            station = self._opened(station)
        weights, slack = self._estimates(after, station.targets)
        sums, slack = [0, *accumulate(weights)], slack * len(weights)
        total, row = sums[-1] + slack, after * station.width
        if station.width and slack << _COARSE < total:
            cuts = array("H", [(running << _COARSE) // total + 2 for running in sums[1:]])
            station.cuts[row : row + station.width] = cuts
        share = locate(sums, slack, word, WORD)
        if share is None:
            share = choose(self._exact(after + 1, station.state), word, bits)
        return station.exits[share]

    def _opened(self, station: Station) -> Station:
        """The station with its exits and rows; or, if there is no room, a copy with exits only."""
        options = self._rules.options(station.state)
        size = len(options) * (_BYTES_PER_EXIT + 2 * self._length)
        if size <= self.room:
            self.room -= size
            station.width, station.last = len(options), len(options) - 1
            station.cuts = _NO_CUTS * (len(options) * self._length)
            self._stations.update(
                (to, Station(to)) for _, to in options if to not in self._stations
            )
        else:
            station = Station(station.state)
        station.targets = [to for _, to in options]
        station.exits = [(move, self._stations.get(to) or Station(to)) for move, to in options]
        return station
