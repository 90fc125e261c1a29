"""The totals of one row with any gap g ≥ 1: noncrossing matchings with no arc shorter than g.

The first vertex is single, or opens an arc around at least g − 1 others. So the generating
function S has S = 1 + xS + x²S (S − (1 − x^(g − 1)) / (1 − x)), which makes

    2x² (1 − x) S = B − √D,    B = (1 − x)² + x² − x^(g + 1),    D = B² − 4x² (1 − x)².

The coefficients of √D obey a linear recurrence, so each total takes O(1) operations. ``count`` uses
this for noncrossing partitions and matchings with long arcs.
"""

from collections import Counter, deque
from collections.abc import Iterator, Mapping
from itertools import count, product

Polynomial = Mapping[int, int]
"""The coefficient of each power of x."""


def totals(gap: int) -> Iterator[int]:
    """Yield the number of walks of 0, 1, 2, … steps."""
    b, d = polynomials(gap)
    roots, total = deque([1], maxlen=max(d)), 0
    for n in count(1):
        terms = (root_factor(n, i) * c * roots[-i] for i, c in d.items() if 0 < i <= n)
        roots.append(sum(terms) // (2 * n))
        if n >= 2:
            yield (total := total + (b.get(n, 0) - roots[-1]) // 2)


def root_factor(n: int, i: int) -> int:
    """Return the factor of dᵢ qₙ₋ᵢ in the recurrence for Q = √D.

    As 2DQ′ = D′Q, the recurrence is 2n qₙ = Σ (3i − 2n) dᵢ qₙ₋ᵢ over i ≥ 1.
    """
    return 3 * i - 2 * n


def polynomials(gap: int) -> tuple[Polynomial, Polynomial]:
    """Return the polynomials B and D for this gap."""
    b, d = Counter({0: 1, 1: -2, 2: 2}), Counter({2: -4, 3: 8, 4: -4})
    b[gap + 1] -= 1
    for i, j in product(b, repeat=2):
        d[i + j] += b[i] * b[j]
    return b, d
