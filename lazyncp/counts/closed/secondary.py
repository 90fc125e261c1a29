"""Path-local counts for one row and a gap of 2: RNA secondary structures.

These are Motzkin paths in which no step down follows a step up. With
Σ p(n, x) Xˣ tⁿ = 1 / (1 − (X + 1 + 1/X) t + t²), the paths of n steps from height h down to 0
number p(n, h) − p(n, h + 2). Two columns of two consecutive layers of p fix all the others.
"""

from math import comb

from lazyncp.counts.base import Branch, Branches
from lazyncp.counts.closed.reflection import Lazy
from lazyncp.rules.automaton import State
from lazyncp.support.cache import STORE

Pair = tuple[int, int]
"""p(n, x) and p(n − 1, x)."""

Window = dict[int, Pair]
"""The pairs of some consecutive x."""


class Secondary(Lazy):
    """Like ``Reflection``, with a window of p in place of the patch."""

    def along_path(self) -> Branches:
        last: tuple[int, Window] = (-1, {})

        def branches(left: int, state: State) -> list[Branch]:
            nonlocal last
            n, h = left - 1, sum(state[0])
            above = last[1] if last[0] == left else {}
            p = _widened(n, _pair(n, h, above), h)
            last = n, p
            STORE.tally(3)
            paths = {x: p[x][0] - p[x + 2][0] for x in (h - 1, h, h + 1)}
            paths[h + 1] -= p[h][1] - p[h + 2][1]  # those that would step down at once
            return [(move, to, paths[sum(to[0])]) for move, to in self.rules.options(state)]

        return branches


def grow(n: int, x: int, behind: Pair, here: Pair) -> Pair:
    """Column x + 1 from the columns x − 1 and x. Near the rim a divisor may be zero."""
    return (
        ((n + 1 - x) * behind[0] - x * (here[0] - 2 * here[1])) // (n + 1 + x),
        ((n + x) * behind[1] + x * (here[1] - 2 * here[0])) // (n - x),
    )


def _pair(n: int, h: int, above: Window) -> Window:
    """Columns h and h + 1, by running the defining recurrence back from the layer above."""
    if not above.keys() >= {h - 1, h + 2}:
        return {x: (_free(n, x), _free(n - 1, x)) for x in (h, h + 1)}
    return {
        x: (above[x][1], above[x - 1][1] + above[x][1] + above[x + 1][1] - above[x][0])
        for x in (h, h + 1)
    }


def _widened(n: int, p: Window, h: int) -> Window:
    """Columns h − 2 to h + 3. As p is even in x, one relation grows both ways."""
    for x, way in (h + 1, 1), (h + 2, 1), (h, -1), (h - 1, -1):
        try:
            p[x + way] = grow(n, way * x, p[x - way], p[x])
        except ZeroDivisionError:  # only at the rim of the support, where the sum is short
            p[x + way] = _free(n, x + way), _free(n - 1, x + way)
    return p


def _free(n: int, x: int) -> int:
    """p(n, x) = Σⱼ C(n − x − j, j) C(n − j, j + x), in O(n) operations."""
    x = abs(x)
    total = term = comb(n, x) if x <= n else 0
    for j in range((n - x) // 2):
        numerator, denominator = ratio(n, x, j)
        term = term * numerator // denominator
        total += term
    return total


def ratio(n: int, x: int, j: int) -> tuple[int, int]:
    """Term j + 1 of that sum over term j, as a numerator and a denominator."""
    flats = n - x - 2 * j
    return (flats * (flats - 1)) ** 2, (j + 1) * (j + x + 1) * (n - j) * (n - x - j)
