import pytest
from sympy.functions.combinatorial.numbers import stirling

from lazyncp import (
    TooLargeError,
    braids,
    cache_info,
    count,
    distribution,
    nonnesting_partitions,
    partitions,
)

ROW = {blocks: stirling(120, blocks) for blocks in range(1, 121)}


@pytest.mark.parametrize(
    "family",
    [
        lambda b: partitions(120, k=None, blocks=b),
        lambda b: partitions(120, k=61, blocks=b),
        lambda b: nonnesting_partitions(120, k=None, blocks=b),
        lambda b: partitions(150, k=None, regular=31, blocks=b + 30),
        lambda b: braids(119, k=None, arcs=120 - b),
        lambda b: braids(120, k=None, loops=False, arcs=120 - b),
    ],
)
def test_the_counts_are_those_of_sympy_and_need_no_chain(family):
    assert all(count(family(b)) == ROW[b] for b in (1, 2, 7, 59, 60, 61, 62, 110))
    assert cache_info().coefficients == 0
    assert all(count(family(b)) == ROW[b] for b in (117, 120))


def test_so_is_the_law_of_the_blocks():
    for family in partitions(120, k=None), nonnesting_partitions(120, k=61):
        assert distribution(family, "blocks") == ROW
    by_arcs = {120 - blocks: members for blocks, members in ROW.items()}
    for family in partitions(150, k=None, regular=31), braids(119, k=None):
        assert distribution(family, "arcs") == by_arcs
    assert cache_info().coefficients == 0


def test_what_is_hopeless_is_refused():
    with pytest.raises(TooLargeError, match="could take"):
        count(partitions(10**6, k=None, blocks=500_000))
    with pytest.raises(TooLargeError, match="the table of counts"):
        distribution(partitions(10**5, k=None), "blocks")
