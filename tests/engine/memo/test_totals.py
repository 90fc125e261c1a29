import pytest

from lazyncp import cache_clear, cache_info, count, matchings, partitions
from lazyncp.engine import policy
from lazyncp.engine.memo import totals
from tests.plain import ALL_RULES, RESTRICTED_RULES, plain_totals


def test_ascending_counts_cost_a_few_times_the_last():
    largest = count(partitions(60, k=4))
    alone = cache_info().coefficients
    cache_clear()
    assert [count(partitions(n, k=4)) for n in range(61)][-1] == largest
    assert cache_info().coefficients < 6 * alone


def test_counts_in_any_order_survive_a_small_window(monkeypatch):
    expected = [count(partitions(n)) for n in range(60)]
    monkeypatch.setattr(policy, "RECENT_TOTALS", 200)
    cache_clear()
    for n in 30, 29, 3, 59, 58, 40:
        assert count(partitions(n)) == expected[n]


@pytest.mark.parametrize("rules", ALL_RULES + RESTRICTED_RULES, ids=str)
def test_the_chosen_method_follows_the_plain_recurrence(rules):
    expected = plain_totals(rules, 12)
    assert list(totals.count_each_length(rules, 12)) == expected
    assert [totals.count_walks(rules, n) for n in range(12, -1, -1)] == expected[::-1]


def test_an_identity_gets_all_its_totals_even_if_few_are_kept(monkeypatch):
    expected = count(matchings(40, k=4)), count(partitions(20, k=4, singletons=False))
    monkeypatch.setattr(policy, "RECENT_TOTALS", 100)
    cache_clear()
    assert (count(matchings(40, k=4)), count(partitions(20, k=4, singletons=False))) == expected
