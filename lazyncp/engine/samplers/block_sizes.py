"""Uniform partitions whose blocks have given or allowed sizes, for k = 2 and with no bound.

If the sizes are given, a shuffle makes the partition. If they are only allowed, they are drawn
first, with the law that they have in a uniform member, from the table of ``counts/size_table.py``.
Each sampler returns *links*: for each step, the step that opened the arc that it closes, or 0.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from more_itertools import run_length

from lazyncp.engine.counts.size_table import SizeTable
from lazyncp.engine.samplers.unbounded import links_of_throw
from lazyncp.support.randomness import Bits, below, shuffle


def with_given_sizes(sizes: Sequence[int], is_noncrossing: bool, bits: Bits) -> list[int]:
    """Return the links of a uniform partition whose blocks have these sizes."""
    labels = _noncrossing_labels(sizes, bits) if is_noncrossing else _any_labels(sizes, bits)
    return links_of_throw(labels)


def with_allowed_sizes(
    table: SizeTable, n: int, blocks: int | None, bits: Bits
) -> Iterator[list[int]]:
    """Yield the links of uniform partitions of 1..n with the table's sizes, without end."""
    by_blocks = table.partitions(n, blocks)
    total = sum(by_blocks.values())
    while True:
        sizes = _draw_sizes(table, n, _choose(by_blocks.items(), total, bits), bits)
        yield with_given_sizes(sizes, table.weights.is_noncrossing, bits)


def _draw_sizes(table: SizeTable, elements: int, blocks: int, bits: Bits) -> list[int]:
    """Walk back through the table, and draw each size in proportion to its term of T."""
    sizes, weights, rows = [], table.weights, table.rows
    while elements:
        total, blocks = rows[elements][blocks], blocks - weights.by_blocks
        terms = ((s, w * rows[elements - s].get(blocks, 0)) for s, w in weights.terms(elements))
        sizes.append(_choose(terms, total, bits))
        elements -= sizes[-1]
    return sizes


def _choose(weighted: Iterable[tuple[int, int]], total: int, bits: Bits) -> int:
    """Return one of the values in exact proportion to its weight. The weights sum to ``total``."""
    draw = below(total, bits)
    return next(value for value, weight in weighted if (draw := draw - weight) < 0)


def _any_labels(sizes: Sequence[int], bits: Bits) -> list[int]:
    """Return the block of each element, by dealing out the places in the blocks at random."""
    labels = list(run_length.decode(enumerate(sizes)))
    shuffle(labels, bits)
    return labels


def _noncrossing_labels(sizes: Sequence[int], bits: Bits) -> list[int]:
    """Return the block of each element of a noncrossing partition, by the cycle lemma.

    Write the size of each block at its minimum, and 0 at the other elements. That word fixes the
    partition, since an element with a 0 must join the latest block that is not yet full. With one
    more 0, exactly one rotation of any arrangement of these letters is such a word and then that 0.
    It starts after the first place where the sum of (letter − 1) is lowest.
    """
    word = [*sizes, *[0] * (sum(sizes) + 1 - len(sizes))]
    shuffle(word, bits)
    heights = list(accumulate([letter - 1 for letter in word]))
    lowest = heights.index(min(heights))
    labels, vacancies = [], []  # a block is in ``vacancies`` once for each element that it lacks
    for element, letter in enumerate(word[lowest + 1 :] + word[:lowest]):
        vacancies += [element] * letter
        labels.append(vacancies.pop())
    return labels
