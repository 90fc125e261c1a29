from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp.engine.counts.closed.chambers import G2, dimension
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
def test_the_acceptance_is_bracketed_and_at_most_one(lattice, half, u, v, precision):
    def inside(u, v):
        return sum(sign * lattice.free(2 * half, *d) for sign, d in G2.reflections(u, v))

    exact = Fraction(inside(u, v), dimension(*u) * dimension(*v) * inside(G2.origin, G2.origin))
    sampler = RejectionSampler(alphabet_for(lattice, True), 2 * half, 0, seeded())
    low, high = sampler.acceptance(u, v, precision)
    assert low <= exact <= min(high, 1)
