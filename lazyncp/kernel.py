"""The paper's own derivation of the counts ω and σ*, by the kernel method.

The paper is Qin and Reidys, *Random 3-noncrossing partitions*, arXiv:0910.2608. Equations are cited
by their numbers within its Section 3. ``docs/mathematics.md`` lists the misprints that are
corrected here.

A walk starts at (1, 0). Its odd *half-steps* go left, go down or stay, and its even ones go right,
go up or stay. A *quadrant walk* keeps i, j ≥ 0, and a *chamber walk* keeps i > j ≥ 0. The chamber
walks of 2n half-steps that return to (1, 0) correspond to the 3-noncrossing partitions of 1..n.

The generating function of the quadrant walks obeys an equation with the *kernel*
xy − t(1 + x + y)(x + y + xy) (Proposition 3.1). Y₀ is the root y of the kernel that is a power
series in t, and [xⁱ tⁿ] F is the coefficient of xⁱ tⁿ in F. Each function builds on those before:

1. ``lagrange`` gives the coefficients of the powers of Y₀.
2. ``H`` and ``V`` count the quadrant walks that end on an axis.
3. ``f`` and ``a`` count all quadrant walks.
4. ``omega`` counts the chamber walks, and ``sigma_star`` those of braids without loops.

Values are computed on demand and memoized. Nothing else in the library uses them: this route is far
slower than ``lazyncp.omega``, and shares no formula with it, so each checks the other. The paper's
step recurrences and its two algorithms are in ``lazyncp.paper``.

>>> import lazyncp
>>> omega(2, 1, 12) == lazyncp.omega(2, 1, 12)
True
"""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from math import comb
from typing import ParamSpec

from lazyncp.engine.memo.store import DEFAULT_BUDGET, RecentValues
from lazyncp.support import limits
from lazyncp.support.checks import integer

__all__ = ["H", "V", "a", "f", "lagrange", "omega", "sigma_star"]

P = ParamSpec("P")

_KNOWN = RecentValues(("coefficient", "kernel"), allowance=DEFAULT_BUDGET)

# The nine displacements that two consecutive half-steps can make
_STEPS = [(0, 1), (1, 0), (-1, 1), (1, -1), (-1, 0), (0, -1), (0, 0), (0, 0), (0, 0)]

# Equation 9: xH(x) + V(1/x)/x = R, where
# R = x² + (x⁻² + x + x²) Y₀ + (x⁻³ − x⁻¹) Y₀² − x⁻² Y₀³, as (sign, power of x, power of Y₀)
_R = [(1, 2, 0), (1, -2, 1), (1, 1, 1), (1, 2, 1), (1, -3, 2), (-1, -1, 2), (-1, -2, 3)]


def _checked(function: Callable[P, int]) -> Callable[P, int]:
    """Return the function with its arguments checked: all are integers, and the last is a length.

    A length named ``s`` counts half-steps, so half of it is compared with the limit on n.
    """
    parameters = signature(function)

    @wraps(function)
    def check(*args: P.args, **kwargs: P.kwargs) -> int:
        *coordinates, (name, length) = parameters.bind(*args, **kwargs).arguments.items()
        length = integer(length, name, least=0)
        limits.KERNEL.check(length // 2 if name == "s" else length)
        plain: Callable[..., int] = function
        return plain(*(integer(value, name) for name, value in coordinates), length)

    return check


@_checked
def lagrange(power: int, m: int, n: int) -> int:
    """Return [x⁰ tⁿ] x^power Y₀ᵐ, by Lagrange inversion (equation 12).

    Y₀ is the root of the kernel that is a power series in t. ``power`` is any integer. As
    Y₀ = (1 + x)t + (1/x + 4 + 4x + x²)t² + …, the coefficients of t² are:

    >>> [lagrange(power, 1, 2) for power in (1, 0, -1, -2)]
    [1, 4, 4, 1]

    Raises ``TypeError`` for a non-integer, ``ValueError`` if m < 0 or n < 0, and ``TooLargeError``
    if n > 300.
    """
    return _lagrange(power, integer(m, "m", least=0), n)


@_checked
def H(i: int, n: int) -> int:
    """Return [xⁱ tⁿ] H, the number of quadrant walks of 2n half-steps that end at (i, 0).

    By equation 10, xH(x) is the part with positive powers of x in a polynomial in Y₀.

    >>> [H(i, 2) for i in range(5)]
    [4, 8, 5, 1, 0]

    Raises ``TypeError`` for a non-integer, ``ValueError`` if n < 0, and ``TooLargeError`` if
    n > 300.
    """
    return _constant_term(-i - 1, n) if i >= 0 else 0


@_checked
def V(j: int, n: int) -> int:
    """Return [yʲ tⁿ] V, the number of quadrant walks of 2n half-steps that end at (0, j).

    By equation 11, V(1/x)/x is the part with negative powers of x in a polynomial in Y₀.

    >>> [V(j, 2) for j in range(4)]
    [4, 6, 2, 0]

    Raises ``TypeError`` for a non-integer, ``ValueError`` if n < 0, and ``TooLargeError`` if
    n > 300.
    """
    return _constant_term(j + 1, n) if j >= 0 else 0


@_checked
def f(i: int, j: int, n: int) -> int:
    """Return the number of quadrant walks of 2n + 1 half-steps that end at (i, j).

    This is Lemma 3.2(b), equation 15. Values on the axes come from H and V, and the others from a
    recurrence in n.

    >>> [f(1, 0, n) for n in range(5)]
    [1, 4, 20, 111, 654]

    Raises ``TypeError`` for a non-integer, ``ValueError`` if n < 0, and ``TooLargeError`` if
    n > 300.
    """
    return _f(i, j, n)


@_checked
def a(i: int, j: int, s: int) -> int:
    """Return the number of quadrant walks of s half-steps from (1, 0) to (i, j).

    By equation 2 of Proposition 3.1, this is one value of f for odd s, and a sum of three for even
    s > 0.

    >>> a(1, 0, 5) == f(1, 0, 2), a(1, 0, 4) == H(1, 2)
    (True, True)

    Raises ``TypeError`` for a non-integer, ``ValueError`` if s < 0, and ``TooLargeError`` if
    s > 601.
    """
    if s == 0:
        return int((i, j) == (1, 0))
    sources = [(i, j)] if s % 2 else [(i, j), (i - 1, j), (i, j - 1)]
    return sum(_f(*source, (s - 1) // 2) for source in sources)


@_checked
def omega(i: int, j: int, s: int) -> int:
    """Return ω, the number of chamber walks of s half-steps from (1, 0) to (i, j).

    Reflection in the diagonal gives it as a(i, j, s) − a(j, i, s) (equation 13, and Lemma 3.2(a)).
    It is 0 unless i > j ≥ 0. These are the numbers of 3-noncrossing partitions:

    >>> [omega(1, 0, 2 * n) for n in range(8)]
    [1, 1, 2, 5, 15, 52, 202, 859]

    Raises ``TypeError`` for a non-integer, ``ValueError`` if s < 0, and ``TooLargeError`` if
    s > 601.
    """
    return a(i, j, s) - a(j, i, s) if i > j >= 0 else 0


@_checked
def sigma_star(i: int, j: int, s: int) -> int:
    """Return σ*, the number of loop-free braid walks of s half-steps from (1, 0) to (i, j).

    Such a walk keeps i > j ≥ 0, and its odd half-steps are those that go right, go up or stay. A
    loop is a half-step right followed at once by one left. Lemma 4.3 removes the loops from ω by
    inclusion and exclusion. These are the numbers of 3-noncrossing braids without loops:

    >>> [sigma_star(1, 0, 2 * n) for n in range(8)]
    [1, 1, 2, 5, 15, 51, 191, 772]

    Raises ``TypeError`` for a non-integer, ``ValueError`` if s < 0, and ``TooLargeError`` if
    s > 601.
    """
    n, odd = divmod(s, 2)
    if odd:
        sources = [(i, j), (i - 1, j), (i, j - 1)] if i > j else []
        return sum(sigma_star(*source, s - 1) for source in sources)
    return sum((-1) ** h * comb(n, h) * omega(i, j, 2 * (n - h) + 1) for h in range(n + 1))


@_KNOWN.memoize
def _lagrange(power: int, m: int, n: int) -> int:
    """Return the sum of equation 12, or the trivial value where m or n is 0."""
    if m == 0 or n == 0:
        return int(power == m == n == 0)
    js = range(max(power, 0), n - m + 1)
    return m * sum(comb(n, j) * comb(n, j + m) * comb(2 * j + m, j - power) for j in js) // n


def _constant_term(power: int, n: int) -> int:
    """Return [x⁰ tⁿ] x^power R, where R is the right side of equation 9."""
    return sum(sign * _lagrange(power + shift, m, n) for sign, shift, m in _R)


@_KNOWN.memoize
def _on_axis(i: int, j: int, n: int) -> int:
    """Return f for i = 0 or j = 0: an alternating sum of coefficients of V or H (equation 15)."""
    sign = 1 if j else -1
    return sum(
        (-1) ** (i + j - k) * _constant_term(sign * (k + 1), n + 1) for k in range(i + j + 1)
    )


@_KNOWN.memoize
def _f(i: int, j: int, n: int) -> int:
    """Return f by equation 15, computed for each length at the points that can affect (i, j)."""
    layer: dict[tuple[int, int], int] = {}
    for time in range(n + 1):
        radius = n - time
        layer = {
            (x, y): sum(layer.get((x + dx, y + dy), 0) for dx, dy in _STEPS)
            if x and y
            else _on_axis(x, y, time)
            for x in range(max(i - radius, 0), min(i + radius, time + 1) + 1)
            for y in range(max(j - radius, 0), min(j + radius, time + 1 - x) + 1)
        }
    return layer.get((i, j), 0)
