import pickle

import pytest
from hypothesis import given, settings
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
from lazyncp.engine import policy

FAMILIES = [partitions(n) for n in (0, 3, 4, 5)] + [
    matchings(6, regular=2),
    matchings(3, perfect=True),
]
bounds = st.none() | st.integers(-9, 9) | st.integers(-60, 60)
slices = st.builds(slice, bounds, bounds, st.sampled_from([None, 1, -1, 2, -2, 3, -5]))


@pytest.mark.parametrize("near", [8, 2000])
@given(
    st.sampled_from(FAMILIES), st.lists(slices, min_size=1, max_size=3), slices, st.integers(-9, 9)
)
@settings(max_examples=250)
def test_slices_of_slices_behave_as_on_a_list(near, family, cuts, other, index):
    """With bounds this small, the nominal size stands in for many of these true ones."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(policy, "NEAR_AN_END", near)
        part, members = family, (everything := list(family))
        for cut in cuts:
            part, members = part[cut], members[cut]
        assert (list(part), len(part), bool(part)) == (members, len(members), bool(members))
        assert [member for member in everything if member in part] == sorted(
            members, key=everything.index
        )
        assert [rank(part, member) for member in members] == list(range(len(members)))
        if -len(members) <= index < len(members):
            assert part[index] == members[index]
        else:
            with pytest.raises(IndexError, match=f"has {len(members)} members"):
                part[index]
        for whole, listed in (family, everything), (family[other], everything[other]):
            assert (part == whole) == (members == listed)
            assert part != whole or hash(part) == hash(whole)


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
    assert cache_info().entries.keys() == {"ends"}
