"""Families as sequences: ranks, slices, shards and enumeration."""

import copy
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from more_itertools import take

from lazyncp import (
    Braid,
    TooLargeError,
    braids,
    count,
    matchings,
    nonnesting_partitions,
    partitions,
    rank,
    sample,
    shards,
    unrank,
)

LARGE = [
    partitions(60),
    partitions(60, regular=2),
    partitions(24, k=5, regular=2),
    braids(40, isolated=False),
    matchings(30, regular=3),
    matchings(30, regular=4, perfect=True),
    nonnesting_partitions(60),
    nonnesting_partitions(24, k=5),
    partitions(40, k=None, regular=2),
    matchings(40, k=None, arcs=15),
]


@given(st.sampled_from(LARGE), st.data())
def test_rank_inverts_unrank(family, data):
    position = data.draw(st.integers(0, count(family) - 1))
    assert rank(family, unrank(family, position)) == position


@pytest.mark.parametrize("family", LARGE, ids=repr)
@pytest.mark.slow
def test_a_deep_slice_holds_the_members_with_its_ranks(family):
    start = count(family) // 3
    members = list(family[start : start + 3000])
    assert members[::150] == [unrank(family, start + i) for i in range(0, 3000, 150)]
    assert list(family[start + 2999 : start - 1 : -1]) == members[::-1]
    assert take(3, family[start:]) == members[:3]


def test_families_are_values():
    family = partitions(10**12, regular=2)
    assert family == partitions(10**12, k=3, regular=2) == copy.deepcopy(family)
    assert len({family, partitions(10**12, regular=2), partitions(10**12), braids(5)}) == 3
    assert partitions(5)[:] == partitions(5) != partitions(5)[1:]
    with pytest.raises(AttributeError):
        family.n = 3


@pytest.mark.parametrize("value", [None, 5, "12|3", [[1, 2], [2, 3]], [[1.0]], [1, 2], [[10**12]]])
def test_anything_else_is_simply_not_in_a_family(value):
    assert value not in partitions(3)
    assert value not in braids(1)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: len(partitions(100)), OverflowError, "use count"),
        (lambda: partitions(3)[5], IndexError, "index 5 is out of range.* 5 members"),
        (lambda: partitions(3)[-6], IndexError, "out of range"),
        (lambda: partitions(6000)[10**6000], IndexError, r"about 10\^6000"),
        (lambda: unrank(partitions(3), -1), IndexError, "ranks start at 0"),
        (lambda: unrank(partitions(3), True), TypeError, "rank must be an integer"),
        (lambda: partitions(3)[1.0:], TypeError, "slice bound must be an integer"),
        (lambda: partitions(3)[::0], ValueError, "zero"),
        (lambda: count(5), TypeError, "expected a family"),
        (lambda: rank(partitions(2), Braid(2, [])), TypeError, "expected a partition"),
        (lambda: shards(partitions(3), 0), ValueError, "parts must be at least 1"),
        (lambda: shards(partitions(3), 10**12), TooLargeError, "limit"),
        (lambda: count(partitions(10**12)), TooLargeError, "limit for counting"),
        (lambda: iter(partitions(10**12)), TooLargeError, "limit for enumerating"),
        (lambda: partitions(10**6)[10**9000], TooLargeError, "limit for ranking"),
        (lambda: sample(partitions(10**12)), TooLargeError, "limit for sampling"),
    ],
)
def test_errors_name_their_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_index_with_bounds_reads_its_value_only_once():
    blocks = (block for block in [[1, 3], [2]])
    assert partitions(3).index(blocks, 1, 4) == 2


def test_the_overflow_of_len_names_samples_too():
    with pytest.raises(OverflowError, match=r"count\(family\).*samples\(family\)"):
        random.sample(partitions(30), 2)
