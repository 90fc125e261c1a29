"""One round of the sampler by halves: draw the middle shape, walk both halves, and join them.

The walk is guided by high(t; v), an upper bound on the completions of the state v in t steps,
scaled down by s bits at each step. A step from v draws a uniform integer below 2ˢ · high(t; v).
Exactly high(t − 1; v′) of these draws select the move to v′, and the draws that are left over make
the round fail. Along a half these fractions cancel to a constant over high at the middle shape.
That shape is drawn in proportion to the two values of high, so every walk is equally likely. With a
tilt, each move's draws are multiplied by its weight, and walks with equally many arcs are equally
likely.

The layers address a shape by its *overhang*, the excess of row 1 over row 2, and its *trunk*, the
rest of it. A trunk's *slot* is its position in a layer. ``memo/samplers.py`` makes the ``Walker``.
"""

from bisect import bisect
from itertools import accumulate
from typing import NamedTuple

from lazyncp.engine.counts.layers.rounded import Layers, Rounding
from lazyncp.engine.counts.layers.trunks import joined, split
from lazyncp.engine.rules.automaton import BLANK, Move, Shape
from lazyncp.engine.samplers.halves.middle_shape import Middle
from lazyncp.support.memory import Meter
from lazyncp.support.randomness import Bits, below

MOST_CACHED = 100_000
"""A setup remembers at most so many moves, and a walker about so many restored counts."""

_BYTES_PER_COUNT = 300

Place = tuple[int, Shape, int]
"""A state as the layers address it: the number of its tag, its trunk and its overhang."""

Exit = tuple[Move, int, int, Shape, int, int, "dict[int, Exits]"]
"""A move out of a place: (move, weight, tag number, trunk, slot, change in the overhang, known).
The middle four describe its target, and ``known`` has the remembered moves out of that tag and
trunk, by overhang. This is a plain tuple, which unpacks faster in the hot loop than a named one."""

Exits = tuple[list[Exit], list[int], int]
"""The moves out of a place, the running sums of their weights unless all are 1, and their total."""


class Setup(NamedTuple):
    """What all the rounds for one length share, apart from the layers."""

    rounding: Rounding
    lengths: tuple[int, int]
    """The steps of the two halves, the shorter first."""
    middle: Middle
    exits: dict[tuple[int, Shape], dict[int, Exits]]
    """The moves out of the places that rounds have visited, by tag and trunk, then by overhang."""
    listed: list[Place]
    """The places in ``exits``."""


class Walker:
    """Plays rounds on the layers of a setup. The meter bounds the counts that it restores."""

    def __init__(self, setup: Setup, layers: Layers, meter: Meter) -> None:
        self._setup, self._rules, self._built = setup, setup.rounding.rules, layers
        self._layers = [layer[:3] for layer in layers.layers[: setup.lengths[1] + 1]]
        """Each layer's vectors, shift and errors, as a plain tuple."""
        self._width = layers.width
        self._mask, self._tags = (1 << layers.width) - 1, list(layers.numbers)
        # From this overhang on, a state's moves do not depend on its overhang.
        self._far = 2 if self._rules.columns is None else self._rules.columns
        self._restored: dict[tuple[int, Place], int] = {}
        self._meter = meter

    def round(self, bits: Bits) -> list[Move] | None:
        """Return a walk, or None if a half fails or the halves do not fit together."""
        lengths, middle = self._setup.lengths, self._setup.middle
        rules, shape = self._rules, middle.shape(below(middle.total, bits))
        if rules.columns is not None and sum(shape[:1]) > rules.columns:
            return None
        # The first few moves of each half already show whether the two fit together.
        place, (a, b) = (0, *split(shape)), lengths
        early_a, early_b = min(a, rules.gap + 1), min(b, rules.gap + 1)
        first: list[Move] = []
        second: list[Move] = []
        succeeds = (
            (back := self.advance(place, a, early_a, first, bits))
            and (forth := self.advance(place, b, early_b, second, bits))
            and self.fit(first, second)
            and self.advance(back, a - early_a, a - early_a, first, bits)
            and self.advance(forth, b - early_b, b - early_b, second, bits)
        )
        return mirrored(first) + second if succeeds else None

    def fit(self, first: list[Move], second: list[Move]) -> bool:
        """Return whether halves that begin so have no short arc or singleton across the middle."""
        tag = BLANK if first else self._rules.start[1]
        return self._rules.follow(tag, [*mirrored(first), *second]) is not None

    def advance(
        self, place: Place, left: int, steps: int, moves: list[Move], bits: Bits
    ) -> Place | None:
        """Take so many of the ``left`` steps from a place, append their moves, and return the end.

        Return None if a draw selects no move. Let q, r = divmod(draw, total weight of the moves).
        Then r names a move, and that move keeps the draw if q is below high at its target. Most
        moves have nearly equal counts, so a draw is usually kept, and no other count is read.
        """
        far, width, mask, (number, trunk, overhang) = self._far, self._width, self._mask, place
        draws = self.high(left, place) << self._layers[left][1]
        known = self._known_exits(number, trunk)
        for after in range(left - 1, left - 1 - steps, -1):
            key = overhang if overhang < far else far
            exits, sums, total = known.get(key) or self._list_exits((number, trunk, key))
            if not (draws and total):
                return None
            size = draws.bit_length()
            while (draw := bits(size)) >= draws:  # ``below``, inlined
                pass
            hit = draw % total
            move, _, number, trunk, slot, change, known = exits[bisect(sums, hit) if sums else hit]
            vectors, shift, errors = self._layers[after]
            high = errors[number]
            if vectors is None:
                high += self._restore(after, (number, trunk, overhang + change))
            elif slot < len(vector := vectors[number]):  # ``_low``, inlined
                high += vector[slot] >> (overhang + change) * width & mask
            if draw >= high * total:
                if not (found := self._redraw(after, overhang, exits, total, draws, bits)):
                    return None
                (move, _, number, trunk, _, change, known), high = found
            moves.append(move)
            overhang += change
            draws = high << shift
        return number, trunk, overhang

    def _redraw(
        self, after: int, overhang: int, exits: list[Exit], total: int, draws: int, bits: Bits
    ) -> tuple[Exit, int] | None:
        """Return the exit for a draw that its move did not keep, and high at the exit's target.

        A fresh draw picks one of all the draws that no move keeps. These go to the moves that kept
        fewer than their weight times high. Return None if it is left over even then.
        """
        (vectors, _, errors), width, mask = self._layers[after], self._width, self._mask
        portion, extra = divmod(draws, total)  # the first ``extra`` remainders occur once more
        unkept, shortfalls = draws, []
        for each in exits:
            _, weight, number, trunk, slot, change, _ = each
            high = errors[number]
            if vectors is None:
                high += self._low(after, (number, trunk, overhang + change))
            elif slot < len(vector := vectors[number]):  # ``_low``, inlined
                high += vector[slot] >> (overhang + change) * width & mask
            if high <= portion:
                unkept -= weight * high
            else:
                kept = weight * portion + (min(weight, extra) if extra > 0 else 0)
                shortfalls.append((each, high, weight * high - kept))
                unkept -= kept
            extra -= weight
        draw = below(unkept, bits)
        for each, high, shortfall in shortfalls:
            if (draw := draw - shortfall) < 0:
                return each, high
        return None

    def high(self, left: int, place: Place) -> int:
        """Return high: the rounded completions of a place, plus the bound on their error."""
        return self._low(left, place) + self._layers[left][2][place[0]]

    def _restore(self, left: int, place: Place) -> int:
        """Return ``_low`` in a dropped layer, after forgetting restored counts if they abound."""
        if len(self._restored) > MOST_CACHED:
            self._restored.clear()
        return self._low(left, place)

    def _low(self, left: int, place: Place) -> int:
        """Return the rounded completions of a place, computing them if the layer was dropped."""
        (vectors, shift, _), (number, trunk, overhang) = self._layers[left], place
        if vectors is not None:
            slot, vector = self._built.slot(trunk), vectors[number]
            return vector[slot] >> overhang * self._width & self._mask if slot < len(vector) else 0
        if (low := self._restored.get((left, place))) is None:
            max_cells = self._setup.rounding.max_cells
            if max_cells is not None and sum(joined(trunk, overhang)) > max_cells:
                return 0
            key, known = min(overhang, self._far), self._known_exits(number, trunk)
            exits, _, _ = known.get(key) or self._list_exits((number, trunk, key))
            total = sum(
                weight * self._low(left - 1, (number, trunk, overhang + change))
                for _, weight, number, trunk, _, change, _ in exits
            )
            low = self._restored[left, place] = total >> shift
            if len(self._restored) % MOST_CACHED == 0:
                self._meter.hold(len(self._restored) * _BYTES_PER_COUNT)
        return low

    def _known_exits(self, number: int, trunk: Shape) -> "dict[int, Exits]":
        """Return the remembered moves out of the places with this tag and trunk, by overhang."""
        return self._setup.exits.setdefault((number, trunk), {})

    def _list_exits(self, place: Place) -> Exits:
        """Return the moves out of a place, and remember them."""
        if len(listed := self._setup.listed) * self._rules.max_moves > MOST_CACHED:
            for key in self._setup.exits.copy():
                self._setup.exits.pop(key, {}).clear()  # other exits still refer to it
            listed.clear()
        listed.append(place)
        (number, trunk, overhang), weight = place, self._setup.rounding.tilt.of
        exits: list[Exit] = []
        state = joined(trunk, overhang), self._tags[number]
        for move, (shape, tag) in self._rules.options(state):
            (to_trunk, to_overhang), to_number = split(shape), self._built.numbers[tag]
            target = to_number, to_trunk, self._built.slot(to_trunk), to_overhang - overhang
            known = self._known_exits(to_number, to_trunk)
            exits.append((move, weight(move[0]) * weight(move[1]), *target, known))
        sums = list(accumulate(weight for _, weight, *_ in exits))
        total = sums[-1] if sums else 0
        found = exits, sums if total > len(exits) else [], total
        self._known_exits(number, trunk)[overhang] = found
        return found


def mirrored(walk: list[Move]) -> list[Move]:
    """Return the walk of the mirror image: backward, with adding and removing swapped."""
    return [(remove, add) for add, remove in reversed(walk)]
