"""The number of partitions with given sizes of blocks, if arcs may have any length.

Let b blocks have n elements together, and let rᵢ of them have the size i. Then there are

    n! / Π (i!^rᵢ · rᵢ!)          set partitions, and
    n! / ((n − b + 1)! · Π rᵢ!)   noncrossing ones (Kreweras).

Athanasiadis showed that the nonnesting ones are as many as the noncrossing ones.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import comb, factorial, log2, prod
from operator import sub

from lazyncp.engine.counts.prediction import bits_of_total, shapes_by_size
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.support.progress import track

Sizes = tuple[int, ...]

_BYTES_PER_VALUE = 500  # its tuples, and its place in the dictionaries that a caller sorts


def serves(rules: Rules, length: int) -> bool:
    """Return whether these rules are those of partitions with a formula."""
    is_plain = not rules.gap and rules.idle and rules.double and not rules.singletons
    smaller, larger = sorted([rules.rows, NO_BOUND if rules.columns is None else rules.columns])
    most = rules.max_side(length)
    return is_plain and larger >= most and (smaller >= most or smaller == 1)


def law(rules: Rules, length: int) -> Counter[tuple[Sizes]]:
    """Return the number of members for each descending tuple of sizes that occurs."""
    n, (counts_of_blocks, least) = length + 1, _blocks_and_least_size(rules, length)
    formula = noncrossing if rules.can_bind(length) else unbounded
    values = (sizes for b in counts_of_blocks for sizes in _descending(n, b, least, n))
    return Counter({(sizes,): formula(n, sizes) for sizes in track(values, "counting")})


def law_bytes(rules: Rules, length: int) -> int:
    """Return about how many bytes the law holds.

    With the least size taken from each block, a tuple of sizes is a shape, so shapes count them.
    """
    n, (counts_of_blocks, least) = length + 1, _blocks_and_least_size(rules, length)
    if rules.quota is None:
        fewer, values = shapes_by_size(Rules(NO_BOUND), min(n, 500))[-2:]
        values -= (least - 1) * fewer  # those with a singleton are as many as all for n − 1
        blocks = n // 4 + 1
    else:
        blocks = counts_of_blocks.start
        values = shapes_by_size(Rules(blocks), n - blocks * least)[-1]
    bits = bits_of_total(rules, length) if rules.can_bind(length) else (n - blocks) * log2(blocks)
    return values * (_BYTES_PER_VALUE + 8 * blocks + int(bits) // 10)


def _blocks_and_least_size(rules: Rules, length: int) -> tuple[range, int]:
    n, arcs = length + 1, rules.required_arcs(length)
    blocks = range(1, n + 1) if arcs is None else range(n - arcs, n - arcs + 1)
    return blocks, 1 if rules.singletons is None else 2


def _descending(total: int, parts: int, least: int, most: int) -> Iterator[Sizes]:
    """Yield the descending tuples of ``parts`` numbers from ``least`` to ``most`` with this sum.

    >>> list(_descending(7, 3, 1, 4))
    [(3, 2, 2), (3, 3, 1), (4, 2, 1)]
    """
    if total == parts * least:
        yield (least,) * parts
    else:
        for first in range(-(-total // parts), min(most, total - (parts - 1) * least) + 1):
            yield from (
                (first, *rest) for rest in _descending(total - first, parts - 1, least, first)
            )


def unbounded(n: int, sizes: Sizes) -> int:
    """Return the number of all partitions of 1..n with these descending sizes."""
    larger = sizes[: len(sizes) - sizes.count(1)]  # the singletons are the elements that are left
    return _multinomial(n, larger) // prod(map(factorial, _multiplicities(larger)))


def noncrossing(n: int, sizes: Sizes) -> int:
    """Return the number of noncrossing partitions of 1..n with these sizes."""
    b = len(sizes)
    return comb(n, b - 1) * _multinomial(b, _multiplicities(sizes)) // b


def _multinomial(n: int, parts: Sequence[int]) -> int:
    """Return the number of ways to choose disjoint sets of these sizes, in turn, from n things."""
    return prod(map(comb, accumulate(parts, sub, initial=n), parts))


def _multiplicities(sizes: Sizes) -> list[int]:
    return [sizes.count(size) for size in set(sizes)]
