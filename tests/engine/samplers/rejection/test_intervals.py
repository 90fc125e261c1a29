from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp.engine.counts.closed.chambers import G2, dimension
from lazyncp.engine.counts.closed.lattices import COINS, DICE
from lazyncp.engine.samplers.rejection import RejectionSampler, intervals
from lazyncp.engine.samplers.rejection.alphabets import alphabet_for
from tests.engine.samplers.rejection.common import (
    planes,
    points,
    seeded,
)


@given(planes, st.integers(0, 300), st.integers(-60, 60), st.integers(-60, 60), st.integers(1, 60))
def test_the_terms_are_bracketed(lattice, n, x, y, precision):
    first, lows, slack, scale = intervals.terms(lattice, n, x, y, precision)
    unit = Fraction(max(lattice.term(n, 0, 0, t) for t in range(n + 1)), scale)
    assert all(low * unit <= lattice.term(n, x, y, t) for t, low in enumerate(lows, first))
    assert lattice.free(n, x, y) <= (sum(lows) + slack) * unit


@pytest.mark.slow
@given(planes, st.integers(0, 150), points, points, st.integers(1, 60))
def test_both_probabilities_are_bracketed_and_at_most_one(lattice, half, u, v, precision):
    def inside(u, v):
        return sum(sign * lattice.free(2 * half, *d) for sign, d in G2.reflections(u, v))

    sampler = RejectionSampler(alphabet_for(lattice, True), 2 * half, 0, seeded())
    keeping = Fraction(inside(u, u), dimension(*u) ** 2 * inside(G2.origin, G2.origin))
    low, high = sampler.keeping_squared(u, precision)
    assert low <= keeping <= min(high, 1)
    low, high = sampler.acceptance_squared(u, v, precision)
    assert low <= Fraction(inside(u, v) ** 2, inside(u, u) * inside(v, v)) <= min(high, 1)


@pytest.mark.parametrize("lattice", [COINS, DICE])
@pytest.mark.parametrize(("x", "y", "precision"), [(0, 0, 1), (5, 3, 10), (40, -20, 60)])
def test_the_slack_has_room_for_each_of_the_three_losses(lattice, x, y, precision):
    """Each bound is generous, so their sum could hold even if one of them were missing."""
    n = 300
    first, lows, slack, scale = intervals.terms(lattice, n, x, y, precision)
    unit = Fraction(max(lattice.term(n, 0, 0, t) for t in range(n + 1)), scale)
    exact = {t: lattice.term(n, x, y, t) / unit for t in lattice.span(n, x, y)}
    left_tail = sum(term for t, term in exact.items() if t < first)
    right_tail = sum(term for t, term in exact.items() if t >= first + len(lows))
    rounded_off = sum(exact[t] - low for t, low in enumerate(lows, first))
    tolerance = scale >> precision
    assert 0 < min(left_tail, right_tail) <= max(left_tail, right_tail) <= tolerance
    assert 0 < rounded_off <= slack - 2 * tolerance


def test_a_tail_is_bounded_from_the_true_term_and_not_from_the_rounded_one():
    true_term, ratio, tolerance = Fraction(199, 100), Fraction(9, 10), 10
    listed = len(intervals._one_side(1, [(9, 10)] * 500, tolerance))
    assert sum(true_term * ratio**i for i in range(listed + 1, 501)) <= tolerance


def test_both_probabilities_divide_each_bound_by_the_opposite_one():
    sampler, u, v = RejectionSampler(alphabet_for(DICE, True), 20, 0, seeded()), (3, 1), (4, 1)
    bounds = {(u, u): (2, 3), (v, v): (11, 13), (u, v): (4, 6), (G2.origin, G2.origin): (5, 7)}
    sampler._bounds = lambda start, end, precision: bounds[start, end]
    squared = dimension(*u) ** 2
    assert sampler.keeping_squared(u, 10) == (2 / (7 * squared), 3 / (5 * squared))
    assert sampler.acceptance_squared(u, v, 10) == (16 / 39, 36 / 22)
