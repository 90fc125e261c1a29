from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from more_itertools import is_sorted

from lazyncp.engine.counts.closed.chambers import G2
from lazyncp.engine.counts.closed.lattices import COINS, DICE, Line
from tests.plain import free_layer

lattices = st.sampled_from([COINS, DICE, Line(0), Line(1), Line(2)])
planes = st.sampled_from([COINS, DICE])
sizes, coordinates = st.integers(1, 14), st.integers(-16, 16)


def plain(lattice, n, x, y, offsets=((0, 0),)):
    layer = free_layer(lattice.chamber.rows, lattice.idles, n)
    y = y if lattice.chamber is G2 else 0
    return [layer[x + dx, y + dy] for dx, dy in offsets]


@given(lattices, sizes, coordinates, coordinates)
@pytest.mark.slow
def test_the_sum_counts_free_walks(lattice, n, x, y):
    assert [lattice.free(n, x, y)] == plain(lattice, n, x, y)


@pytest.mark.parametrize("lattice", [COINS, DICE, Line(0), Line(1), Line(2)])
@pytest.mark.parametrize("n", [1, 2, *(pytest.param(n, marks=pytest.mark.slow) for n in (5, 9))])
def test_the_relations_hold_at_every_point(lattice, n):
    for x in range(-n - 3, n + 4):
        for y in range(-n - 3, n + 4):
            above = plain(lattice, n, x, y, lattice.descend_from)
            assert [lattice.descend(n, x, y, above)] == plain(lattice, n - 1, x, y)
            try:
                grown = lattice.grow(n, x, y, plain(lattice, n, x, y, lattice.grow_from))
            except ZeroDivisionError:
                assert max(abs(x), abs(x + y)) > n
            else:
                assert [grown] == plain(lattice, n, x, y, [lattice.grow_to])


@pytest.mark.slow
@given(planes, st.integers(0, 40), coordinates, coordinates)
def test_the_terms_are_log_concave(lattice, n, x, y):
    ratios = [Fraction(*lattice.ratio(n, x, y, t)) for t in lattice.span(n, x, y)[:-1]]
    assert is_sorted(ratios, reverse=True)
