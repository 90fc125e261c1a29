"""Laws with allowed sizes at large n, against other formulas. The sweeps have the small sizes."""

from collections import Counter
from math import comb, factorial

import pytest

from lazyncp import (
    TooLargeError,
    cache_info,
    count,
    distribution,
    matchings,
    nonnesting_partitions,
    partitions,
    sample,
    set_memory_budget,
)
from lazyncp.engine.counts import size_tuples
from lazyncp.engine.memo import store


@pytest.fixture(autouse=True)
def _no_search_and_no_tally(monkeypatch):
    monkeypatch.setattr("lazyncp.engine.memo.searches.full", lambda *a: pytest.fail("a search"))
    monkeypatch.setattr("lazyncp.Family.__iter__", lambda self: pytest.fail("a tally"))


def by_formula(k, ones, twos, threes):
    """The partitions with so many blocks of each size, by the quotients of factorials."""
    n, blocks = ones + 2 * twos + 3 * threes, ones + twos + threes
    others = 2**twos * 6**threes if k is None else factorial(n - blocks + 1)
    return factorial(n) // (factorial(ones) * factorial(twos) * factorial(threes) * others)


@pytest.mark.parametrize("k", [2, None])
@pytest.mark.parametrize("blocks", [None, 40, 50, 90])
def test_the_laws_of_blocks_of_at_most_three(k, blocks):
    family, law = partitions(100, k=k, allowed_sizes={1, 2, 3}, blocks=blocks), {}
    for threes in range(34):
        for twos in range((100 - 3 * threes) // 2 + 1):
            ones = 100 - 3 * threes - 2 * twos
            if blocks in (None, ones + twos + threes):
                law[(3,) * threes + (2,) * twos + (1,) * ones] = by_formula(k, ones, twos, threes)
    assert distribution(family, "block_sizes") == law
    assert count(family) == sum(law.values())

    of_sizes = {"singletons": lambda s: s.count(1), "blocks": len, "block_sizes": tuple}
    for names in ["singletons"], ["singletons", "blocks"], list(of_sizes):
        expected = Counter()
        for sizes, members in law.items():
            expected[tuple(of_sizes[name](sizes) for name in names)] += members
        assert distribution(family, names) == expected


@pytest.mark.parametrize("k", [2, None])
def test_few_arcs_need_only_a_short_table(k):
    family = partitions(10_000, k=k, allowed_sizes={1, 2, 3}, blocks=9997)
    expected = {9994: by_formula(k, 9994, 3, 0), 9995: by_formula(k, 9995, 1, 1)}
    assert distribution(family, "singletons") == expected
    assert count(family) == sum(expected.values())
    assert cache_info().bytes < 10**5


@pytest.mark.parametrize("statistic", ["singletons", "block_sizes"])
def test_a_small_law_needs_no_budget(statistic):
    set_memory_budget(0)
    assert (
        sum(distribution(partitions(9, k=None, allowed_sizes={1, 2, 3}), statistic).values())
        == 12644
    )


@pytest.mark.parametrize(
    "options",
    [
        {"allowed_sizes": range(1, 11)},
        {"allowed_sizes": range(1, 11), "blocks": 100},
        {"allowed_sizes": {*range(1, 11), 20}, "blocks": 100},
    ],
    ids=str,
)
def test_too_many_tuples_of_sizes_are_refused_before_any_is_listed(options, monkeypatch):
    monkeypatch.setattr(size_tuples.SizeTuples, "__iter__", lambda self: pytest.fail("listed"))
    with pytest.raises(TooLargeError, match=r"the possible sizes .* could take"):
        distribution(partitions(300, k=None, **options), "block_sizes")


def test_tuples_that_were_not_foreseen_stop_at_the_budget(monkeypatch):
    monkeypatch.setattr(size_tuples.SizeTuples, "fewest", lambda self: 0)
    monkeypatch.setattr(store, "LEAST_WORKING_BUDGET", 0)
    set_memory_budget(10**5)
    with pytest.raises(TooLargeError, match=r"the distribution .* outgrew"):
        distribution(partitions(60, k=None, allowed_sizes=range(1, 5)), "block_sizes")


def test_with_k_2_the_crossing_number_needs_only_the_count():
    fuss_catalan = comb(300, 100) // 201
    assert distribution(partitions(300, k=2, allowed_sizes={3}), "crossing_number") == {
        1: fuss_catalan
    }
    family = partitions(300, k=2, allowed_sizes={1, 3})
    assert distribution(family, "crossing_number") == {0: 1, 1: count(family) - 1}
    joint = distribution(family, ("crossing_number", "blocks"))
    assert joint == {(int(b < 300), b): n for b, n in distribution(family, "blocks").items()}


def test_with_k_2_the_genus_is_0_unless_k_bounds_the_nestings():
    for family in partitions(200, k=2), matchings(200, k=2), partitions(99, k=2, allowed_sizes={3}):
        assert distribution(family, "genus") == {0: count(family)}
    with pytest.raises(TooLargeError, match=r"tallied .* without crossings"):
        distribution(nonnesting_partitions(200, k=2), "genus")


@pytest.mark.parametrize("k", [2, None])
def test_one_allowed_size_needs_no_table(k):
    family, given = (
        partitions(4000, k=k, **sizes)
        for sizes in ({"allowed_sizes": {4}}, {"block_sizes": [4] * 1000})
    )
    others = 24**1000 if k is None else factorial(3001)
    assert count(family) == factorial(4000) // (factorial(1000) * others)
    assert sample(family, rng=1) == sample(given, rng=1)
    assert "size table" not in cache_info().entries
