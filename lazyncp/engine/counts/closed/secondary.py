"""Completions for one row and a gap of 2, which are the walks of RNA secondary structures.

These are Motzkin paths in which no step down follows a step up. Define p by
Σ p(n, x) Xˣ tⁿ = 1 / (1 − (X + 1 + 1/X) t + t²). Then p(n, h) − p(n, h + 2) paths of n steps lead
from height h down to 0. The values of p at two neighbouring x and two consecutive n fix all the
others, so a small window of them can follow a walk at O(1) operations a step. Ranking and the path
sampler use this in place of a table.
"""

from collections.abc import Callable
from math import comb

from lazyncp.engine.counts.base import Branch, Branches
from lazyncp.engine.rules.automaton import Rules, State

Pair = tuple[int, int]
"""p(n, x) and p(n − 1, x), which together are called column x."""

Window = dict[int, Pair]
"""The columns of some consecutive x."""


def branches_along_path(rules: Rules, record_counts: Callable[[int], None]) -> Branches:
    """Return the branches for one walk. Each step reports its three counts to ``record_counts``."""
    last_n = -1
    window: Window = {}

    def branches(left: int, state: State) -> list[Branch]:
        nonlocal last_n, window
        shape, _ = state
        n, h = left - 1, sum(shape)
        p = _widened(n, _two_columns(n, h, window if last_n == left else {}), h)
        last_n, window = n, p
        record_counts(3)
        paths = {x: p[x][0] - p[x + 2][0] for x in (h - 1, h, h + 1)}
        paths[h + 1] -= p[h][1] - p[h + 2][1]  # those that would step down at once
        return [(move, (end, tag), paths[sum(end)]) for move, (end, tag) in rules.options(state)]

    return branches


def grow(n: int, x: int, behind: Pair, here: Pair) -> Pair:
    """Return column x + 1 from the columns x − 1 and x. Near |x| = n a divisor may be zero."""
    return (
        ((n + 1 - x) * behind[0] - x * (here[0] - 2 * here[1])) // (n + 1 + x),
        ((n + x) * behind[1] + x * (here[1] - 2 * here[0])) // (n - x),
    )


def _two_columns(n: int, h: int, above: Window) -> Window:
    """Return the columns h and h + 1: from the window for n + 1 if possible, or else by sums."""
    if not above.keys() >= {h - 1, h + 2}:
        return {x: (_free(n, x), _free(n - 1, x)) for x in (h, h + 1)}
    return {
        x: (above[x][1], above[x - 1][1] + above[x][1] + above[x + 1][1] - above[x][0])
        for x in (h, h + 1)
    }


def _widened(n: int, p: Window, h: int) -> Window:
    """Return the columns h − 2 to h + 3. As p is even in x, ``grow`` works in both directions."""
    for x, side in (h + 1, 1), (h + 2, 1), (h, -1), (h - 1, -1):
        try:
            p[x + side] = grow(n, side * x, p[x - side], p[x])
        except ZeroDivisionError:  # only near |x| = n, where the sum is short
            p[x + side] = _free(n, x + side), _free(n - 1, x + side)
    return p


def _free(n: int, x: int) -> int:
    """Return p(n, x) = Σⱼ C(n − x − j, j) C(n − j, j + x), in O(n) operations."""
    x = abs(x)
    total = term = comb(n, x) if x <= n else 0
    for j in range((n - x) // 2):
        numerator, denominator = ratio(n, x, j)
        term = term * numerator // denominator
        total += term
    return total


def ratio(n: int, x: int, j: int) -> tuple[int, int]:
    """Return term j + 1 of the sum for p(n, x) over term j, as a numerator and a denominator."""
    flats = n - x - 2 * j
    return (flats * (flats - 1)) ** 2, (j + 1) * (j + x + 1) * (n - j) * (n - x - j)
