from functools import partial
from itertools import product
from pathlib import Path

import pytest

import lazyncp
from lazyncp import (
    braids,
    matchings,
    nonnesting_partitions,
    partitions,
    sample,
)
from lazyncp.engine import policy


def sampler_of(family, method="auto"):
    model = family._model
    return policy.sampler_for(model.simplified, model.length, model.n, method)


@pytest.mark.parametrize(
    ("family", "method"),
    [
        (partitions(1000), "path"),
        (partitions(1001), "halves"),
        (partitions(4001), "rejection"),
        (partitions(100, k=2), "path"),
        (matchings(2000, k=2, regular=2), "halves"),
        (partitions(100, k=4), "path"),
        (partitions(230, k=4), "halves"),
        (partitions(24, blocks=8), "path"),
        (partitions(173, blocks=57), "halves"),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_auto_gives_the_members_of_the_documented_method(family, method):
    assert sample(family, rng=1) == sample(family, rng=1, method=method)


def test_small_and_fast_families_are_sampled_by_the_lazy_walk():
    fast = [partitions(1000, regular=2), nonnesting_partitions(1000), braids(1000, isolated=False)]
    small = [
        family
        for k, regular, flag in product([2, 3, 4], [1, 2], [True, False])
        for family in [
            partitions(100, k=k, regular=regular),
            matchings(100, k=k, regular=regular, perfect=flag),
            braids(100, k=k, loops=flag, isolated=False),
        ]
    ]
    assert set(map(sampler_of, fast + small)) == {"cached path"}
    assert sampler_of(partitions(101, k=2)) == "cycle"


@pytest.mark.parametrize(
    ("family", "method"),
    [
        (partitions(500), "lattice"),
        (matchings(500, k=2, regular=4), "long arcs"),
        (matchings(500, k=4, perfect=True), "determinant"),
        (partitions(500, k=4), "layers"),
        (matchings(48, regular=13, perfect=True), "table"),
        (partitions(30, regular=15), "table"),
    ],
    ids=repr,
)
def test_each_method_of_counting_serves_its_families(family, method):
    assert policy.counting_method(family._model.simplified, family._model.length) == method


@pytest.mark.parametrize(
    ("family", "deep", "shallow"),
    [
        (partitions(2000), 10**200, 10**30),
        (partitions(2000, k=4), 10**400, 10**100),
        (partitions(2000, blocks=3), 10**300, 10**9),
        (matchings(2000, arcs=3), 10**15, 10**6),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_a_search_serves_the_indices_with_few_digits(family, deep, shallow):
    is_deep = partial(policy.is_deep, family._model.simplified, family._model.length)
    assert (is_deep(deep.bit_length()), is_deep(shallow.bit_length())) == (True, False)


@pytest.mark.parametrize("index", [5000, 20_000, 90_000])
def test_a_member_at_a_deep_index_of_a_small_family_is_ranked_without_a_search(index, monkeypatch):
    family = partitions(10)
    monkeypatch.delattr("lazyncp.engine.memo.searches.index_of")
    assert lazyncp.rank(family, family[index]) == index


def test_a_build_waits_for_a_few_walks_for_its_own_cost_and_for_room():
    worthwhile = partial(policy.is_worthwhile, length=99, size=1000)
    assert [worthwhile(spent, budget=2000, build_cost=0) for spent in (300, 301)] == [False, True]
    assert [worthwhile(spent, budget=2000, build_cost=900) for spent in (900, 901)] == [False, True]
    assert not worthwhile(10**9, budget=1999, build_cost=0)


def test_only_the_memo_touches_the_store():
    package = Path(lazyncp.__file__).parent
    users = {
        file.parent.name for file in package.rglob("*.py") if "STORE." in file.read_text("utf-8")
    }
    assert users == {"memo"}
