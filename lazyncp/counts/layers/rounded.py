"""Rounded layers: a few leading bits of every count, with a certified error.

Each layer is shifted right by s bits, which gives low(t; v). The error e(t; tag) takes the same
step far from the walls, so that high = low + e has, at every state,

    2ˢ · high(t; v) ≥ Σ high(t − 1; v′)    over the moves v → v′.                    (1)

So low ≤ C / 2^(all shifts so far) ≤ high. Most of a layer rounds to zero and takes no room.
"""

import sys
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import repeat
from operator import and_, rshift
from typing import NamedTuple

from more_itertools import last

from lazyncp.counts import sizing
from lazyncp.counts.layers.sweep import LEVEL, Sweep, Tilt, Vector
from lazyncp.counts.layers.trunks import split
from lazyncp.rules.automaton import BLANK, Rules, Shape, State, Tag
from lazyncp.support.cache import STORE, Key
from lazyncp.support.progress import track

_UNSTORED = sys.maxsize  # the slot of a trunk that no layer reaches
_MOST_PLACES = 4096


class Layer(NamedTuple):
    vectors: list[Vector] | None
    """None if the layer was dropped to save memory. It follows from the one before."""
    shift: int
    errors: list[int]
    ceilings: list[int]
    """For each tag, a bound on every lane."""


class Layers(NamedTuple):
    """The layers with 0, 1, 2, … steps left."""

    layers: list[Layer]
    width: int
    numbers: dict[Tag, int]
    slots: dict[Shape, int]
    stride: int
    """Only every so many layers keep their vectors, and the last two."""
    places: dict[State, list[tuple[int, int, int]]]
    """Where ``estimates`` found the ends of a state's moves."""

    def slot(self, trunk: Shape) -> int:
        return self.slots.get(trunk, _UNSTORED)

    def estimates(self, left: int, source: State, states: Sequence[State]) -> tuple[list[int], int]:
        """low at the ends of a state's moves, in a layer that was kept, and their errors' sum."""
        vectors, _, errors, _ = self.layers[left]
        assert vectors is not None
        if (places := self.places.get(source)) is None:
            ends = [(self.numbers[tag], *split(shape)) for shape, tag in states]
            places = [(tag, self.slot(trunk), lane * self.width) for tag, trunk, lane in ends]
            if len(self.places) < _MOST_PLACES:
                self.places[source] = places
        mask = (1 << self.width) - 1
        lows = [
            vectors[tag][slot] >> shift & mask if slot < len(vectors[tag]) else 0
            for tag, slot, shift in places
        ]
        return lows, max(errors) * len(lows)


class Rounding(NamedTuple):
    """Which layers: those of some rules without a quota, to so many bits."""

    rules: Rules
    precision: int
    tilt: Tilt = LEVEL
    band: bool = False
    """A band holds only what whole walks visit, and drops no layer."""

    @property
    def key(self) -> Key:
        return "band" if self.band else "layers", self

    def memoized(self, length: int) -> Layers | None:
        """Layers that are at hand, and serve walks of this length."""
        known: Layers | None = STORE.get(self.key)
        return known if known and len(known.layers) > length else None

    def layers(self, length: int) -> Layers:
        """Layers up to ``length`` at least. Their values depend on neither memo nor budget."""
        if known := self.memoized(length):
            return known
        with STORE.building:
            return self.memoized(length) or self._build(length)

    def whole(self, built: Layers, left: int) -> Layer:
        """A layer with its vectors, even if they were dropped."""
        kept = next(t for t in range(left, -1, -1) if built.layers[t].vectors is not None)
        if kept == left:
            return built.layers[left]
        return last(self._after(built.layers[kept], kept + 1, self._sweep(), built.width, left))

    def _sweep(self) -> Sweep:
        return Sweep(self.rules, [BLANK, self.rules.start[1]], self.tilt)

    def _build(self, length: int) -> Layers:
        rules, room, sweep = self.rules, sizing.room_for_layers(), self._sweep()
        width = self.precision + max(sweep.free([1] * len(sweep.tags))).bit_length()
        first = sweep.first()
        layers, stride = [Layer(first, 0, [0] * len(first), list(map(len, first)))], 1
        if shorter := STORE.take(self.key):
            if self.band:
                length = sizing.covering(rules, len(shorter.layers), length)
            else:
                layers, stride = shorter.layers.copy(), shorter.stride
                sweep.trunks.size_at(len(shorter.slots) - 1)  # number as many trunks again
        STORE.make_room(min(room, sizing.rounded_layers(rules, length, self.precision)))

        sizes = list(map(_bytes, layers))
        kept, new = sum(sizes), self._after(layers[-1], len(layers), sweep, width, length)
        for layer in track(new, "tabulating", length + 1 - len(layers)):
            layers.append(layer)
            sizes.append(_bytes(layer))
            kept += sizes[-1]
            older = range(max(len(layers) - 3, 0), len(layers) - 2)
            if kept > room and stride < len(layers) and not self.band:
                stride, older = 2 * stride, range(len(layers) - 2)
            for left in older:
                if left % stride:
                    layers[left] = layers[left]._replace(vectors=None)
                    kept, sizes[left] = kept - sizes[left], 0
        built = Layers(layers, width, sweep.numbers, sweep.trunks.slots, stride, {})
        STORE.put(self.key, built, kept + 200 * len(built.slots) + 300 * len(layers))
        return built

    def _after(
        self, layer: Layer, first: int, sweep: Sweep, width: int, length: int
    ) -> Iterator[Layer]:
        """The layers from number ``first`` to ``length``."""

        @cache
        def mask(shift: int, count: int) -> int:
            """Clears what a shift spills from each of so many lanes into the next."""
            return ((1 << width * count) - 1) // ((1 << width) - 1) * ((1 << width - shift) - 1)

        def shifted(sums: Iterator[int]) -> Iterator[int]:
            if not shift:
                return sums
            return map(and_, map(rshift, sums, repeat(shift)), repeat(mask(shift, count)))

        for left in range(first, length + 1):
            assert layer.vectors is not None
            ceilings, errors = sweep.free(layer.ceilings), sweep.free(layer.errors)
            shift = max(0, max(ceilings).bit_length() - self.precision)
            count = 2 << min(left, self.rules.columns or left).bit_length()
            horizon = length - left if self.band and 2 * left >= length else None
            layer = Layer(
                sweep.step(layer.vectors, width, horizon, shifted),
                shift,
                [(error >> shift) + 2 for error in errors] if shift else errors,
                [ceiling >> shift for ceiling in ceilings],
            )
            STORE.tally(_bytes(layer) * 7 // width)
            yield layer


def _bytes(layer: Layer) -> int:
    """Python keeps 30 bits in 4 bytes."""
    vectors = layer.vectors or ()
    return sum(150 + 48 * len(v) + sum(map(int.bit_length, v)) * 2 // 15 for v in vectors)
