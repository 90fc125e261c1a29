"""The paper's counts ω, σ and σ*, in its coordinates.

The point (i, j) is the shape with rows i − 1 and j. Walks start at (1, 0) and stay in the
chamber i > j ≥ 0. Each value takes O(s) big-integer operations and is memoized.
"""

from typing import SupportsIndex

from lazyncp.counts.closed.lattices import COINS, DICE, Lattice
from lazyncp.counts.closed.patch import Patch
from lazyncp.support import limits
from lazyncp.support.cache import memoized
from lazyncp.support.checks import integer


def omega(i: SupportsIndex, j: SupportsIndex, s: SupportsIndex) -> int:
    """The walks of s half-steps to (i, j) that remove a cell or rest, then add one or rest.

    ``omega(1, 0, 2 * n)`` counts the 3-noncrossing partitions of [n].

    >>> [omega(1, 0, 2 * n) for n in range(8)]
    [1, 1, 2, 5, 15, 52, 202, 859]
    """
    i, j, s = _checked(i, j, s)
    return _half_steps(DICE, i, j, max(s - 1, 0))  # the first half-step can only rest


def sigma(i: SupportsIndex, j: SupportsIndex, s: SupportsIndex) -> int:
    """The walks of s half-steps to (i, j) that add a cell or rest, then remove one or rest.

    >>> sigma(3, 1, 10) == omega(3, 1, 11)
    True
    """
    return _half_steps(DICE, *_checked(i, j, s))


def sigma_star(i: SupportsIndex, j: SupportsIndex, s: SupportsIndex) -> int:
    """The walks of ``sigma`` without a loop, which adds to row 1 and at once removes from it.

    >>> [sigma_star(1, 0, 2 * n) for n in range(8)]
    [1, 1, 2, 5, 15, 51, 191, 772]
    """
    return _half_steps(COINS, *_checked(i, j, s))


def _checked(i: object, j: object, s: object) -> tuple[int, int, int]:
    length = integer(s, "s", least=0)
    limits.COEFFICIENT.check(length // 2)
    return integer(i, "i"), integer(j, "j"), length


@memoized
def _half_steps(lattice: Lattice, i: int, j: int, s: int) -> int:
    """After an odd number of half-steps, the last one added a cell to either row or rested."""
    if not (i > j >= 0 and i + j <= s + 1):
        return 0
    x, y = i + 1, j + 1
    near = Patch(lattice).around(s // 2, x, y)
    return near[x, y] + (near[x - 1, y] + near[x, y - 1] if s % 2 else 0)
