import pytest

from lazyncp import TooLargeError, cache_info, count, matchings, partitions
from lazyncp.engine.methods import counting
from lazyncp.families.verbs import counts_up_to
from tests.plain import ALL_RULES, RESTRICTED_RULES, plain_totals


@pytest.mark.parametrize(
    ("family", "name"),
    [
        (partitions(500), "a recurrence"),
        (matchings(500, k=2, regular=4), "a recurrence"),
        (matchings(300, k=4, perfect=True), "the determinant"),
        (matchings(300, k=4), "the determinant (plus idle steps)"),
        (partitions(500, k=None, max_nesting=2), "a recurrence"),
        (partitions(500, k=None), "Bell's triangle"),
        (matchings(500, k=None, regular=3), "the chain"),
        (partitions(500, k=4), "the layers"),
        (matchings(48, regular=13, perfect=True), "the table"),
        (partitions(30, regular=15), "the table"),
    ],
    ids=repr,
)
def test_each_method_serves_its_families(family, name):
    assert counting.plan_for(*family._model.walks[:2]).last_resort.name == name


@pytest.mark.parametrize("rules", ALL_RULES + RESTRICTED_RULES, ids=str)
def test_the_chosen_method_follows_the_plain_recurrence(rules):
    expected = plain_totals(rules, 12)
    assert list(counting.totals_up_to(counting.Walks(rules, 12, 12))) == expected
    assert [counting.total(rules, n) for n in range(12, -1, -1)] == expected[::-1]


def test_a_tiny_family_is_counted_though_its_build_would_not_fit():
    family = matchings(60, k=None, regular=30, perfect=True)
    assert list(family) == [tuple((i, i + 30) for i in range(1, 31))]
    assert count(family) == 1
    with pytest.raises(TooLargeError, match="could take"):
        count(matchings(90, k=None, regular=30, perfect=True))
    assert cache_info().bytes < 10_000


def test_a_range_of_n_is_counted_in_one_lazy_pass():
    count(partitions(40, k=4))
    alone = cache_info().coefficients
    sizes = counts_up_to(partitions(40, k=5, max_nesting=3))
    assert [next(sizes) for _ in range(6)] == [1, 1, 2, 5, 15, 52]
    assert cache_info().coefficients - alone < alone / 10
    assert list(sizes)[-1] == count(partitions(40, k=4, max_nesting=4))
    assert cache_info().coefficients < 2 * alone
