"""Where a walk is cut in two, and the law of its shape there."""

from bisect import bisect
from itertools import accumulate, islice, zip_longest
from math import prod
from typing import NamedTuple

from lazyncp.counts.layers.rounded import Rounding
from lazyncp.counts.layers.sweep import lanes
from lazyncp.counts.layers.trunks import joined
from lazyncp.rules.automaton import Rules, Shape

_LONGEST_GAP = 16


class Middle(NamedTuple):
    """The shape λ has high(a; λ) · high(b; λ) tickets, for halves of a and b steps.

    Of those, e(a) · e(b) come from a box that holds every shape, so that the shapes which no layer
    stores are possible too.
    """

    sums: list[int]
    """The running sum of the other tickets, lane by lane."""
    trunks: list[Shape]
    starts: list[int]
    """Where the lanes of each trunk begin."""
    box: list[int]
    """For each row, how many values its overhang can take."""
    floor: int
    """e(a) · e(b)."""
    sure: int
    """Σ low · low: at least so many tickets lead to two halves that survive."""

    @property
    def tickets(self) -> int:
        return self.sums[-1] + self.floor * prod(self.box)

    def shape(self, ticket: int) -> Shape:
        if ticket < self.sums[-1]:
            lane = bisect(self.sums, ticket) - 1
            slot = bisect(self.starts, lane) - 1
            return joined(self.trunks[slot], lane - self.starts[slot])
        code, overhangs = (ticket - self.sums[-1]) // self.floor, []
        for side in reversed(self.box):
            code, overhang = divmod(code, side)
            overhangs.append(overhang)
        return tuple(filter(None, accumulate(overhangs)))[::-1]


def halved(rules: Rules, length: int) -> tuple[int, int]:
    """The steps of the two halves. In one row, halves with long arcs would hardly ever fit."""
    first = 0 if rules.rows == 1 and rules.gap > _LONGEST_GAP else length // 2
    return first, length - first


def middle_of(rounding: Rounding, length: int) -> Middle:
    rules = rounding.rules
    first, second = halved(rules, length)
    layers = rounding.layers(second)
    a, b = rounding.whole(layers, first), rounding.whole(layers, second)
    error_a, error_b = a.errors[0], b.errors[0]  # the blank tag comes first
    sums, starts, sure = [0], [], 0
    for x, y in zip_longest((a.vectors or [])[0], (b.vectors or [])[0], fillvalue=0):
        starts.append(len(sums) - 1)
        for low_a, low_b in zip_longest(
            lanes(x, layers.width), lanes(y, layers.width), fillvalue=0
        ):
            sure += low_a * low_b
            sums.append(sums[-1] + low_a * (low_b + error_b) + error_a * low_b)
    widest = length if rules.columns is None else rules.columns
    box = [min(first // row, widest) + 1 for row in range(1, rules.rows + 1)]
    trunks = list(islice(layers.slots, len(starts)))
    return Middle(sums, trunks, starts, box, error_a * error_b, sure)
