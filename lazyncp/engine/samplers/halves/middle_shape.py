"""The law of the shape at which the sampler by halves cuts a walk in two.

For halves of a and b steps, the shape λ has the weight high(a; λ) · high(b; λ). Here high = low + e
is a rounded count of completions plus the bound on its error. The layers store low, which is zero
for most shapes. So the weight has two parts. The terms with low in them are listed shape by shape.
The term e(a) · e(b) is the same for all shapes, and is drawn uniformly from a box that holds them.
"""

from bisect import bisect
from itertools import accumulate, islice, zip_longest
from math import prod
from typing import NamedTuple

from lazyncp.engine.counts.layers.recurrence import lanes
from lazyncp.engine.counts.layers.rounded import Layers
from lazyncp.engine.counts.layers.trunks import joined
from lazyncp.engine.rules.automaton import Shape
from lazyncp.support.memory import Meter, bytes_of_integers


class Middle(NamedTuple):
    """The weights of the middle shapes. A draw below ``total`` selects one."""

    sums: list[int]
    """The running sum of the listed weights, lane by lane."""
    trunks: list[Shape]
    starts: list[int]
    """Where the lanes of each trunk begin in ``sums``."""
    box: list[int]
    """The sides of the box: for each row, how many values its excess over the next row can take."""
    box_weight: int
    """The weight e(a) · e(b) of each shape in the box."""
    sure: int
    """The sum of low · low over all shapes. At least ``sure / total`` of the rounds succeed."""
    size: int
    """The bytes that all this holds."""

    @property
    def total(self) -> int:
        """The sum of all weights."""
        return self.sums[-1] + self.box_weight * prod(self.box)

    def shape(self, draw: int) -> Shape:
        """Return the shape that a draw below ``total`` selects."""
        if draw < self.sums[-1]:
            lane = bisect(self.sums, draw) - 1
            slot = bisect(self.starts, lane) - 1
            return joined(self.trunks[slot], lane - self.starts[slot])
        code, excesses = (draw - self.sums[-1]) // self.box_weight, []
        for side in reversed(self.box):
            code, excess = divmod(code, side)
            excesses.append(excess)
        return tuple(filter(None, accumulate(excesses)))[::-1]


def middle_of(layers: Layers, lengths: tuple[int, int], meter: Meter) -> Middle:
    """Return the law of the shape between two halves of these lengths, the shorter first."""
    rules, width = layers.rounding.rules, layers.width
    a, b = (layers.restored(left, meter)[0] for left in lengths)  # the blank tag has the number 0
    error_a, error_b = (layers.layers[left].errors[0] for left in lengths)
    sums, starts, sure, size = [0], [], 0, 0
    for x, y in zip_longest(a, b, fillvalue=0):
        starts.append(len(sums) - 1)
        for low_a, low_b in zip_longest(lanes(x, width), lanes(y, width), fillvalue=0):
            sure += low_a * low_b
            sums.append(sums[-1] + low_a * (low_b + error_b) + error_a * low_b)
        meter.hold(size := bytes_of_integers(len(sums), len(sums) * sums[-1].bit_length()))
    widest = sum(lengths) if rules.columns is None else rules.columns
    box = [min(lengths[0] // row, widest) + 1 for row in range(1, rules.rows + 1)]
    trunks = list(islice(layers.slots, len(starts)))
    return Middle(sums, trunks, starts, box, error_a * error_b, sure, size)
