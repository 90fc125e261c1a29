"""One step of the recurrence C(t; v) = Σ C(t − 1; v′) over the moves v → v′, on packed layers.

C(t; v) is the number of completions of the state v in t steps, and a layer holds it for one t. It
is packed so that Python's loops run in C. A layer has a vector for each tag. A vector has an
integer for each trunk, which is a shape without its overhang: the cells by which row 1 is longer
than row 2. That integer has a *lane* of ``width`` bits for each overhang.

Adding or removing a cell changes the overhang by one at most, which shifts the integer by one lane.
A right shift drops just the lane whose overhang would be negative. ``exact.py`` and ``rounded.py``
both take their steps here.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache, partial, reduce
from itertools import islice, repeat
from operator import add, and_, lshift, mul, rshift
from typing import NamedTuple

from lazyncp.engine.counts.layers.trunks import Trunks
from lazyncp.engine.rules.automaton import Rules, Tag
from lazyncp.support.memory import Meter

Vector = list[int]

Choices = tuple[tuple[int, int], ...]
"""The choices of a half-step: each a row, or 0 for none, and the number of the vector to read."""


class Tilt(NamedTuple):
    """The weights of a half-step that changes the shape, and of one that does not."""

    moving: int = 1
    resting: int = 1

    def of(self, row: int) -> int:
        """Return the weight of a half-step that changes this row, where 0 is none."""
        return self.moving if row else self.resting


NO_TILT = Tilt()


class Recurrence:
    """The step from one layer to the next. It numbers the tags, those in ``starts`` first."""

    def __init__(
        self, rules: Rules, starts: Sequence[Tag], meter: Meter, tilt: Tilt = NO_TILT
    ) -> None:
        self.rules, self.tilt = rules, tilt
        self.trunks = Trunks(rules.rows, rules.columns)
        self.tags = list(dict.fromkeys(starts))
        self.numbers = {tag: number for number, tag in enumerate(self.tags)}
        self._additions: list[Choices] = []
        middles: dict[Choices, int] = {}  # tags that differ often agree after the first half-step
        for tag in self.tags:  # the list grows as new tags are found
            choices = ((row, self._list_removals(tag, row)) for row in range(rules.rows + 1))
            self._additions.append(
                tuple(
                    (row, middles.setdefault(then, len(middles))) for row, then in choices if then
                )
            )
            meter.hold(self.size)
        self._removals = list(middles)
        # The masks are the same at many steps in a row.
        self._cell_masks, self._column_masks = (lru_cache(1)(_masks) for _ in range(2))

    def _list_removals(self, tag: Tag, added: int) -> Choices:
        """Return the choices of a step's second half, if its first added a cell to that row."""
        found = []
        for row in range(self.rules.rows + 1):
            if following := self.rules.after(tag, (added, row)):
                if following not in self.numbers:
                    self.numbers[following] = len(self.tags)
                    self.tags.append(following)
                found.append((row, self.numbers[following]))
        return tuple(found)

    @property
    def size(self) -> int:
        """The bytes of the lists of tags and trunks."""
        return bytes_of_structure(self.rules, len(self.tags), len(self.trunks.shapes))

    def bytes_of_step(self, layer_size: int) -> int:
        """Return the bytes that a step holds at its peak, apart from the layer that it starts from.

        They are those of the next layer, of the vectors between the half-steps, and of the lists.
        """
        return self.size + layer_size * (len(self.tags) + len(self._removals)) // len(self.tags)

    def first_layer(self) -> list[Vector]:
        """Return the layer with no steps left."""
        return [[1] if self.rules.accepts(tag) else [] for tag in self.tags]

    def step_without_shapes(self, values: Sequence[int]) -> list[int]:
        """Return one number for each tag after a step in which any row may gain or lose a cell.

        No state has more moves than that, so this turns upper bounds on a layer into ones on the
        next.
        """
        weight = self.tilt.of
        for half in self._removals, self._additions:
            values = [sum([weight(row) * values[to] for row, to in choices]) for choices in half]
        return list(values)

    def step(
        self,
        layer: Sequence[Vector],
        width: int,
        max_cells: int | None = None,
        finish: Callable[[Iterator[int]], Iterator[int]] = iter,
        *,
        empty_input: bool = False,
    ) -> list[Vector]:
        """Return the next layer, with zeros for the shapes of more than ``max_cells`` cells.

        ``finish`` is applied to the integers of each vector. No sum may overflow its lane. With
        ``empty_input``, the given layer is emptied as soon as it is no longer needed.
        """
        trunks, columns = self.trunks, self.rules.columns
        size = trunks.size_at(max(1, *map(len, layer)) - 1) + 2
        size = size if max_cells is None else min(size, max_cells + 1)
        count, length = trunks.up_to(size), trunks.up_to(size + 2) + 1
        within_columns = within_cells = None
        if columns is not None:
            overhangs = (columns - sum(trunk[:1]) for trunk in trunks.shapes[:count])
            within_columns = self._column_masks(tuple(overhangs), width)
        if max_cells is not None:
            overhangs = (max_cells - cells for cells in trunks.sizes[:count])
            within_cells = self._cell_masks(tuple(overhangs), width)

        padded = [_padded(vector, length) for vector in layer]
        middles = []
        for choices in self._removals:
            sums = self._half_step(choices, padded, width, lshift, rshift, trunks.shrunk)
            middles.append(_padded(_vector(sums, count, within_columns), length))
        del padded
        for vector in layer if empty_input else ():
            vector.clear()
        halves = (
            self._half_step(choices, middles, width, rshift, lshift, trunks.grown)
            for choices in self._additions
        )
        return [_vector(finish(sums), count, within_cells) for sums in halves]

    def _half_step(
        self,
        choices: Choices,
        vectors: Sequence[Vector],
        width: int,
        first_row: Callable[[int, int], int],
        second_row: Callable[[int, int], int],
        neighbours: Sequence[Sequence[int]],
    ) -> Iterator[int]:
        """Return the sum over the choices of a half-step, as an integer for each trunk.

        A change in row 1 or row 2 shifts the lanes, by ``first_row`` or ``second_row``. A change
        below row 1 leads to another trunk, which ``neighbours`` names.
        """
        resting: list[Iterator[int]] = []
        moving: list[Iterator[int]] = []
        for row, number in choices:
            if not (vector := vectors[number]):
                continue
            values = map(vector.__getitem__, neighbours[row - 2]) if row > 1 else iter(vector)
            if row in (1, 2):
                values = map(first_row if row == 1 else second_row, values, repeat(width))
            (moving if row else resting).append(values)
        groups = zip((moving, resting), self.tilt)
        return _sum([_times(_sum(group), weight) for group, weight in groups if group])


def bytes_of_structure(rules: Rules, tags: int, trunks: int) -> int:
    """Return the bytes that a ``Recurrence`` takes for so many tags and trunks."""
    return tags * (600 + 50 * rules.max_moves) + trunks * (250 + 24 * rules.rows)


def lanes(packed: int, width: int) -> list[int]:
    """Return the lanes of an integer, up to the last that is not zero.

    >>> lanes(0x030001, 8)
    [1, 0, 3]
    """
    mask = (1 << width) - 1
    return [packed >> shift & mask for shift in range(0, packed.bit_length(), width)]


def _masks(overhangs: Sequence[int], width: int) -> list[int]:
    """Return, for each of the overhangs, the mask that keeps the lanes up to its own."""
    mask = cache(lambda overhang: (1 << width * (overhang + 1)) - 1)
    return list(map(mask, overhangs))


def _sum(vectors: Sequence[Iterator[int]]) -> Iterator[int]:
    return reduce(partial(map, add), vectors) if vectors else iter(())


def _times(values: Iterator[int], weight: int) -> Iterator[int]:
    return values if weight == 1 else map(mul, values, repeat(weight))


def _vector(values: Iterable[int], count: int, masks: Sequence[int] | None) -> Vector:
    """Return the first ``count`` values, masked if there are masks, without zeros at the end."""
    vector = list(islice(values, count) if masks is None else map(and_, masks, values))
    while vector and not vector[-1]:
        vector.pop()
    return vector


def _padded(vector: Vector, length: int) -> Vector:
    """Return the vector with zeros up to ``length``, and at least one. An empty one stays empty."""
    return vector and vector + [0] * max(length - len(vector), 1)
