import pytest
from hypothesis import given

from lazyncp.diagrams.forms import links_of
from lazyncp.engine.bijections import bumping, conjugate, height
from tests.definitions import all_braids, any_braid, crossings


@pytest.mark.slow
@given(any_braid(30))
def test_decoding_inverts_encoding(braid):
    links = links_of(braid)
    walk = bumping.encode(links, most_rows=99)
    assert bumping.decode(walk) == (links, {})
    assert conjugate(conjugate(walk)) == walk


def test_every_small_braid_is_recovered_from_a_walk_as_high_as_its_crossing_number():
    for braid in all_braids(5):
        links, rows = links_of(braid), crossings(braid)
        walk = bumping.encode(links, most_rows=rows)
        assert (bumping.decode(walk), height(walk)) == ((links, {}), rows)
        assert rows == 0 or bumping.encode(links, most_rows=rows - 1) is None


@given(any_braid(30))
def test_the_rows_that_are_needed_are_those_of_the_walk(braid):
    links = links_of(braid)
    rows = height(bumping.encode(links, most_rows=99))
    assert bumping.rows_needed(links, most_rows=rows) == rows
    assert rows == 0 or bumping.rows_needed(links, most_rows=rows - 1) is None
