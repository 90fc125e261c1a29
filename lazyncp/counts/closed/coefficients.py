"""The paper's counts ω, σ and σ*, in its coordinates.

The point (i, j) is the shape with rows i − 1 and j. Walks start at (1, 0) and stay in the
chamber i > j ≥ 0. A first value takes O(s) big-integer operations, and one next to a recent
value takes O(1). The walks of ``sample`` for k = 3 read and fill the same memo.
"""

from typing import SupportsIndex

from lazyncp.counts import table
from lazyncp.counts.closed.lattices import COINS, DICE, Lattice
from lazyncp.counts.closed.memo import Reader, look_up, pay_for_layers, whole_layer
from lazyncp.rules.automaton import BLANK, Rules
from lazyncp.support import limits
from lazyncp.support.checks import integer

_RULES: dict[Lattice, Rules] = {DICE: Rules(rows=2), COINS: Rules(rows=2, gap=1)}
_LONGEST = 2 * limits.COEFFICIENT.most


def omega(i: SupportsIndex, j: SupportsIndex, s: SupportsIndex) -> int:
    """The walks of s half-steps to (i, j) that remove a cell or rest, then add one or rest.

    ``omega(1, 0, 2 * n)`` counts the 3-noncrossing partitions of [n].

    >>> [omega(1, 0, 2 * n) for n in range(8)]
    [1, 1, 2, 5, 15, 52, 202, 859]
    """
    return _half_steps(DICE, i, j, s, idle=1)  # the first half-step can only rest


def sigma(i: SupportsIndex, j: SupportsIndex, s: SupportsIndex) -> int:
    """The walks of s half-steps to (i, j) that add a cell or rest, then remove one or rest.

    >>> sigma(3, 1, 10) == omega(3, 1, 11)
    True
    """
    return _half_steps(DICE, i, j, s)


def sigma_star(i: SupportsIndex, j: SupportsIndex, s: SupportsIndex) -> int:
    """The walks of ``sigma`` without a loop, which adds to row 1 and at once removes from it.

    >>> [sigma_star(1, 0, 2 * n) for n in range(8)]
    [1, 1, 2, 5, 15, 51, 191, 772]
    """
    return _half_steps(COINS, i, j, s)


def _half_steps(lattice: Lattice, i: object, j: object, s: object, idle: int = 0) -> int:
    """After an odd number of half-steps, the last one added a cell to either row or rested."""
    if not (type(i) is int and type(j) is int and type(s) is int and 0 <= s <= _LONGEST):
        i, j, s = integer(i, "i"), integer(j, "j"), integer(s, "s", least=0)
        limits.COEFFICIENT.check(s // 2)
    steps, odd = divmod(s and s - idle, 2)
    if not (i > j >= 0 and i + j - 1 <= steps + odd):
        return 0
    x, y = i + 1, j + 1
    if layer := whole_layer(lattice, steps):
        before = look_up(layer, x - 1, y) + look_up(layer, x, y - 1) if odd else 0
        return look_up(layer, x, y) + before

    points = [(a, b) for a, b in [(x, y), (x - 1, y), (x, y - 1)][: 1 + 2 * odd] if a > b > 0]
    if walked := table.memoized(_RULES[lattice], steps + i + j - 1):  # a closed walk through here
        shapes = (tuple(filter(None, (a - 2, b - 1))) for a, b in points)
        return sum(walked.completions(steps, (shape, BLANK)) for shape in shapes)
    reader = Reader(lattice)
    total = sum(reader.read(steps, (x, y), points))
    if reader.misses:
        pay_for_layers(lattice, _RULES[lattice], steps)
    return total
