"""Path-local counts for one row and a gap of 2: RNA secondary structures.

These are Motzkin paths in which no step down follows a step up. With
Σ p(n, x) Xˣ tⁿ = 1 / (1 − (X + 1 + 1/X) t + t²), the paths of n steps from height h down to 0
number p(n, h) − p(n, h + 2). Two columns of two consecutive layers of p fix all the others.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import comb

from lazyncp.counts.base import Branch, Branches, Counts
from lazyncp.rules.automaton import State
from lazyncp.support.cache import STORE

Window = dict[int, tuple[int, int]]
"""p(n, x) and p(n − 1, x), for some consecutive x."""


@dataclass(frozen=True)
class Secondary(Counts):
    """Like ``Reflection``, with a window of p in place of the patch."""

    def totals(self) -> Iterator[int]:
        a, b, c, d = 0, 0, 0, 1  # the last four totals
        for n in range(1, self.length + 2):
            yield d
            recent = (2 * n + 1) * d + (n - 1) * c + (2 * n - 5) * b - (n - 4) * a
            a, b, c, d = b, c, d, recent // (n + 2) if n > 2 else 1

    def branches(self) -> Branches:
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
        (behind, behind_below), (here, below), s = p[x - way], p[x], way * x
        try:
            p[x + way] = (
                ((n + 1 - s) * behind - s * (here - 2 * below)) // (n + 1 + s),
                ((n + s) * behind_below + s * (below - 2 * here)) // (n - s),
            )
        except ZeroDivisionError:  # only at the rim of the support, where the sum is short
            p[x + way] = _free(n, x + way), _free(n - 1, x + way)
    return p


def _free(n: int, x: int) -> int:
    """p(n, x) = Σⱼ C(n − x − j, j) C(n − j, j + x), in O(n) operations."""
    x = abs(x)
    total = term = comb(n, x) if x <= n else 0
    for j in range((n - x) // 2):
        flats = n - x - 2 * j
        term = term * (flats * (flats - 1)) ** 2 // ((j + 1) * (j + x + 1) * (n - j) * (n - x - j))
        total += term
    return total
