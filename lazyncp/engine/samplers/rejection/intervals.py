"""Guaranteed lower and upper bounds on counts of walks, for the rejection sampler.

c(n; x, y) is the number of walks of n steps with the displacement (x, y) when there are no walls.
It is a sum over t of *terms*, each a product of three binomials. K(n; u → v), the number of walks
from u to v that stay in the chamber, is a signed sum of 12 values of c.

The exact counts have O(n) digits, and would take quadratic time. But the terms rise to one peak and
then fall, and only O(√n) of them matter. This module computes those with short integers, rounds
them down, and bounds what is lost. All values for one n are measured in the same *unit*, the
largest term of c(n; 0, 0), which cancels in every probability.

``RejectionSampler`` calls ``chamber_bounds`` to accept its end segments, and ``middle_segment``
calls ``terms``.
"""

from bisect import bisect_left
from collections.abc import Iterable
from fractions import Fraction
from itertools import repeat
from math import perm
from typing import NamedTuple

from lazyncp.engine.counts.closed.chambers import G2, Point
from lazyncp.engine.counts.closed.lattices import Plane
from lazyncp.support.caches import small_cache


class Terms(NamedTuple):
    """Lower bounds on the terms of c(n; x, y) around the peak, and a bound on their error."""

    first: int
    """The index t of the first term that is listed."""
    lows: list[int]
    """The terms from there on, in units and multiplied by ``scale``, rounded down."""
    slack: int
    """A bound on all that their sum lacks, by rounding and by the terms left out on both sides."""
    scale: int
    """The integer that stands for one unit."""


def terms(lattice: Plane, n: int, x: int, y: int, precision: int) -> Terms:
    """Return the terms of c(n; x, y), to about ``precision`` binary places of the unit.

    From a precision of 4n on, all terms are listed and are exact.
    """
    span, centre = lattice.span(n, x, y), _mode(lattice, n, 0, 0)
    if precision >= 4 * n or not span:
        exact = [lattice.term(n, x, y, t) for t in span]
        return Terms(span.start, exact, 0, lattice.term(n, 0, 0, centre) if span else 1)

    tolerance = 8 * (n + 1)  # of the order of the rounding errors
    scale = tolerance << precision
    mode = _mode(lattice, n, x, y)
    peak = _scaled(scale, lattice.binomials(n, x, y, mode), lattice.binomials(n, 0, 0, centre))
    point = repeat(n), repeat(x), repeat(y)
    right = _one_side(peak, map(lattice.ratio, *point, range(mode, span[-1])), tolerance)
    inverses = map(lattice.ratio, *point, range(mode - 1, span[0] - 1, -1))
    left = _one_side(peak, ((b, a) for a, b in inverses), tolerance)
    # A term that is i places from the peak has been rounded down i + 1 times, so it lacks less than
    # i + 1. The squares bound the sums of those losses. Each side also omits a tail of terms.
    rounding = (len(left) + 1) ** 2 + (len(right) + 1) ** 2
    return Terms(mode - len(left), [*left[::-1], peak, *right], rounding + 2 * tolerance, scale)


def chamber_bounds(
    lattice: Plane, n: int, u: Point, v: Point, precision: int
) -> tuple[Fraction, Fraction]:
    """Return a lower and an upper bound on K(n; u → v), in units."""
    low = high = Fraction(0)
    for sign, (x, y) in G2.reflections(u, v):
        least, most = _free_bounds(lattice, n, x, y, precision)
        low, high = (low + least, high + most) if sign > 0 else (low - most, high - least)
    return max(low, Fraction(0)), high


@small_cache(4096)
def _free_bounds(
    lattice: Plane, n: int, x: int, y: int, precision: int
) -> tuple[Fraction, Fraction]:
    """Return a lower and an upper bound on c(n; x, y), in units."""
    _, lows, slack, scale = terms(lattice, n, x, y, precision)
    return Fraction(sum(lows), scale), Fraction(sum(lows) + slack, scale)


def _mode(lattice: Plane, n: int, x: int, y: int) -> int:
    """Return the t of the largest term, by bisection: the ratios of the terms decrease."""

    def falls(t: int) -> bool:
        numerator, denominator = lattice.ratio(n, x, y, t)
        return numerator <= denominator

    span = lattice.span(n, x, y)
    return span.start + bisect_left(span[:-1], True, key=falls)


def _scaled(scale: int, over: Iterable[Point], under: Iterable[Point]) -> int:
    """Return ⌊scale · Π C(over) / Π C(under)⌋, using only the factors that do not cancel."""
    numerator, denominator = scale, 1
    for (a, b), (c, d) in zip(over, under):
        for top, bottom in (a, c), (d, b), (c - d, a - b):
            numerator *= perm(top, max(top - bottom, 0))
            denominator *= perm(bottom, max(bottom - top, 0))
    return numerator // denominator


def _one_side(term: int, ratios: Iterable[tuple[int, int]], tolerance: int) -> list[int]:
    """Return the terms on one side of the peak ``term``, each the one before times a ratio.

    The list stops once the remaining terms sum to at most ``tolerance``. No ratio exceeds the one
    before, so a geometric series bounds that remainder. No ratio exceeds 1, so each rounding adds
    less than 1 to the error.
    """
    lows = []
    for error, (numerator, denominator) in enumerate(ratios, 1):
        if term < tolerance and (term + error) * numerator <= tolerance * (denominator - numerator):
            break
        term = term * numerator // denominator
        lows.append(term)
    return lows
