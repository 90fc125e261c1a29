import pytest
from sympy import bell

from lazyncp import braids, cache_info, count, partitions, sample
from lazyncp.families.verbs import counts_up_to


def test_long_arcs_without_a_bound_leave_a_bell_number():
    assert count(partitions(300, k=None, regular=200)) == bell(101)
    assert count(partitions(300, k=102, regular=200)) == bell(101)
    assert count(braids(100, k=None, loops=False)) == bell(100)


@pytest.mark.parametrize("blocks", [None, 0, 2, 4, 5, 7])
def test_sizes_that_are_too_small_for_any_arc(blocks):
    families = [partitions(n, k=None, regular=5, blocks=blocks) for n in range(11)]
    assert list(counts_up_to(families[-1])) == [sum(1 for _ in family) for family in families]


@pytest.mark.parametrize(
    "family", [partitions(5000, k=None, regular=40), braids(5000, k=None, loops=False)], ids=repr
)
def test_a_sample_needs_no_counts(family):
    assert sample(family, rng=1) in family
    assert cache_info().coefficients == 0
