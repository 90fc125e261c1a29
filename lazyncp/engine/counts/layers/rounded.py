"""Rounded layers: a few leading bits of every count, with a certified bound on the error.

Let C(t; v) be the number of walks from the state v to the end in t steps. Its rounded value
low(t; v) is the sum of low(t − 1; v′) over the moves v → v′, shifted right by a number s of bits
that each t chooses anew. The error e(t; tag) bounds what the shifts have lost. It is chosen so that
high = low + e has

    2ˢ · high(t; v) ≥ Σ high(t − 1; v′)    over the moves v → v′.                    (1)

So low ≤ C / 2^(all shifts so far) ≤ high. This holds at every state, except at large shapes that a
``Rounding`` leaves out on purpose. Most of a layer rounds to zero and takes no memory. The sampler
by halves walks on high, and the cached path uses low and e to decide most of its steps.
"""

import sys
from collections.abc import Iterator
from functools import cache, partial
from itertools import repeat
from operator import and_, rshift
from typing import NamedTuple

from more_itertools import last

from lazyncp.engine.counts.layers.recurrence import NO_TILT, Recurrence, Tilt, Vector
from lazyncp.engine.counts.layers.trunks import split
from lazyncp.engine.rules.automaton import BLANK, Rules, Shape, State, Tag
from lazyncp.support.memory import Meter, bytes_of_integers
from lazyncp.support.progress import track

_UNSTORED = sys.maxsize  # the slot of a trunk that is in no layer
_MOST_ADDRESSES = 4096  # the states for which ``estimate`` remembers where to look


class Rounding(NamedTuple):
    """Which layers to build."""

    rules: Rules
    """Rules without a quota."""
    precision: int
    """The bits that are kept of the largest count in each layer."""
    tilt: Tilt = NO_TILT
    """The weights of the half-steps. With them, the layers hold weighted sums."""
    max_cells: int | None = None
    """If given, low is 0 at all larger shapes, and (1) holds for the others only."""


class RoundedLayer(NamedTuple):
    """The rounded counts for one number of steps left."""

    vectors: list[Vector] | None
    """The values of low, packed. They are None if they were dropped to save memory, and can then be
    computed again from the layer before."""
    shift: int
    """The number s of bits by which the sums were shifted."""
    shifts: int
    """The sum of s over this layer and all before it."""
    errors: list[int]
    """For each tag, the bound e on the error."""
    bounds: list[int]
    """For each tag, an upper bound on low at any shape."""
    size: int
    """The bytes of the vectors."""

    @property
    def is_zero(self) -> bool:
        """Whether all counts have rounded to zero. Then so have those of every later layer."""
        return self.vectors is not None and not any(self.vectors)


class Layers(NamedTuple):
    """The layers with 0, 1, 2, … steps left."""

    rounding: Rounding
    layers: list[RoundedLayer]
    width: int
    """The bits of a lane."""
    numbers: dict[Tag, int]
    """For each tag, the position of its vector in a layer."""
    slots: dict[Shape, int]
    """For each trunk, the position of its integer in a vector."""
    stride: int
    """With a stride of s, only every s-th layer keeps its vectors, and the last two layers."""
    size: int
    """The bytes that all this holds."""
    addresses: dict[State, tuple[int, int, int, int]]
    """A cache of where the count of a state lies: ``(tag's number, slot, bit, mask)``."""

    @property
    def length(self) -> int:
        """The most steps left that there is a layer for."""
        return len(self.layers) - 1

    def slot(self, trunk: Shape) -> int:
        """Return the position of a trunk in the vectors. That of an unknown one is past the end."""
        return self.slots.get(trunk, _UNSTORED)

    def estimate(self, left: int, state: State) -> tuple[int, int, int]:
        """Return low and e at a state, and the sum of the shifts so far. See ``Estimate``."""
        if (address := self.addresses.get(state)) is None:
            shape, tag = state
            trunk, overhang = split(shape)
            bit = overhang * self.width
            address = self.numbers[tag], self.slot(trunk), bit, ((1 << self.width) - 1) << bit
            if len(self.addresses) < _MOST_ADDRESSES:
                self.addresses[state] = address
        number, slot, bit, mask = address
        if (vectors := (layer := self.layers[left]).vectors) is None:
            return 0, layer.bounds[number] + layer.errors[number], layer.shifts
        packed = vector[slot] if slot < len(vector := vectors[number]) else 0
        return (packed & mask) >> bit, layer.errors[number], layer.shifts

    def restored(self, left: int, meter: Meter) -> list[Vector]:
        """Return the vectors of a layer, computing them again if they were dropped."""
        kept = next(t for t in range(left, -1, -1) if self.layers[t].vectors is not None)
        layer = self.layers[kept]
        if kept < left:
            recurrence = _recurrence(self.rounding, meter)
            layer = last(_layers_after(layer, kept, left, self.rounding, recurrence, self.width))
        assert layer.vectors is not None
        return layer.vectors


def build_layers(
    rounding: Rounding,
    length: int,
    meter: Meter,
    room: int | None,
    shorter: Layers | None = None,
    *,
    stop_at_zero: bool = False,
) -> Layers:
    """Return the layers up to ``length`` steps left, going on from ``shorter`` ones if given.

    Whenever they pass ``room`` bytes, if that is given, every other layer that still has its
    vectors drops them. The values are the same whatever the room. With ``stop_at_zero``, the layers
    end early if all counts have rounded to zero.
    """
    recurrence = _recurrence(rounding, meter)
    growth = max(recurrence.step_without_shapes([1] * len(recurrence.tags)))
    width, first = rounding.precision + growth.bit_length(), recurrence.first_layer()
    layers, stride = [RoundedLayer(first, 0, 0, [0] * len(first), list(map(len, first)), 0)], 1
    if shorter:
        layers, stride = shorter.layers.copy(), shorter.stride
        recurrence.trunks.size_at(len(shorter.slots) - 1)  # number as many trunks again
        del shorter  # so that the vectors that are dropped below are really freed

    overhead = 250 + 2 * bytes_of_integers(len(first), len(first) * rounding.precision)
    size = sum(overhead + layer.size for layer in layers)
    new = _layers_after(layers[-1], len(layers) - 1, length, rounding, recurrence, width)
    for layer in track(new, "tabulating", length + 1 - len(layers)):
        layers.append(layer)
        size += overhead + layer.size
        older = range(max(len(layers) - 3, 0), len(layers) - 2)
        if room is not None and size + recurrence.size > room and stride < len(layers):
            stride, older = 2 * stride, range(len(layers) - 2)
        for left in older:
            if left % stride:
                size -= layers[left].size
                layers[left] = layers[left]._replace(vectors=None, size=0)
        meter.hold(size + recurrence.bytes_of_step(layer.size))
        if stop_at_zero and layer.is_zero:
            break
        meter.record_counts(layer.size * 7 // width)  # a byte holds about 7 bits of lanes
    numbers, slots = recurrence.numbers, recurrence.trunks.slots
    return Layers(rounding, layers, width, numbers, slots, stride, size + recurrence.size, {})


def _recurrence(rounding: Rounding, meter: Meter) -> Recurrence:
    """Return the recurrence of these layers, in which the blank tag has the number 0."""
    return Recurrence(rounding.rules, [BLANK, rounding.rules.start_tag], meter, rounding.tilt)


def _layers_after(
    layer: RoundedLayer,
    known: int,
    length: int,
    rounding: Rounding,
    recurrence: Recurrence,
    width: int,
) -> Iterator[RoundedLayer]:
    """Yield the layers up to number ``length`` that follow ``layer``, which is number ``known``."""

    @cache
    def mask(shift: int, lanes: int) -> int:
        """Return the mask that clears what a shift moves from each lane into the next."""
        return ((1 << width * lanes) - 1) // ((1 << width) - 1) * ((1 << width - shift) - 1)

    def shifted(shift: int, lanes: int, sums: Iterator[int]) -> Iterator[int]:
        if not shift:
            return sums
        return map(and_, map(rshift, sums, repeat(shift)), repeat(mask(shift, lanes)))

    for left in range(known + 1, length + 1):
        assert layer.vectors is not None
        bounds = recurrence.step_without_shapes(layer.bounds)
        errors = recurrence.step_without_shapes(layer.errors)
        shift = max(0, max(bounds).bit_length() - rounding.precision)
        longest_row = min(left, rounding.rules.columns or left, rounding.max_cells or left)
        finish = partial(shifted, shift, 2 << longest_row.bit_length())
        vectors = recurrence.step(layer.vectors, width, rounding.max_cells, finish)
        layer = RoundedLayer(
            vectors,
            shift,
            layer.shifts + shift,
            # Rounding down loses less than 1 of low, and less than 1 of e.
            [(error >> shift) + 2 for error in errors] if shift else errors,
            [bound >> shift for bound in bounds],
            sum(100 + bytes_of_integers(len(v), sum(map(int.bit_length, v))) for v in vectors),
        )
        yield layer
