"""The functions that ``docs/recipes.md`` defines, tested further than the page does."""

import doctest
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from more_itertools import take

from lazyncp import partitions
from tests.test_manual import page
from tests.uniformity import is_uniform

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def recipes():
    names = {}
    for example in doctest.DocTestParser().get_examples(page("recipes.md")):
        if example.source.startswith(("from ", "def ", "@")):
            exec(example.source, names)
    return names


def is_connected(p):
    """No proper interval of the elements is a union of blocks."""
    intervals = (range(i, j) for i in range(1, p.n + 1) for j in range(i + 1, p.n + 2))
    return not any(
        all((block[0] in part) == (v in part) for block in p for v in block)
        for part in intervals
        if len(part) < p.n
    )


def test_each_connected_partition_is_a_component_equally_often(recipes):
    seen = Counter(each for p in partitions(9) for each in recipes["components"](p, 7))
    assert seen.keys() == set(filter(is_connected, partitions(7)))
    assert len(set(seen.values())) == 1


@pytest.mark.parametrize("n", [1, 2, 3, 6])
def test_the_stream_of_connected_partitions(recipes, n):
    members = list(filter(is_connected, partitions(n)))
    drawn = take(15 * len(members), recipes["connected_partitions"](n, rng=1))
    assert set(drawn) == set(members)
    assert n < 4 or is_uniform(drawn, members)


@given(st.data())
def test_the_strategy_gives_3_noncrossing_partitions(recipes, data):
    p = data.draw(recipes["some_partitions"]())
    assert p in partitions(p.n)
