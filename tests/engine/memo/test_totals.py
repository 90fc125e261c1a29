import pytest

from lazyncp import braids, cache_clear, cache_info, count, matchings, partitions
from lazyncp.engine.counts.closed import reflection
from lazyncp.engine.memo import totals
from lazyncp.families.verbs import counts_up_to


def test_ascending_counts_cost_a_few_times_the_last():
    largest = count(partitions(60, k=4))
    alone = cache_info().coefficients
    cache_clear()
    assert [count(partitions(n, k=4)) for n in range(61)][-1] == largest
    assert cache_info().coefficients < 6 * alone


def test_counts_in_any_order_survive_a_small_window(monkeypatch):
    expected = [count(partitions(n)) for n in range(60)]
    cache_clear()
    monkeypatch.setattr(totals.KNOWN, "allowance", 1000)
    for n in 30, 29, 3, 59, 58, 40:
        assert count(partitions(n)) == expected[n]


def test_an_identity_gets_all_its_totals_even_if_few_are_kept(monkeypatch):
    expected = count(matchings(40, k=4)), count(partitions(20, k=4, singletons=False))
    cache_clear()
    monkeypatch.setattr(totals.KNOWN, "allowance", 1000)
    assert (count(matchings(40, k=4)), count(partitions(20, k=4, singletons=False))) == expected


def test_a_loop_over_n_takes_each_total_from_one_iterator(monkeypatch):
    started, original = [], reflection.totals
    monkeypatch.setattr(reflection, "totals", lambda *a: started.append(a) or original(*a))
    sizes = [count(partitions(n)) for n in range(5, 60)]
    assert [count(partitions(n)) for n in range(5, 60)] == sizes
    assert len(started) == 1


@pytest.mark.parametrize(
    "family",
    [matchings(5, k=4, arcs=6000), braids(5, k=4, arcs=10**9), partitions(5, blocks=10**9)],
)
def test_a_quota_that_no_length_reaches_needs_no_build(family):
    assert list(counts_up_to(family)) == [0] * 6
