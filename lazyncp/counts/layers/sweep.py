"""One step of the recurrence C(t; v) = Σ C(t − 1; v′), on packed layers.

A layer has a vector for each tag, a vector has an integer for each trunk, and that integer has a
lane of ``width`` bits for each overhang. A half-step changes the overhang by one at most, which
is a shift; a right shift drops exactly the lane that would pass the wall.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial, reduce
from itertools import islice, repeat
from operator import add, and_, lshift, mul, rshift
from typing import NamedTuple

from lazyncp.counts.layers.trunks import Trunks
from lazyncp.rules.automaton import Rules, Tag

Vector = list[int]

Terms = tuple[tuple[int, int], ...]
"""The choices of a half-step: a row, or 0 for none, and the number of the vector it leads to."""


class Tilt(NamedTuple):
    """The weights of a half-step that changes the shape, and of one that does not."""

    moving: int = 1
    resting: int = 1

    def of(self, row: int) -> int:
        return self.moving if row else self.resting


LEVEL = Tilt()


class Sweep:
    """The tags that follow from ``starts``, numbered from those on, and the step between layers."""

    def __init__(self, rules: Rules, starts: Sequence[Tag], tilt: Tilt = LEVEL) -> None:
        self.rules, self.tilt = rules, tilt
        self.trunks = Trunks(rules.rows, rules.columns)
        self.tags = list(dict.fromkeys(starts))
        self.numbers = {tag: number for number, tag in enumerate(self.tags)}
        middles: dict[Terms, int] = {}  # tags that differ often agree after the first half-step
        self._additions = [
            tuple(
                (row, middles.setdefault(removals, len(middles)))
                for row in range(rules.rows + 1)
                if (removals := self._list_removals(tag, row))
            )
            for tag in self.tags
        ]
        self._removals = list(middles)

    def _list_removals(self, tag: Tag, added: int) -> Terms:
        found = []
        for row in range(self.rules.rows + 1):
            if following := self.rules.after(tag, (added, row)):
                if following not in self.numbers:
                    self.numbers[following] = len(self.tags)
                    self.tags.append(following)
                found.append((row, self.numbers[following]))
        return tuple(found)

    def first(self) -> list[Vector]:
        """The layer with no steps left."""
        return [[1] if self.rules.accepts(tag) else [] for tag in self.tags]

    def free(self, values: Sequence[int]) -> list[int]:
        """The step far from all walls, with one number for each tag. No state has more moves."""
        weight = self.tilt.of
        for half in self._removals, self._additions:
            values = [sum([weight(row) * values[to] for row, to in terms]) for terms in half]
        return list(values)

    def step(
        self,
        layer: Sequence[Vector],
        width: int,
        horizon: int | None = None,
        finish: Callable[[Iterator[int]], Iterator[int]] = iter,
    ) -> list[Vector]:
        """The next layer, right for the shapes of up to ``horizon`` cells. No lane may overflow."""
        trunks = self.trunks
        size = trunks.size_at(max(1, *map(len, layer)) - 1) + 2
        size = size if horizon is None else min(size, horizon + 1)
        count, room = trunks.up_to(size), trunks.up_to(size + 2) + 1
        masks = self._masks(count, width, horizon)

        padded = [_padded(vector, room) for vector in layer]
        middles = []
        for terms in self._removals:
            sums = self._half(terms, padded, width, lshift, rshift, trunks.shrunk)
            sums = map(and_, sums, masks) if masks else sums
            middles.append(_padded(_trimmed(islice(sums, count)), room))
        del padded
        halves = (
            self._half(terms, middles, width, rshift, lshift, trunks.grown)
            for terms in self._additions
        )
        return [_trimmed(islice(finish(sums), count)) for sums in halves]

    def _half(
        self,
        terms: Terms,
        vectors: Sequence[Vector],
        width: int,
        first_row: Callable[[int, int], int],
        second_row: Callable[[int, int], int],
        neighbours: Sequence[Sequence[int]],
    ) -> Iterator[int]:
        """The sum over the choices of a half-step, trunk by trunk, with every loop in C."""
        resting: list[Iterator[int]] = []
        moving: list[Iterator[int]] = []
        for row, number in terms:
            if not (vector := vectors[number]):
                continue
            values = map(vector.__getitem__, neighbours[row - 2]) if row > 1 else iter(vector)
            if row in (1, 2):
                values = map(first_row if row == 1 else second_row, values, repeat(width))
            (moving if row else resting).append(values)
        groups = zip((moving, resting), self.tilt)
        return _sum([_times(_sum(group), weight) for group, weight in groups if group])

    def _masks(self, count: int, width: int, horizon: int | None) -> list[int]:
        """For each trunk, the lanes that the middle of a step may have; none if all."""
        limits: list[Iterable[int]] = []
        if horizon is not None:
            limits.append(horizon + 1 - size for size in self.trunks.sizes[:count])
        if (columns := self.rules.columns) is not None:
            limits.append(columns - sum(trunk[:1]) for trunk in self.trunks.shapes[:count])
        mask = cache(lambda overhang: (1 << width * (overhang + 1)) - 1)
        return [mask(min(overhangs)) for overhangs in zip(*limits)]


def lanes(packed: int, width: int) -> list[int]:
    """The lanes of an integer, up to the last that is not zero.

    >>> lanes(0x030001, 8)
    [1, 0, 3]
    """
    mask = (1 << width) - 1
    return [packed >> shift & mask for shift in range(0, packed.bit_length(), width)]


def _sum(vectors: Sequence[Iterator[int]]) -> Iterator[int]:
    return reduce(partial(map, add), vectors) if vectors else iter(())


def _times(values: Iterator[int], weight: int) -> Iterator[int]:
    return values if weight == 1 else map(mul, values, repeat(weight))


def _trimmed(values: Iterable[int]) -> Vector:
    vector = list(values)
    while vector and not vector[-1]:
        vector.pop()
    return vector


def _padded(vector: Vector, length: int) -> Vector:
    """With zeros up to ``length``, and one at the end in any case. An empty one stays empty."""
    return vector and vector + [0] * max(length - len(vector), 1)
