"""Long streams: the walks of ``path``, bit for bit, at one binary search a step.

For a state and a number of steps left, estimates of the counts cut the range of a word into
stretches that surely belong to one branch, and narrow zones of doubt between them. A word in a
zone of doubt goes to the exact counts.
"""

from array import array
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate, count

from more_itertools import intersperse

from lazyncp.counts.automaton import START, Move, State
from lazyncp.counts.base import Branch, Counts
from lazyncp.support.cache import STORE
from lazyncp.support.randomness import Bits
from lazyncp.walks.path import WORD, choose, first_words, random_walk

_BYTES_PER_MOVE = 16
_BYTES_PER_CUTS = 120


def random_walks(counts: Counts, bits: Bits) -> Iterator[list[Move]]:
    """Endless uniform walks, on a chart once the exact ones have cost as much as a chart does."""
    for spent in count():
        if (price := counts.break_even()) is not None and spent >= price:
            break
        yield random_walk(counts, bits)
    chart = Chart(counts)
    while True:
        yield chart.random_walk(bits)


def cuts(branches: list[Branch], slack: int) -> Sequence[int]:
    """Where each zone of doubt begins and ends, if each count may be too low by ``slack``."""
    *sums, total = accumulate([ways for _, _, ways in branches])
    doubt = slack * len(branches)
    total += doubt
    width = (doubt << WORD) // total + 2
    starts = [(running << WORD) // total for running in sums]
    found = array("Q")
    for start, following in zip(starts, [*starts[1:], 2 << WORD]):
        found.extend((start, min(start + width, following)))
    return found


class Station(dict[int, Sequence[int]]):
    """A state's cuts, by the number of steps left."""

    __slots__ = ("chart", "exits", "state")

    def __init__(self, chart: "Chart", state: State) -> None:
        self.chart, self.state = chart, state
        self.exits: list[tuple[Move, Station] | None] = []  # None for each zone of doubt

    def __missing__(self, left: int) -> Sequence[int]:
        return self.chart.survey(self, left)


class Chart:
    """The cuts that one stream has needed so far, as many as there is room for."""

    def __init__(self, counts: Counts) -> None:
        self._length = counts.length
        self._exact = counts.branches()
        self._estimates = counts.estimates()
        self._stations: dict[State, Station] = {}
        self._room = STORE.budget // 8

    def random_walk(self, bits: Bits) -> list[Move]:
        """What ``path.random_walk`` returns for the same bits."""
        station, walk = self._station(START), []
        for left, word in zip(range(self._length, 0, -1), first_words(self._length, bits)):
            stretch = bisect(station[left], word)
            move, station = station.exits[stretch] or self._settle(station, left, word, bits)
            walk.append(move)
        return walk

    def survey(self, station: Station, left: int) -> Sequence[int]:
        """Compute the cuts at a station, and keep them if there is room."""
        branches, slack = self._estimates(left, station.state)
        if not station.exits:
            exits = [(move, self._station(target)) for move, target, _ in branches]
            station.exits = list(intersperse(None, exits))
        found = cuts(branches, slack)
        if self._room > 0:
            station[left] = found
            self._room -= _BYTES_PER_CUTS + _BYTES_PER_MOVE * len(branches)
        return found

    def _settle(self, station: Station, left: int, word: int, bits: Bits) -> tuple[Move, Station]:
        move, target = choose(self._exact(left, station.state), word, bits)
        return move, self._station(target)

    def _station(self, state: State) -> Station:
        if state not in self._stations:
            self._stations[state] = Station(self, state)
        return self._stations[state]
