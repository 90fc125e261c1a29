"""The number of partitions with given minima or maxima, if nothing else is restricted.

Go through the elements 1, …, n. A minimum starts a block. Any other element joins one of the blocks
that have started and have not yet met a given maximum. If there is any such partition, each of
these choices can be completed. So their number is the product of the numbers of choices.
"""

from collections import Counter
from collections.abc import Collection
from math import prod

Elements = Collection[int] | None
"""The given minima or maxima, or None if they are free."""


def with_minima(n: int, minima: Elements, maxima: Elements) -> tuple[set[int], set[int]]:
    """Return the minima and the maxima that a pass from left to right needs.

    If only the maxima are given, this returns those of the mirror image, where they are minima.
    """
    if minima is None:
        return {n + 1 - element for element in maxima or ()}, set()
    return set(minima), set(maxima or ())


def total(n: int, minima: Elements, maxima: Elements) -> int:
    """Return the number of partitions of 1..n with these minima and maxima. There must be one.

    >>> total(5, (1, 2), None), total(5, (1, 2), (4, 5))
    (8, 4)
    """
    starts, ends = with_minima(n, minima, maxima)
    choices: Counter[int] = Counter()  # how many elements have each number of choices
    open_blocks = 0
    for element in range(1, n + 1):
        if element in starts:
            open_blocks += 1
        else:
            choices[open_blocks] += 1
        open_blocks -= element in ends
    return prod(map(pow, choices, choices.values()))
