import pickle
from itertools import chain

import pytest

from lazyncp import (
    Braid,
    Partition,
    braids,
    matchings,
    nonnesting_partitions,
    partitions,
    rank,
    shards,
    unrank,
)


@pytest.mark.parametrize("parts", [1, 7, 250])
@pytest.mark.parametrize("family", [partitions(6), braids(6)[700:3:-3], partitions(0)], ids=repr)
def test_shards_make_up_the_family(family, parts):
    pieces = pickle.loads(pickle.dumps(shards(family, parts)))
    assert len(pieces) == parts
    assert max(map(len, pieces)) - min(map(len, pieces)) <= 1
    assert list(chain(*pieces)) == list(family)


def test_plain_collections_stand_for_members():
    assert {frozenset({1, 3}), frozenset({2})} in partitions(3)
    assert rank(partitions(3), [[2], [3, 1]]) == rank(partitions(3), Partition([[1, 3], [2]]))
    for plain in [(1, 2), (3, 3)], [{1, 2}, {3}], [4, [[1, 2], [3, 3]]]:
        assert unrank(braids(4), rank(braids(4), plain)) == Braid(4, [(1, 2), (3, 3)])


@pytest.mark.parametrize(
    ("family", "value", "message"),
    [
        (partitions(4), [[1, 2, 3]], "3 vertices, not 4"),
        (
            partitions(6),
            [[1, 4], [2, 5], [3, 6]],
            r"3 mutually crossing arcs: \(1, 4\), \(2, 5\), \(3, 6\)$",
        ),
        (
            nonnesting_partitions(6),
            [[1, 6], [2, 5], [3, 4]],
            r"3 mutually nested arcs: \(1, 6\), \(2, 5\), \(3, 4\)$",
        ),
        (partitions(6, k=2), [[1, 4], [2, 5], [3, 6]], r"2 mutually .*: \(1, 4\), \(2, 5\)$"),
        (braids(3, max_nesting=1), [(1, 3), (2, 2)], r"nested arcs: \(1, 3\), \(2, 2\)$"),
        (partitions(3, regular=2), [[1], [2, 3]], r"arc \(2, 3\) is too short"),
        (braids(2, loops=False), [(2, 2)], r"arc \(2, 2\) is a loop"),
        (braids(3, isolated=False), [(1, 3)], "vertex 2 is isolated"),
        (matchings(3), [[1, 2, 3]], "vertex 2 is on two arcs"),
        (partitions(3)[1:], [[1], [2], [3]], "outside the slice"),
        (partitions(3)[:1], [[1, 2, 3]], "outside the slice"),
    ],
)
def test_rank_says_why_something_is_no_member(family, value, message):
    with pytest.raises(ValueError, match=message):
        rank(family, value)


def test_a_test_of_membership_does_not_look_for_the_arcs(monkeypatch):
    monkeypatch.setattr("lazyncp.families.model.largest_crossing", pytest.fail)
    assert [[1, 4], [2, 5], [3, 6]] not in partitions(6)
