"""The Stirling numbers S(n, b), which count all set partitions of n elements into b blocks.

Such a partition has n − b arcs, and is a walk of n − 1 steps with no bound on rows or columns.
"""

from math import factorial

from lazyncp.engine.counts.identities import binomials
from lazyncp.engine.rules.automaton import Rules
from lazyncp.support.progress import track


def total(rules: Rules, length: int) -> int:
    """Return S(n, b) = Σⱼ (−1)ʲ C(b, j) (b − j)ⁿ / b!, for the b that the quota of the rules gives.

    >>> total(Rules(rows=9, arcs=2), 4)  # S(5, 3)
    25
    """
    n = length + 1
    if not 0 < (b := n - (rules.required_arcs(length) or 0)) <= n:
        return 0
    terms = enumerate(track(binomials(b), "counting", b + 1))
    return int(sum((-1) ** j * ways * (b - j) ** n for j, ways in terms)) // factorial(b)


def by_arcs(n: int) -> list[int]:
    """Return S(n, n), S(n, n − 1), …, S(n, 1), by S(n, b) = b · S(n − 1, b) + S(n − 1, b − 1).

    >>> by_arcs(4)
    [1, 6, 7, 1]
    """
    row = [1]  # for b = 1, 2, …
    for _ in track(range(n - 1), "counting", n - 1):
        row = [b * same + fewer for b, (same, fewer) in enumerate(zip([*row, 0], [0, *row]), 1)]
    return row[::-1]
