import pytest
from more_itertools import set_partitions

from lazyncp import (
    Partition,
    TooLargeError,
    cache_info,
    count,
    distribution,
    partitions,
    rank,
    sample,
)
from lazyncp.engine.conditions.sizes import AllowedSizes, GivenSizes
from lazyncp.engine.walks.search import Completions, Search
from tests.engine.conditions.common import check_can_finish_is_exact
from tests.plain import peak_of


@pytest.mark.parametrize("blocks", [None, 2, 3, 5])
@pytest.mark.parametrize(
    "sizes", [(2,), (1, 3), (3, 4), (2, 5), range(1, 4), range(1, 7, 2)], ids=str
)
def test_can_finish_is_exact_for_allowed_sizes(sizes, blocks):
    check_can_finish_is_exact(AllowedSizes(7, sizes, blocks), 7)


@pytest.mark.parametrize("sizes", [(7,), (4, 3), (3, 2, 2), (3, 2, 1, 1), (5, 1, 1)], ids=str)
def test_can_finish_is_exact_for_given_sizes(sizes):
    check_can_finish_is_exact(GivenSizes(sizes), 7)


@pytest.mark.parametrize(("least", "most"), [(3, 3), (1, 3), (2, 4), (3, 9)])
@pytest.mark.slow
def test_the_members_are_those_of_more_itertools(least, most):
    theirs = set_partitions(range(1, 10), min_size=least, max_size=most)
    ours = list(partitions(9, k=None, allowed_sizes=range(least, most + 1)))
    assert sorted(ours) == sorted(map(Partition, theirs))


def test_twelve_people_in_groups_of_three():
    counts = [count(partitions(12, k=k, allowed_sizes={3})) for k in (None, 5, 4, 3, 2)]
    law = distribution(partitions(12, k=None, block_sizes=[3] * 4), "crossing_number")
    assert counts == [15_400, 15_400, 15_400 - law[4], 6403, 55]


@pytest.mark.parametrize("k", [2, 3, None])
@pytest.mark.parametrize(
    "options",
    [
        {"allowed_sizes": {3, 5}},
        {"allowed_sizes": range(1, 4), "blocks": 35},
        {"allowed_sizes": range(2, 10**30, 2)},
        {"block_sizes": (1, 2, 3, 9) * 6},
    ],
    ids=str,
)
def test_both_ends_of_a_large_family_are_found_without_dead_ends(k, options):
    family = partitions(90, k=k, **options)
    for part in family[:20], family[::-1][:20]:
        assert [rank(part, member) for member in part][-1] == 19
    assert cache_info().bytes < 10_000_000


@pytest.mark.slow
def test_a_search_counts_the_bytes_of_its_notes():
    rules, length, _ = partitions(120, k=2, allowed_sizes={2, 3}, blocks=58)._model.walks
    known = Completions(rules, lambda size: None)
    peak = peak_of(lambda: Search(known, length, backward=False).count_up_to(10**6))
    assert 0.7 < known.size / peak < 1.6


@pytest.mark.parametrize(("sizes", "is_advised"), [({3}, False), ({1, 2, 3}, True)])
def test_a_refused_sample_suggests_a_filter_if_singletons_are_allowed(sizes, is_advised):
    with pytest.raises(TooLargeError, match=r"could take .*explain") as refusal:
        sample(partitions(99, allowed_sizes=sizes))
    assert ("filter a stream" in str(refusal.value)) == is_advised
    with pytest.raises(TooLargeError, match="with k=None or k=2"):
        count(partitions(99, allowed_sizes=sizes))
