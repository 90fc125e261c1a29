"""The numbers of partitions whose blocks have allowed sizes, for k = 2 and with no bound.

Let T(b, t) be the weighted number of ways for b blocks to hold t elements, with T(0, 0) = 1 and

    T(b, t) = Σ w(t, s) · T(b − 1, t − s)    over the allowed sizes s.

With no bound, w(t, s) = C(t − 1, s − 1) chooses the other elements of the block of the first one.
Then T(b, n) is the number of partitions with b blocks. For k = 2, w = 1, so T counts the sequences
of b sizes. By the cycle lemma there are C(n, b − 1) · T(b, n) / b noncrossing partitions.

One table thus gives the count, the law of the blocks, and the sizes of a sample. With no bound the
recurrence also holds for the sum over all b. That needs only one value for each t, so it is used
whenever b does not matter.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import comb, gcd, log2
from typing import NamedTuple

from lazyncp.engine.counts.identities import binomials
from lazyncp.support.memory import Meter, bytes_of_integers
from lazyncp.support.progress import track

# Each row of the table is a dictionary. These figures leave out the integers that are its values.
_BYTES_PER_ROW = 200
_BYTES_PER_KEY = 50


class Weights(NamedTuple):
    """The choices that define a table: the sizes s, the weight w, and the values of b."""

    sizes: range | tuple[int, ...]
    """The allowed sizes, in ascending order."""
    is_noncrossing: bool
    by_blocks: bool
    """Whether the table tells the values of b apart. If not, it has their sum under the key 0."""
    most_blocks: int | None = None
    """If given, larger values of b are left out."""

    def terms(self, elements: int) -> Iterator[tuple[int, int]]:
        """Yield each size s that the first block can have, and its weight w."""
        for size in self.sizes:
            if size > elements:
                break
            yield size, 1 if self.is_noncrossing else comb(elements - 1, size - 1)


class SizeTable(NamedTuple):
    """The values of T for 0 to ``length`` elements."""

    weights: Weights
    rows: list[dict[int, int]]
    """``rows[t][b]`` is T(b, t). Zeros are left out."""
    size: int
    """The bytes that it holds."""

    @property
    def length(self) -> int:
        """The most elements that there is a row for."""
        return len(self.rows) - 1

    def partitions(self, n: int, blocks: int | None) -> dict[int, int]:
        """Return the number of partitions of n elements for each key b.

        If ``blocks`` is given, the result has no other key.
        """
        row = {b: ways for b, ways in self.rows[n].items() if blocks in (None, b)}
        if self.weights.is_noncrossing and n > 0:
            return {b: comb(n, b - 1) * ways // b for b, ways in row.items()}
        return row

    def with_singletons(
        self, n: int, blocks: int | None, most: int
    ) -> Iterator[tuple[int, int, int]]:
        """Yield ``(singletons, arcs, partitions)`` for n elements, if singletons are allowed too.

        The table must lack the size 1. A singleton can stand anywhere, so C(n, m) counts the places
        of the m ≤ ``most`` elements in the table's blocks. The arcs are right only if the table
        tells the values of b apart. ``blocks`` includes the singletons.
        """
        for m, places in zip(track(range(most + 1), "counting", most + 1), binomials(n)):
            larger_blocks = None if blocks is None else blocks - (n - m)
            for b, ways in self.partitions(m, larger_blocks).items():
                yield n - m, m - b, places * ways


def build_size_table(
    weights: Weights, n: int, meter: Meter, shorter: SizeTable | None
) -> SizeTable:
    """Return the table for up to n elements. It shares the rows of a ``shorter`` one, if given.

    >>> from lazyncp.engine.memo.store import STORE
    >>> build_size_table(Weights((2, 3), False, True), 6, STORE.meter("a table"), None).rows[6]
    {3: 15, 2: 10}
    """
    rows, size = (shorter.rows.copy(), shorter.size) if shorter else ([{0: 1}], 0)
    most_blocks = n if weights.most_blocks is None else weights.most_blocks
    for elements in track(range(len(rows), n + 1), "tabulating", n + 1 - len(rows)):
        row: Counter[int] = Counter()
        for first, weight in weights.terms(elements):
            for blocks, ways in rows[elements - first].items():
                if blocks < most_blocks:
                    row[blocks + weights.by_blocks] += weight * ways
        rows.append(dict(row))
        meter.hold(size := size + _bytes_of(1, len(row), sum(map(int.bit_length, row.values()))))
        meter.record_counts(len(row))
    return SizeTable(weights, rows, size)


def size_table_bytes(weights: Weights, n: int) -> int:
    """Return about how many bytes the table for up to n elements holds. It tends to be low."""
    sizes = weights.sizes
    least, largest = sizes[0], sizes[-1]
    if weights.by_blocks:  # b blocks hold from b · least to b · largest elements
        most_blocks = min(n // least, weights.most_blocks or n)
        spacing, stride = _spacing(sizes, least) or 1, most_blocks // 100 + 1
        some = range(stride, most_blocks + 1, stride)
        values = stride * sum((min(b * largest, n) - b * least) // spacing + 1 for b in some)
    else:
        most_blocks, values = n // least, n // _spacing(sizes, 0)
    if weights.is_noncrossing:
        mean_bits = most_blocks * log2(len(sizes)) / 8
    else:
        mean_bits = (n - n // largest) * log2(most_blocks + 1) / 6
    return _bytes_of(n, values, int(values * mean_bits))


def _spacing(sizes: Sequence[int], origin: int) -> int:
    """Return the greatest common divisor of the distances of the sizes from the origin."""
    telling = sizes[:2] if isinstance(sizes, range) else sizes
    return gcd(*(size - origin for size in telling))


def _bytes_of(rows: int, values: int, bits: int) -> int:
    return _BYTES_PER_ROW * rows + _BYTES_PER_KEY * values + bytes_of_integers(values, bits)
