from math import comb

import pytest
from sympy import bell

from lazyncp import TooLargeError, cache_info, count, distribution, partitions, set_memory_budget
from lazyncp.engine.counts.size_table import Weights, build_size_table, size_table_bytes
from tests.plain import METER


@pytest.mark.parametrize("size", [3, 4, 7])
def test_equal_noncrossing_blocks_are_counted_by_the_fuss_catalan_numbers(size):
    for b in [*range(8), 200]:
        family = partitions(size * b, k=2, allowed_sizes={size})
        assert count(family) == comb(size * b, b) // ((size - 1) * b + 1)
        assert count(partitions(size * b, k=2, block_sizes=[size] * b)) == count(family)
        assert not partitions(size * b + 1, k=2, allowed_sizes={size})


@pytest.mark.parametrize("sizes", [{1, 2, 3}, {3, 5}, range(2, 13, 2), {1, 4, 6}], ids=str)
def test_with_no_bound_the_law_of_the_blocks_is_sympys_bell_polynomial(sizes):
    weights = [int(size in sizes) for size in range(1, 13)]
    expected = {b: ways for b in range(1, 13) if (ways := bell(12, b, weights))}
    family = partitions(12, k=None, allowed_sizes=sizes)
    assert (count(family), distribution(family, "blocks")) == (sum(expected.values()), expected)
    for b in range(1, 13):
        assert count(partitions(12, k=None, allowed_sizes=sizes, blocks=b)) == expected.get(b, 0)


def test_a_loop_over_n_extends_one_table():
    largest = count(partitions(60, k=2, allowed_sizes={1, 3}))
    alone = cache_info().coefficients
    counts = [count(partitions(n, k=2, allowed_sizes={1, 3})) for n in range(4, 81)]
    assert counts[60 - 4] == largest
    assert cache_info().coefficients < 2 * alone


@pytest.mark.parametrize("is_noncrossing", [True, False])
@pytest.mark.parametrize("sizes", [(3,), (3, 5), range(1, 4), range(2, 201, 2)], ids=str)
def test_the_prediction_is_low_but_not_far_off(sizes, is_noncrossing):
    for weights in {
        Weights(sizes, is_noncrossing, by_blocks) for by_blocks in (True, is_noncrossing)
    }:
        size = build_size_table(weights, 200, METER, None).size
        assert 0.3 < size_table_bytes(weights, 200) / size < 1.2


def test_a_table_past_the_budget_is_refused():
    set_memory_budget(10**6)
    with pytest.raises(TooLargeError, match=r"the table of counts .* could take"):
        count(partitions(1000, k=2, allowed_sizes=range(1, 4)))
