"""The totals of k-noncrossing perfect matchings with arcs of any length, for every k.

Let Iₘ = Σⱼ x^(m + 2j) / (j! (m + j)!). Grabiner and Magyar showed that their exponential generating
function is det[I_|i − j| − I_(i + j)] over 1 ≤ i, j < k. ``count`` uses this for matchings with
``regular=1``; ``counts/identities.py`` then inserts the single elements.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, count
from operator import add

Series = list[int]
"""The coefficients of xⁿ / n! that are known so far."""


def totals(rows: int) -> Iterator[int]:
    """Return an iterator over the totals for 0, 1, 2, … vertices, where k = rows + 1."""
    return _two_rows() if rows == 2 else by_elimination(rows)


def _two_rows() -> Iterator[int]:
    """Yield the totals for k = 3, each from the one before.

    Gouyou-Beauchamps found Cat(a) Cat(a + 2) − Cat(a + 1)² matchings with a arcs, where Cat are the
    Catalan numbers. That is 6 (2a)! (2a + 2)! / (a! (a + 1)! (a + 2)! (a + 3)!).
    """
    total = 1
    for a in count():
        yield from (total, 0)
        total = total * 4 * (2 * a + 1) * (2 * a + 3) // ((a + 3) * (a + 4))


def by_elimination(size: int) -> Iterator[int]:
    """Yield the coefficients of the determinant of this size, one at a time.

    This is Gaussian elimination on power series. Each pivot starts with 1, so it can be divided by.
    """
    rows = range(1, size + 1)
    pairs = list(combinations_with_replacement(rows, 2))
    upper: dict[tuple[int, int], Series] = {pair: [] for pair in pairs}
    ratios: dict[tuple[int, int], Series] = {pair: [] for pair in pairs}  # upper over its pivot
    minors: list[Series] = [upper[1, 1], *([] for _ in rows[1:])]
    binomials = [1]
    for _ in count():
        for i, j in pairs:
            entry = _bessel(binomials, j - i) - _bessel(binomials, i + j)
            entry -= sum(_product(binomials, ratios[h, i], upper[h, j]) for h in range(1, i))
            upper[i, j].append(entry)
            if i < j:
                ratios[i, j].append(entry - _product(binomials, ratios[i, j], upper[i, i]))
        for i in rows[1:]:
            minors[i - 1].append(_product(binomials, minors[i - 2], upper[i, i]))
        yield minors[-1][-1]
        binomials = [1, *map(add, binomials, binomials[1:]), 1]


def _bessel(binomials: Sequence[int], m: int) -> int:
    """Return coefficient n of Iₘ, given row n of Pascal's triangle."""
    j, odd = divmod(len(binomials) - 1 - m, 2)
    return 0 if odd or j < 0 else binomials[j]


def _product(binomials: Sequence[int], f: Series, g: Series) -> int:
    """Return coefficient n of f · g, given row n of Pascal's triangle. If f lacks it, it is 0."""
    return sum([c * a * b for c, a, b in zip(binomials, f, reversed(g)) if a and b])
