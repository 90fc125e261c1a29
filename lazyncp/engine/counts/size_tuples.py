"""The tuples of sizes that the blocks of a partition can have: a list of them, and their number.

The law of the sizes has one value for each such tuple. There may be billions, so their number is
predicted before they are listed.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import gcd, isqrt

from lazyncp.engine.counts.prediction import shapes_by_size
from lazyncp.engine.rules.automaton import Rules
from lazyncp.support.caches import cached_property

Sizes = tuple[int, ...]

_MOST_ADDITIONS = 500_000
"""A prediction should make about so many additions at most.

Each size adds to them, so at a large n it leaves out all but a few sizes, and is then too low.
"""


@dataclass(frozen=True)
class SizeTuples:
    """The descending tuples of allowed sizes that sum to n.

    >>> tuples = SizeTuples(7, (1, 2, 4), blocks=None)
    >>> list(tuples)[:3], tuples.fewest()
    ([(4, 2, 1), (2, 2, 2, 1), (4, 1, 1, 1)], 6)
    """

    n: int
    sizes: range | Sizes
    """The allowed sizes in ascending order. There is at least one."""
    blocks: int | None
    """The length of every tuple, if that is fixed."""

    def __iter__(self) -> Iterator[Sizes]:
        lengths = range(1, self.n // self.sizes[0] + 1) if self.blocks is None else [self.blocks]
        for blocks in lengths:
            yield from self._descending(self.n, blocks, len(self.sizes))

    def _descending(self, total: int, blocks: int, kinds: int) -> Iterator[Sizes]:
        """Yield the tuples of so many blocks with this sum, from the ``kinds`` smallest sizes."""
        sizes, least = self.sizes, self.sizes[0]
        spare = total - blocks * least  # the elements that make blocks larger than the least size
        if spare == 0:
            yield (least,) * blocks
        if spare <= 0 or blocks == 0 or kinds == 1 or spare % self._spacings[kinds - 1]:
            return
        # The largest size is at least the mean, and leaves the least size for each other block.
        first = bisect_left(sizes, -(-total // blocks))
        for place in range(first, bisect_right(sizes, least + spare, hi=kinds)):
            size, smaller = sizes[place], sizes[place - 1]
            # This size must occur so often that smaller blocks can hold the rest of the total.
            needed = max(-((blocks * smaller - total) // (size - smaller)), 1)
            for repeats in range(needed, min(blocks, spare // (size - least)) + 1):
                for rest in self._descending(total - repeats * size, blocks - repeats, place):
                    yield (size,) * repeats + rest

    @cached_property
    def _spacings(self) -> list[int]:
        """For each size, the greatest divisor of the distances between the sizes up to that one."""
        return list(accumulate((size - self.sizes[0] for size in self.sizes), gcd))

    def fewest(self) -> int:
        """Return a lower bound on the number of tuples. It is exact unless that would take long."""
        n, sizes, blocks = self.n, self.sizes, self.blocks
        if blocks is None:
            return _ways_to_pay(n, sizes[: 3 + _MOST_ADDITIONS // n])
        if isinstance(sizes, range):
            # Replace each size by its index in the range. A tuple is then a shape, with a row for
            # each block, and with fewer columns than there are sizes.
            cells, rest = divmod(n - blocks * sizes[0], sizes.step)
            return 0 if rest else shapes_by_size(Rules(blocks, columns=len(sizes) - 1), cells)[-1]
        nearest_to_mean = sorted(sizes, key=lambda size: abs(size * blocks - n))
        chosen = sorted(nearest_to_mean[: 3 + isqrt(_MOST_ADDITIONS // n)])
        return _with_so_many_blocks(n, chosen, blocks)


def _with_so_many_blocks(n: int, sizes: Sequence[int], blocks: int) -> int:
    """Return the number of descending tuples of b = ``blocks`` of these sizes that sum to n.

    That is the coefficient of qⁿ xᵇ in Π 1 / (1 − x qˢ), over the sizes s. By partial fractions,
    the coefficient of xᵇ is Σ q^(bs) / Π (1 − q^(t − s)), where t runs over the sizes other than s.
    For t < s, a factor 1 / (1 − q^(t − s)) equals −q^(s − t) / (1 − q^(s − t)).

    >>> _with_so_many_blocks(12, (1, 2, 5), 6)  # 2 + 2 + 2 + 2 + 2 + 2 and 5 + 2 + 2 + 1 + 1 + 1
    2
    """
    found = 0
    for place, size in enumerate(sizes):
        distances = [abs(other - size) for other in sizes if other != size]
        if (amount := n - blocks * size - sum(distances[:place])) >= 0:
            found += (-1) ** place * _ways_to_pay(amount, distances)
    return found


def _ways_to_pay(amount: int, coins: Iterable[int]) -> int:
    """Return the coefficient of q to this power in Π 1 / (1 − qᶜ), over the coins c."""
    ways = [1] + [0] * amount
    for coin in coins:
        for total in range(coin, amount + 1):
            ways[total] += ways[total - coin]
    return ways[amount]
