"""The totals of matchings with arcs of any length, for every k (Grabiner and Magyar).

With Iₘ = Σⱼ x^(m + 2j) / (j! (m + j)!), the exponential generating function of the perfect ones
is det[I_|i − j| − I_(i + j)] over 1 ≤ i, j < k. That of the partial ones is eˣ times as much.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, count
from operator import add, mul

from lazyncp.rules.automaton import Rules

Series = list[int]
"""The coefficients of xⁿ / n! that are known so far."""


def totals(rules: Rules, length: int) -> Iterator[int]:
    """Gaussian elimination on power series, a coefficient at a time. Each pivot starts with 1."""
    rows = range(1, rules.rows + 1)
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
        yield sum(map(mul, binomials, minors[-1])) if rules.idle else minors[-1][-1]
        binomials = [1, *map(add, binomials, binomials[1:]), 1]


def _bessel(binomials: Sequence[int], m: int) -> int:
    """The next coefficient of Iₘ."""
    j, odd = divmod(len(binomials) - 1 - m, 2)
    return 0 if odd or j < 0 else binomials[j]


def _product(binomials: Sequence[int], f: Series, g: Series) -> int:
    """The next coefficient of f · g. If f does not have its own yet, that counts as 0."""
    return sum([c * a * b for c, a, b in zip(binomials, f, reversed(g)) if a and b])
