"""One round: draw the middle shape, walk both halves from it, and join them.

Each choice is one ticket, a uniform integer below a bound. The shares of the tickets telescope,
so a round yields every walk with the same probability, up to its tilt.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from lazyncp.counts.layers.rounded import Rounding
from lazyncp.counts.layers.trunks import joined, split
from lazyncp.rules.automaton import BLANK, Move, Shape
from lazyncp.samplers.halves.middle import Middle, halved
from lazyncp.support.randomness import Bits, below

MOST_EXITS = 100_000

Place = tuple[int, Shape, int]
"""A state as the layers hold it: the number of its tag, its trunk and its overhang."""

Exit = tuple[Move, int, int, Shape, int, int]
"""A move and its weight; then the tag's number, the trunk, its slot, and the overhang's change."""


class Plan(NamedTuple):
    """What the rounds for one length share, apart from the layers."""

    rounding: Rounding
    length: int
    middle: Middle
    exits: dict[Place, list[Exit]]
    """Filled as walkers come by."""


class Walker:
    """Plays the rounds of a plan."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._rules = plan, plan.rounding.rules
        self._lengths = halved(self._rules, plan.length)
        self._built = plan.rounding.layers(self._lengths[1])
        self._layers, self._width = self._built.layers, self._built.width
        self._mask, self._tags = (1 << self._width) - 1, list(self._built.numbers)
        self._far = 2 if self._rules.columns is None else self._rules.columns  # from any wall
        self._restored: dict[tuple[int, Place], int] = {}

    def round(self, bits: Bits) -> list[Move] | None:
        """A walk, or None if a half dies or the halves do not fit together."""
        length, middle, rules = self._plan.length, self._plan.middle, self._rules
        shape = middle.shape(below(middle.tickets, bits))
        if rules.columns is not None and sum(shape[:1]) > rules.columns:
            return None
        back, forth = (self._half(shape, n, bits) for n in self._lengths)
        first, second = list(islice(back, rules.gap + 1)), list(islice(forth, rules.gap + 1))
        if not self.fit(first, second):
            return None
        first += back
        if len(first) < self._lengths[0]:
            return None
        walk = [*mirrored(first), *second, *forth]
        return walk if len(walk) == length else None

    def fit(self, first: list[Move], second: list[Move]) -> bool:
        """Whether halves that begin so have no short arc and no singleton across the middle."""
        tag = BLANK if first else self._rules.start[1]
        return self._rules.follow(tag, [*mirrored(first), *second]) is not None

    def _half(self, shape: Shape, length: int, bits: Bits) -> Iterator[Move]:
        """The moves from a shape to the end; fewer, if the walker dies."""
        place = 0, *split(shape)
        high, layers, step = self.high(length, place), self._layers, self.step
        for left in range(length, 0, -1):
            if not (taken := step(left, place, below(high << layers[left].shift, bits))):
                return
            move, place, high = taken
            yield move

    def step(self, left: int, place: Place, ticket: int) -> tuple[Move, Place, int] | None:
        """The move of a ticket below 2ˢ · high, where it leads, and high there; None is death."""
        vectors, _, errors, _ = self._layers[left - 1]
        overhang = place[2]
        for move, weight, number, trunk, slot, change in self._exits(place):
            high = errors[number]
            if vectors is None:
                high += self._low(left - 1, (number, trunk, overhang + change))
            elif slot < len(vector := vectors[number]):  # _low, inlined
                high += vector[slot] >> (overhang + change) * self._width & self._mask
            if (ticket := ticket - weight * high) < 0:
                return move, (number, trunk, overhang + change), high
        return None

    def high(self, left: int, place: Place) -> int:
        return self._low(left, place) + self._layers[left].errors[place[0]]

    def _low(self, left: int, place: Place) -> int:
        """From the layer; or, if that was dropped, by its recurrence from the one before."""
        (vectors, shift, _, _), (number, trunk, overhang) = self._layers[left], place
        if vectors is not None:
            slot, vector = self._built.slot(trunk), vectors[number]
            return vector[slot] >> overhang * self._width & self._mask if slot < len(vector) else 0
        if (low := self._restored.get((left, place))) is None:
            if len(self._restored) > MOST_EXITS:
                self._restored.clear()
            total = sum(
                weight * self._low(left - 1, (number, trunk, overhang + change))
                for _, weight, number, trunk, _, change in self._exits(place)
            )
            low = self._restored[left, place] = total >> shift
        return low

    def _exits(self, place: Place) -> list[Exit]:
        """The moves out of a place. Far from the wall they do not depend on the overhang."""
        if place[2] > self._far:
            place = place[0], place[1], self._far
        if (exits := self._plan.exits.get(place)) is None:
            (number, trunk, overhang), weight = place, self._plan.rounding.tilt.of
            exits = []
            for move, (shape, tag) in self._rules.options(
                (joined(trunk, overhang), self._tags[number])
            ):
                trunk, end = split(shape)
                target = self._built.numbers[tag], trunk, self._built.slot(trunk), end - overhang
                exits.append((move, weight(move[0]) * weight(move[1]), *target))
            if len(self._plan.exits) * len(exits) > MOST_EXITS:
                self._plan.exits.clear()
            self._plan.exits[place] = exits
        return exits


def mirrored(walk: list[Move]) -> list[Move]:
    """The walk of the mirror image: backward, with adding and removing swapped."""
    return [(remove, add) for add, remove in reversed(walk)]
