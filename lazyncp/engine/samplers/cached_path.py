"""The *cached path*: the walks of the path sampler, bit for bit, at about one look-up a step.

``path.py`` has the rule for a step, which usually depends on just one new count. Here the counts
that walks have read are kept as floats, and a step is decided by the cheapest of three tests that
is sure of its answer:

1. the floats, unless one of their comparisons is closer than ``MARGIN``;
2. integer estimates of the counts of all the moves, whose error is bounded;
3. the exact counts, with as many random bits as it takes.

``docs/cached-path.md`` proves that the margin is wide enough.
"""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import pairwise
from math import floor, inf, ldexp, nan

from lazyncp.engine.counts.base import Counts, Estimate
from lazyncp.engine.rules.automaton import Move, Rules, State
from lazyncp.engine.samplers.path import WORD, choice, choose, leading_words
from lazyncp.support.caches import cached_property
from lazyncp.support.randomness import Bits

SURE_BITS = 16
"""An estimate becomes a float only if its error is at most 2^−SURE_BITS of it."""

MARGIN = 3 * 2.0**-SURE_BITS

OFTEN = 1 / 8
"""A step keeps the sums for its second number if it needs that with more than this probability."""

_LEAST, _MOST = -400, 400  # of the exponent of a scaled count, so that no quotient can overflow
_NEGLIGIBLE = _LEAST - 40  # below this exponent, a count is nothing beside any that is in range
_UNIT = 2.0**-WORD
_BYTES_PER_NODE, _BYTES_PER_EXIT, _BYTES_PER_SUM = 500, 200, 50

Exit = tuple[Move, "Node", float, float]
"""``(move, target, start, end)``. The first numbers from ``start`` to ``end`` name this move."""


class Source:
    """Where one stream gets the counts that its cache lacks. Often it needs none."""

    def __init__(self, build: Callable[[], Estimate], exact: Callable[[], Counts]) -> None:
        self._build, self.exact = build, exact

    @cached_property
    def estimate(self) -> Estimate:
        """The estimates, which are found or built when they are first needed."""
        return self._build()


class Node:
    """A state, with what walks have found out about it."""

    __slots__ = ("counts", "degree", "exits", "state", "sums")

    def __init__(self, state: State, steps: int) -> None:
        self.state = state
        self.exits: Sequence[Exit] = ()
        self.degree = 0.0
        """The number m of exits. The hot loop multiplies a float faster than an integer."""
        self.counts = array("d", [0.0]) * steps
        """The scaled completions, by the steps left. Three values have a special meaning.

        0 is a count that is not read yet. NaN is one whose estimate is too rough or out of range,
        and it fails every comparison. −∞ is a count that is 0, or so small that its move is as good
        as never taken.
        """
        self.sums: dict[int, list[float]] = {}
        """The running sums of the shortfalls over m · C, by the steps left after the move."""


class CachedPath:
    """What the walks of fewer than ``steps`` steps have found out about the states of some rules.

    Counts soon pass the range of a float. So those with t steps left are *scaled*: they are divided
    by a power of 2, whose exponent is about t times ``bits_per_step``.

    Before the cache grows, it calls ``may_grow`` with itself and its new size in bytes. If the
    answer is no, it still draws the same walks, only more slowly.
    """

    def __init__(
        self,
        rules: Rules,
        steps: int,
        bits_per_step: float,
        may_grow: Callable[["CachedPath", int], bool],
    ) -> None:
        self._rules, self._steps, self._may_grow = rules, steps, may_grow
        self._exponents = exponents = [round(bits_per_step * left) for left in range(steps)]
        self._factors = [1.0, *(2.0 ** (b - a) for a, b in pairwise(exponents))]
        """By the steps left, the factor that brings a count to the scale of the next step."""
        self._start = Node(rules.start, steps)
        self._nodes = {rules.start: self._start}
        self._size = 0

    def random_walk(self, length: int, source: Source, bits: Bits) -> list[Move]:
        """Return the walk that ``path.random_walk`` returns for the same bits."""
        (firsts, seconds), factors = leading_words(length, bits), self._factors
        here, walk = self._start, []
        total = (here.counts[length] or self._read(here, length, source)) * factors[length]
        for left in range(length - 1, -1, -1):
            exits, first = here.exits or self._list_exits(here), _UNIT * firsts[left]
            move, there, start, end = exits[floor(first * here.degree)]
            count = there.counts[left] or self._read(there, left, source)
            kept_below = start + count / total
            if not (first < kept_below - MARGIN and first < end):
                position = None
                if kept_below + MARGIN < first < end and start + MARGIN < first:  # surely not kept
                    sums = here.sums.get(left) or self._sums(here, exits, left, total, source)
                    second = _UNIT * seconds[left] * sums[-1]
                    if second + MARGIN < sums[j := bisect_left(sums, second - MARGIN)]:
                        position = j
                if position is None:
                    words = firsts[left], seconds[left]
                    position = _by_integers(here, exits, left, words, source, bits)
                move, there, _, _ = exits[position]
                count = there.counts[left] or self._read(there, left, source)
            walk.append(move)
            here, total = there, count * factors[left]
        return walk

    def _read(self, node: Node, left: int, source: Source) -> float:
        """Return the scaled completions of a state as a float, and keep that."""
        low, error, shift = source.estimate(left, node.state)
        size = (low + error).bit_length()
        exponent = size + shift - self._exponents[left]
        if low > error << SURE_BITS and _LEAST < exponent < _MOST:
            count = ldexp(low << 30 >> size, exponent - 30)  # its leading 30 bits
        else:
            count = nan if size and exponent > _NEGLIGIBLE else -inf
        node.counts[left] = count
        return count

    def _sums(
        self, here: Node, exits: Sequence[Exit], left: int, total: float, source: Source
    ) -> list[float]:
        """Return the running sums of the shortfalls of a step over m · C, and perhaps keep them."""
        even, running, sums = 1 / here.degree, 0.0, []
        for _, there, _, _ in exits:
            share = (there.counts[left] or self._read(there, left, source)) / total
            running += 0.0 if share < even else share - even  # unlike ``max``, this passes NaN on
            sums.append(running)
        if running > OFTEN and here.exits and self._grows(_BYTES_PER_SUM * len(sums)):
            here.sums[left] = sums
        return sums

    def _list_exits(self, here: Node) -> Sequence[Exit]:
        """Return the exits of a state, and keep them if the cache may grow."""
        options, nodes = self._rules.options(here.state), self._nodes
        new = {to: Node(to, self._steps) for _, to in options if to not in nodes}
        here.degree = m = float(len(options))
        exits = [
            (move, new.get(to) or nodes[to], i / m, (i + 1) / m - 2 * _UNIT)
            for i, (move, to) in enumerate(options)
        ]
        if self._grows(
            _BYTES_PER_EXIT * len(exits) + (_BYTES_PER_NODE + 8 * self._steps) * len(new)
        ):
            nodes.update(new)
            here.exits = exits
        return exits

    def _grows(self, more: int) -> bool:
        """Return whether the cache may take so many more bytes. If so, they are counted."""
        if is_allowed := self._may_grow(self, self._size + more):
            self._size += more
        return is_allowed


def _by_integers(
    here: Node,
    exits: Sequence[Exit],
    left: int,
    words: tuple[int, int],
    source: Source,
    bits: Bits,
) -> int:
    """Return the position of the move of a step that the floats leave in doubt."""
    lows, errors, _ = zip(*[source.estimate(left, there.state) for _, there, _, _ in exits])
    if (position := choice(lows, sum(errors), *words, WORD)) is not None:
        return position
    branches = source.exact().branches(left + 1, here.state)
    return choose([count for _, _, count in branches], *words, bits)
