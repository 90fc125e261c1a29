import pickle
from functools import reduce
from operator import getitem

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from more_itertools import take

from lazyncp import (
    TooLargeError,
    braids,
    cache_info,
    count,
    matchings,
    partitions,
    rank,
    sample,
    set_memory_budget,
)

bounds = st.none() | st.integers(-9, 9) | st.integers(-300, 300) | st.integers(-25_000, 25_000)
steps = st.sampled_from([None, 1, -1, 2, -2, 3, -5, 200, -1000, 2001, 10**30, -(10**30)])
slices = st.builds(slice, bounds, bounds, steps)
SIZES = {partitions(n): size for n, size in [(0, 1), (3, 5), (6, 202), (9, 19095), (12, 2877834)]}
SIZES[matchings(3, perfect=True)] = 0


def cut(sequence, cuts):
    return reduce(getitem, cuts, sequence)


@given(st.sampled_from(list(SIZES)), *[st.lists(slices, max_size=3)] * 2, bounds.filter(bool))
@example(partitions(3), [slice(None, None, 5)], [slice(1)], 1)
@example(partitions(6), [slice(None, -1, 3), slice(1, None)], [slice(3, None, 3)], -1)
@settings(max_examples=250)
@pytest.mark.slow
def test_slices_are_sized_indexed_compared_and_hashed_as_ranges(family, cuts, others, position):
    part, ranks = cut(family, cuts), cut(range(SIZES[family]), cuts)
    assert (len(part), bool(part)) == (len(ranks), bool(ranks))
    assert [rank(family, member) for member in take(3, part)] == list(ranks[:3])
    if -len(ranks) <= position < len(ranks):
        assert rank(family, part[position]) == ranks[position]
        assert rank(part, part[position]) == position % len(ranks)
    else:
        with pytest.raises(IndexError, match=f"has {len(ranks)} members"):
            part[position]
    if family:
        nearby = [i % SIZES[family] for i in (position, ranks.start, ranks.start + 1, ranks.stop)]
        assert [family[i] in part for i in nearby] == [i in ranks for i in nearby]
    assert (part == cut(family, others)) == (ranks == cut(range(SIZES[family]), others))
    same = family[ranks[0] :: ranks.step][: len(ranks)] if ranks else family[:0]
    assert (part, hash(part)) == (same, hash(same))


def test_a_long_step_leaves_one_member():
    family = partitions(3)
    assert family[::5] == family[:1] == family[-5::9] != family[::4]
    assert len({family[::5], family[:1], family[-5::9]}) == 1


@pytest.mark.parametrize(
    "family",
    [partitions(500, k=4), matchings(300, k=5, regular=4, arcs=90), braids(300, k=6)],
    ids=repr,
)
def test_both_ends_of_a_family_that_cannot_be_counted(family):
    set_memory_budget(10**7)
    with pytest.raises(TooLargeError):
        count(family)
    head, tail = take(1000, family), take(12, reversed(family))
    assert (family[0], family[999], family[-1], family[-12]) == (
        head[0],
        head[-1],
        tail[0],
        tail[-1],
    )
    assert (list(family[:10]), list(family[990:1000:3])) == (head[:10], head[990::3])
    assert (list(family[-10:]), list(family[10:2:-1])) == (tail[9::-1], head[10:2:-1])
    assert take(3, family[5:-5]) == list(family[5:][:3]) == head[5:8]
    assert (family[1:][-1], family[::-1][2], family[::2][3]) == (tail[0], tail[2], head[6])
    assert (len(family[:10]), len(family[-7:]), rank(family[3:20], head[5])) == (10, 7, 2)
    assert family[:] == family == family[::-1][::-1] != family[:10] == family[0:20][:10]
    assert len({family, family[:], family[:10], family[-10:], family[1:]}) == 4
    assert pickle.loads(pickle.dumps(family[-10:])) == family[-10:]
    assert sample(family[:10], rng=1) in head[:10]
    assert cache_info().entries.keys() == {"search"}


@pytest.mark.parametrize(
    "family",
    [
        partitions(700, k=4),
        matchings(700, k=4),
        partitions(700, blocks=200),
        braids(700, k=6),
        partitions(2100, k=None),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_an_index_with_thirty_digits_needs_no_count(family):
    far = 10**30
    assert rank(family, family[far]) == far
    assert rank(family[::-1], family[-far]) == far - 1
    assert (len(family[: 10**9]), count(family[-far::10])) == (10**9, far // 10)
    assert take(3, family[::1000]) == take(2001, family)[::1000]
    assert list(family[far : far + 3]) == [family[far + i] for i in range(3)]
    assert (family[0] in family[1:], family[-1] in family[1:]) == (False, True)
    assert cache_info().entries.keys() == {"search"}


def test_a_slice_of_a_slice_with_an_open_stop_needs_no_count():
    family = partitions(2000, k=4)
    part = family[::-3][5:]
    assert (part, hash(part), repr(part)) == (same := family[-16::-3], hash(same), repr(same))
    assert family[7:-7:3][2:][::2] == family[13:-7:6]
