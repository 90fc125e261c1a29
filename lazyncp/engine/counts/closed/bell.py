"""The Bell numbers, which count all set partitions.

A partition of n elements is a walk of n − 1 steps with no bound on rows or columns. One Bell number
is quickest by a sum, and a run of them by Bell's triangle.
"""

from collections.abc import Iterator
from itertools import accumulate
from math import factorial

from lazyncp.engine.counts.identities import binomials
from lazyncp.support.progress import track


def total(length: int) -> int:
    """Return the Bell number of n = length + 1, as Σᵢ C(n, i) · D(i) · (n − i)ⁿ / n!.

    D(i) is the number of derangements, the permutations of i things with no fixed point.

    >>> [total(length) for length in range(6)]
    [1, 2, 5, 15, 52, 203]
    """
    n, weighted, derangements = length + 1, 0, 1
    for i, binomial in enumerate(track(binomials(n), "counting", n + 1)):
        weighted += binomial * derangements * int((n - i) ** n)
        derangements = (i + 1) * derangements + (1 if i % 2 else -1)
    return weighted // factorial(n)


def totals() -> Iterator[int]:
    """Yield the Bell numbers of 1, 2, 3, …, which end the rows of Bell's triangle.

    A row starts with the end of the row above. Each further number is the one before it plus the
    one above that.
    """
    row = [1]
    while True:
        yield row[-1]
        row = list(accumulate(row, initial=row[-1]))
