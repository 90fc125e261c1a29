"""The number of partitions with given sizes of blocks, if arcs may have any length.

Let b blocks have n elements together, and let rᵢ of them have the size i. Then there are

    n! / Π (i!^rᵢ · rᵢ!)          set partitions, and
    n! / ((n − b + 1)! · Π rᵢ!)   noncrossing ones (Kreweras).

Athanasiadis showed that the nonnesting ones are as many as the noncrossing ones.
"""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import accumulate
from math import comb, log2, prod

from lazyncp.engine.counts.size_tuples import Sizes, SizeTuples
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.support.progress import track


def serves(rules: Rules, length: int) -> bool:
    """Return whether these rules are those of partitions with a formula."""
    is_plain = not rules.gap and rules.idle and rules.double and not rules.singletons
    smaller, larger = sorted([rules.rows, NO_BOUND if rules.columns is None else rules.columns])
    most = rules.max_side(length)
    return is_plain and larger >= most and (smaller >= most or smaller == 1)


def tuples_of(rules: Rules, length: int) -> SizeTuples:
    """Return the tuples of sizes that the members have, for rules that ``serves`` accepts."""
    n, arcs = length + 1, rules.required_arcs(length)
    least = 1 if rules.singletons is None else 2
    return SizeTuples(n, range(least, n + 1), None if arcs is None else n - arcs)


def law(tuples: SizeTuples, is_noncrossing: bool) -> Iterator[tuple[tuple[Sizes], int]]:
    """Yield each of the tuples of sizes, as the one value of a law, with its number of members."""
    formula = noncrossing if is_noncrossing else unbounded
    for sizes in track(tuples, "counting"):
        yield (sizes,), formula(tuples.n, sizes)


def typical_entry(tuples: SizeTuples, is_noncrossing: bool) -> tuple[int, int]:
    """Return low estimates of the blocks of a typical tuple, and of the bits of its count."""
    n, sizes = tuples.n, tuples.sizes
    blocks = tuples.blocks or max(n // (4 * sizes[0]), n // sizes[-1], 1)
    bits = min(2 * n, blocks * log2(n)) if is_noncrossing else (n - blocks) * log2(blocks)
    return blocks, int(0.75 * bits)


def unbounded(n: int, sizes: Sizes) -> int:
    """Return the number of all partitions of 1..n with these sizes.

    Dividing long integers is slow, so this is the formula above as a product. For each size s in
    turn, choose the elements of its r blocks. The least of them then chooses its s − 1 companions,
    and so does the least of those that are left, which makes Π C(js − 1, s − 1) for j = 2, …, r.

    >>> unbounded(7, (3, 3, 1))
    70
    """
    factors = []
    for size, blocks in Counter(sizes).items():
        factors.append(comb(n, elements := size * blocks))
        if size > 1:  # for singletons, all these factors are 1
            factors += [comb(left - 1, size - 1) for left in range(2 * size, elements + 1, size)]
        n -= elements
    return _product(factors)


def noncrossing(n: int, sizes: Sizes) -> int:
    """Return the number of noncrossing partitions of 1..n with these sizes."""
    b = len(sizes)
    return comb(n, b - 1) * _multinomial(Counter(sizes).values()) // b


def _multinomial(parts: Collection[int]) -> int:
    """Return the number of words in which each letter occurs as often as its part says."""
    return prod(map(comb, accumulate(parts), parts))


def _product(factors: list[int]) -> int:
    """Return ``prod(factors)``. For many, it is far quicker to multiply numbers of like length."""
    if len(factors) <= 16:
        return prod(factors)
    half = len(factors) // 2
    return _product(factors[:half]) * _product(factors[half:])
