from itertools import combinations

import pytest
from sympy.utilities.iterables import partitions as integer_partitions

from lazyncp.engine.counts import size_tuples
from lazyncp.engine.counts.size_tuples import SizeTuples

SIZES = [
    *(sizes for number in (1, 2, 3, 4) for sizes in combinations([1, 2, 3, 5, 6, 9], number)),
    *[range(1, 5), range(2, 14), range(3, 12, 2), range(2, 20, 4)],
]


def all_tuples(n):
    for repeats in integer_partitions(n):
        yield tuple(sorted((s for s in repeats for _ in range(repeats[s])), reverse=True))


@pytest.mark.parametrize("n", [1, 12, 17])
def test_the_tuples_and_their_number_are_those_of_sympys_integer_partitions(n):
    everything = sorted(all_tuples(n))
    for sizes in SIZES:
        allowed = [each for each in everything if set(each) <= set(sizes)]
        for blocks in None, *range(1, n // sizes[0] + 1):
            expected = [each for each in allowed if blocks in (None, len(each))]
            tuples = SizeTuples(n, sizes, blocks)
            assert (sorted(tuples), tuples.fewest()) == (expected, len(expected)), tuples


@pytest.mark.parametrize("blocks", [None, 8])
def test_with_little_work_the_number_is_too_low_and_never_too_high(blocks, monkeypatch):
    monkeypatch.setattr(size_tuples, "_MOST_ADDITIONS", 30)
    tuples = SizeTuples(30, (1, 2, 3, 5, 6, 9, 11), blocks)
    assert 0 < tuples.fewest() < len(list(tuples))


def test_even_sizes_are_not_tried_for_an_odd_sum():
    assert list(SizeTuples(203, (*range(2, 101, 2), 201), None)) == [(201, 2)]


def test_a_tuple_may_be_longer_than_pythons_stack():
    assert list(SizeTuples(6001, (1, 2, 3), 2001)) == [
        (3,) * 1999 + (2, 2),
        (3,) * 2000 + (1,),
    ]
