"""The families against published terms, and their arguments."""

import json
from math import comb
from pathlib import Path

import pytest

from lazyncp import (
    braids,
    cache_info,
    count,
    matchings,
    nonnesting_partitions,
    partitions,
    rank,
    sample,
    samples,
    set_memory_budget,
    unrank,
)

OEIS = json.loads((Path(__file__).parents[1] / "oeis.json").read_text())


@pytest.mark.parametrize(
    ("sequence", "family"),
    [
        ("A108304", partitions),
        ("A108304", nonnesting_partitions),
        ("A108304", lambda n: braids(max(n - 1, 0))),
        ("A108307", lambda n: partitions(n + 1, regular=2)),
        ("A108307", lambda n: braids(n, loops=False)),
        ("A108307", lambda n: braids(n, isolated=False)),
        ("A108305", lambda n: partitions(n, k=4)),
        ("A192126", lambda n: partitions(n, k=5)),
        ("A192126", lambda n: nonnesting_partitions(n, k=5)),
        ("A192855", lambda n: partitions(n + 1, k=4, regular=2)),
        ("A192855", lambda n: braids(n, k=4, loops=False)),
        ("A000108", lambda n: partitions(n, k=2)),
        ("A000108", lambda n: matchings(2 * n, k=2, perfect=True)),
        ("A001006", lambda n: partitions(n + 1, k=2, regular=2)),
        ("A001006", lambda n: matchings(n, k=2)),
        ("A004148", lambda n: partitions(n + 1, k=2, regular=3)),
        ("A004148", lambda n: matchings(n, k=2, regular=2)),
        ("A049401", matchings),
        ("A007578", lambda n: matchings(n, k=4)),
        ("A005700", lambda n: matchings(2 * n, perfect=True)),
    ],
)
def test_the_counts_are_the_published_ones(sequence, family):
    assert [count(family(n)) for n in range(len(OEIS[sequence]))] == OEIS[sequence]


def test_a_large_count_against_a_closed_form():
    assert count(partitions(3000, k=2)) == comb(6000, 3000) // 3001


@pytest.mark.parametrize(
    "family",
    [
        partitions(1200),
        braids(1200, loops=False),
        braids(1200, isolated=False),
        nonnesting_partitions(1200),
        partitions(1200, k=2),
        partitions(1200, k=2, regular=2),
        partitions(1200, k=2, regular=3),
        matchings(1200, k=2),
        matchings(1200, k=2, regular=2),
        matchings(1200, k=2, perfect=True),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_the_fast_families_need_no_table(family):
    set_memory_budget(0)
    member = sample(family, rng=1, method="path")
    assert unrank(family, rank(family, member)) == member
    assert cache_info().coefficients < 3 * 8 * family.n


@pytest.mark.parametrize(
    "family",
    [
        matchings(10**12 + 1, perfect=True),
        matchings(5000, perfect=True, regular=1252),
        matchings(5000, k=9, perfect=True, regular=10**30),
        matchings(5000, k=2, perfect=True, regular=2),
        braids(5001, k=2, loops=False, isolated=False),
    ],
    ids=repr,
)
def test_an_empty_family_is_empty_at_once(family):
    assert (count(family), len(family), bool(family), list(family)) == (0, 0, False, [])
    assert list(family[:]) == []
    with pytest.raises(ValueError, match="empty"):
        samples(family)
    with pytest.raises(IndexError, match="0 members"):
        family[0]


@pytest.mark.slow
def test_enormous_bounds_cost_no_more_than_the_largest_that_matter():
    assert count(partitions(12, k=10**30)) == 4213597  # the Bell number
    assert count(partitions(12, k=7)) == 4213597
    assert cache_info().entries["totals"] == 1
    assert count(partitions(5000, k=10**30, regular=10**30)) == 1
    assert len(list(partitions(300, regular=298))) == count(partitions(300, regular=298)) == 5


@pytest.mark.parametrize("maker", [partitions, braids, matchings, nonnesting_partitions])
@pytest.mark.parametrize(
    ("n", "options", "error", "message"),
    [
        (-1, {}, ValueError, "n must be at least 0, not -1"),
        (5.0, {}, TypeError, "n must be an integer, not the float 5.0"),
        (True, {}, TypeError, "n must be an integer, not the bool True"),
        ("5", {}, TypeError, "n must be an integer"),
        (5, {"k": float("inf")}, TypeError, "not the float inf; for no bound, pass k=None"),
        (5, {"k": 1}, ValueError, "k must be at least 2"),
    ],
)
def test_bad_arguments(maker, n, options, error, message):
    with pytest.raises(error, match=message):
        maker(n, **options)


def test_bad_options():
    with pytest.raises(ValueError, match="regular must be at least 1"):
        partitions(5, regular=0)
    with pytest.raises(TypeError, match="loops must be True or False"):
        braids(5, loops="no")
