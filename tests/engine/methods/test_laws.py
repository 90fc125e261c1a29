from collections import Counter

import pytest

from lazyncp import (
    TooLargeError,
    cache_info,
    count,
    distribution,
    nonnesting_partitions,
    partitions,
    set_memory_budget,
)
from tests.definitions import STATISTICS


def test_a_distribution_is_computed_once_and_each_caller_gets_a_copy():
    distribution(partitions(6), "blocks").clear()
    computed = cache_info().coefficients
    assert distribution(partitions(6), "blocks") == Counter(map(len, partitions(6)))
    assert cache_info().coefficients == computed


@pytest.mark.parametrize("statistic", ["blocks", "singletons"])
def test_one_pass_serves_all_values(statistic):
    family = partitions(24, regular=3)
    tally = distribution(family, statistic)
    assert "totals" not in cache_info().entries
    assert sum(tally.values()) == count(family)


def test_a_distribution_that_would_not_fit_is_refused():
    set_memory_budget(100_000)
    with pytest.raises(TooLargeError, match=r"the table of counts .*explain"):
        distribution(partitions(1000, k=2), "blocks")


def test_a_small_bound_on_nestings_has_the_laws_of_one_on_crossings():
    for statistic in "blocks", "singletons":
        law = distribution(partitions(80, k=None, max_nesting=2), statistic)
        assert law == distribution(partitions(80), statistic)


@pytest.mark.parametrize(
    ("family", "statistic"),
    [
        (partitions(3000, k=2), "number_of_crossings"),
        (partitions(3000, k=None, max_nesting=1), "number_of_nestings"),
        (nonnesting_partitions(3000, k=2), "number_of_nestings"),
        (partitions(300, k=2, allowed_sizes={3}), "number_of_crossings"),
    ],
    ids=str,
)
def test_a_statistic_that_the_bounds_make_zero_costs_only_the_count(family, statistic, monkeypatch):
    monkeypatch.setattr("lazyncp.engine.counts.pairs.law", pytest.fail)
    assert distribution(family, statistic) == {0: count(family)}


@pytest.mark.parametrize("k", [2, 3, None])
def test_very_long_arcs_have_the_laws_of_a_short_family(k):
    names = "arcs", "number_of_nestings", "number_of_crossings"
    short = Counter(
        tuple(STATISTICS[name](p) for name in names) for p in partitions(12, k=k, regular=7)
    )
    assert distribution(partitions(3000, k=k, regular=2995), names) == short
