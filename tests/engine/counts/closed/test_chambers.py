import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp.engine.counts.closed.chambers import A1, G2, dimension
from tests.plain import HEXAGON

coordinates = st.integers(-16, 16)


def test_the_groups_have_their_orders():
    assert (len(A1.symmetries), len(G2.symmetries)) == (2, 12)
    assert set(G2.steps) == {(0, 0), *HEXAGON}


@given(coordinates, coordinates)
@pytest.mark.slow
def test_the_dimension_is_harmonic(x, y):
    assert sum(dimension(x + dx, y + dy) for dx, dy in HEXAGON) == 6 * dimension(x, y)
