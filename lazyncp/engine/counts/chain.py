"""Counts for walks with no bound on rows or columns, from a chain on the number of open arcs.

Each step of a walk may open an arc and may then close one. With no bound, it may close any open arc
that is not *young*, that is, still too short. So only the number m of open arcs matters, and the
*tag*, which has the ages of the young arcs and what is left of each restriction. These two are a
state of the *chain*, and a move that closes an arc counts once for each arc that it may close.
``docs/engine-glossary.md`` has the other words.

Let B(t; m) be the number of ways to finish in t steps; B(0; m) is 1 for m = 0, and else 0. All set
partitions need no tag. A step keeps m by doing nothing, or by opening and closing in m + 1 ways:

    B(t; m) = (m + 2) · B(t − 1; m) + m · B(t − 1; m − 1) + B(t − 1; m + 1).

The values for one t form a *layer*. ``samplers/unbounded.py`` draws members from the layers.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, count, islice, product, zip_longest
from math import prod
from operator import mul, neg
from typing import NamedTuple

from more_itertools import intersperse

from lazyncp.engine.counts.base import Branch
from lazyncp.engine.rules.automaton import Rules, Shape, State, Tag
from lazyncp.support.caches import small_cache
from lazyncp.support.memory import Meter, bytes_of_list
from lazyncp.support.progress import track

ChainLayer = list[list[int]]
"""For the number of each tag, the values of B for m = 0, 1, …, without the zeros at the end."""

BYTES_PER_TAG = 900
"""The memory of a tag with its number and its moves."""


class ChainMove(NamedTuple):
    """A move of the chain."""

    opens: int
    """1 if the move opens an arc, and else 0."""
    closes: int
    """1 if it then closes one, and else 0."""
    target: int
    """The number of the tag that it leads to."""
    barred: int
    """If m arcs are open before the move, it may close any of m − ``barred`` arcs.

    This is the number of young arcs. It is −1 if the move opens an arc that may close at once.
    """


class Chain(NamedTuple):
    """The layers for 0, 1, …, ``length`` steps left. The first tag is that of the start."""

    rules: Rules
    length: int
    numbers: dict[Tag, int]
    exits: list[list[ChainMove]]
    """For the number of each tag, its moves."""
    layers: list[ChainLayer]
    size: int
    """The bytes that all this holds."""

    def ways(self, left: int, number: int, open_arcs: int) -> int:
        """Return B for so many steps left, the tag with this number, and so many open arcs."""
        values = self.layers[left][number]
        return values[open_arcs] if 0 <= open_arcs < len(values) else 0

    def branches(self, left: int, state: State) -> Iterator[Branch]:
        """Yield each move out of a state, with its target and completions.

        The rules must have a gap of at most 1, so that no arc is young. The m open arcs close in
        each of the m! orders equally often. A shape λ stands for as many orders as it has standard
        tableaux. By the hook length formula its completions are B(t; m) over the product of its
        hooks.
        """
        for move, (shape, tag) in self.rules.options(state):
            ways = self.ways(left - 1, self.numbers[tag], sum(shape))
            yield move, (shape, tag), ways // _hook_product(shape)


def build_chain(rules: Rules, length: int, meter: Meter) -> Chain:
    """Return all layers for walks of up to ``length`` steps, if the meter allows their memory."""
    numbers, exits = _tags_and_moves(rules, [rules.start_tag], meter)
    layers, size = [], BYTES_PER_TAG * len(exits)
    for layer in track(_layers(rules, numbers, exits, length), "tabulating", length + 1):
        layers.append(layer)
        meter.hold(size := size + sum(map(bytes_of_list, layer)))
        meter.record_counts(sum(map(len, layer)))
    return Chain(rules, length, numbers, exits, layers, size)


def totals_from(
    rules: Rules, starts: Sequence[Tag], length: int, meter: Meter
) -> Iterator[list[int]]:
    """Yield, for each length from 0 to ``length``, the walks that begin with each of the tags."""
    numbers, exits = _tags_and_moves(rules, starts, meter)
    for layer in _layers(rules, numbers, exits, length):
        meter.hold(BYTES_PER_TAG * len(exits) + 2 * sum(map(bytes_of_list, layer)))
        meter.record_counts(sum(map(len, layer)))
        yield [sum(values[:1]) for values in layer[: len(starts)]]


def pairings() -> Iterator[int]:
    """Return an iterator over the perfect matchings' totals, which are 1 · 3 · 5 ⋯ (n − 1) or 0."""
    return intersperse(0, accumulate(count(1, 2), mul, initial=1))


def _tags_and_moves(
    rules: Rules, starts: Sequence[Tag], meter: Meter
) -> tuple[dict[Tag, int], list[list[ChainMove]]]:
    """Return a number for each tag that can follow the starts, and the moves out of each.

    This reuses ``Rules.after``, which takes a move as two rows. An arc that opens in row 1 is young
    there, and a removal from row 2 disturbs no young arc. That is just what the chain needs.
    """
    tags, numbers, exits = list(starts), dict(zip(starts, count())), []
    for tag in tags:  # the list grows as new tags are found
        moves, (young, _, _, _) = [], tag
        for opens, closes in product((0, 1), repeat=2):
            if following := rules.after(tag, (opens, 2 * closes)):
                if numbers.setdefault(following, len(tags)) == len(tags):
                    tags.append(following)
                barred = len(young) if rules.gap else -opens
                moves.append(ChainMove(opens, closes, numbers[following], barred))
        exits.append(moves)
        meter.hold(BYTES_PER_TAG * len(tags))
    return numbers, exits


def _layers(
    rules: Rules, numbers: dict[Tag, int], exits: list[list[ChainMove]], length: int
) -> Iterator[ChainLayer]:
    """Yield the layers. They omit each m above the arcs that a walk can have opened so far."""
    quotas_left = (quota_left for _, quota_left, _, _ in numbers)
    opened = [length if rules.arcs is None else rules.arcs - left for left in quotas_left]
    layer = [[1] if rules.accepts(tag) else [] for tag in numbers]
    yield layer
    for taken in reversed(range(length)):
        layer = [_ways(layer, moves, min(taken, most)) for moves, most in zip(exits, opened)]
        yield layer


def _ways(layer: ChainLayer, moves: list[ChainMove], most: int) -> list[int]:
    """Return B for m from 0 to ``most`` in the next layer, for a tag with these moves."""
    terms = []
    for opens, closes, target, barred in moves:
        after = ([0] * closes + layer[target])[opens:]  # at m it has B for m + opens − closes
        terms.append(map(mul, count(-barred), after) if closes else iter(after))
    values = list(islice(map(sum, zip_longest(*terms, fillvalue=0)), most + 1))
    while values and not values[-1]:
        values.pop()
    return values


@small_cache(4096)
def _hook_product(shape: Shape) -> int:
    """Return the product of the hook lengths of a shape.

    >>> _hook_product((3, 1))
    8
    """
    heights = [bisect_left(shape, -j, key=neg) for j in range(sum(shape[:1]))]  # of the columns
    return prod([row - j + heights[j] - i for i, row in enumerate(shape, 1) for j in range(row)])
