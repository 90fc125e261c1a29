from contextlib import nullcontext
from itertools import product

import pytest
from more_itertools import take

from lazyncp import (
    TooLargeError,
    braids,
    cache_clear,
    cache_info,
    dual,
    matchings,
    nonnesting_partitions,
    partitions,
    sample,
    samples,
    set_memory_budget,
)
from lazyncp.engine.methods import sampling
from lazyncp.engine.methods.plan import Plan
from lazyncp.support.limits import GaveUp
from tests.uniformity import is_uniform


def name_of(family):
    return sampling.plan_for(*family._model.walks[:2]).name


@pytest.mark.parametrize(
    "family",
    [
        partitions(100, k=20),
        nonnesting_partitions(100, k=9),
        matchings(400, k=40, perfect=True),
        partitions(300, k=None, max_nesting=16),
        partitions(10_000, k=None),
    ],
    ids=repr,
)
def test_a_bound_that_many_meet_needs_no_counts_and_no_budget(family):
    members = take(3, samples(family, rng=1))
    assert all(member in family for member in members)
    assert cache_info().coefficients == 0
    cache_clear(), set_memory_budget(0)
    assert take(3, samples(family, rng=1)) == members


@pytest.mark.parametrize(
    "family",
    [
        partitions(6, k=2),
        nonnesting_partitions(7, k=2, blocks=4),
        matchings(8, k=None, perfect=True, max_nesting=2),
        matchings(8, k=2, regular=2),
    ],
    ids=repr,
)
def test_rejecting_those_that_break_a_bound_is_uniform(family, monkeypatch):
    monkeypatch.setattr(sampling, "table_bytes", lambda rules, length: 2**40)
    monkeypatch.setattr(sampling, "BUILDS", [lambda *request: Plan("nothing", 2**40, pytest.fail)])
    methods = [sampling.by_ignoring_bounds, *sampling.METHODS]
    monkeypatch.setitem(sampling.CHOICES, "auto", sampling.Choice(methods))
    assert "bounds" in name_of(family)
    assert is_uniform(take(20 * len(family), samples(family, rng=1)), family)


@pytest.mark.parametrize(
    "family", [partitions(100, k=6), partitions(2000, blocks=3), partitions(3000, k=4)], ids=repr
)
def test_a_bound_that_few_meet_keeps_its_sampler(family):
    samples(family)
    plan = sampling.plan_for(*family._model.walks[:2])
    with pytest.raises(GaveUp) if plan.fallback else nullcontext():
        plan.run(None, False)
    assert plan.last_resort.name in ("the layers of halves", "the path on the table")


@pytest.mark.parametrize("method", ["auto", "path", "halves"])
def test_no_bound_gives_the_samples_of_a_k_that_cannot_bind(method):
    assert sample(partitions(21, k=None), rng=1, method=method) == sample(
        partitions(21, k=11), rng=1, method=method
    )


def test_only_the_draws_of_a_pilot_run_choose_the_sampler_and_never_the_budget():
    family = partitions(200, k=20, singletons=False)
    assert sample(family, rng=1) in family
    set_memory_budget(10**5)
    with pytest.raises(TooLargeError, match="the table of counts"):
        samples(family)


@pytest.mark.parametrize(
    ("family", "method"),
    [
        (partitions(1000), "path"),
        (partitions(1002), "halves"),
        (partitions(4002), "rejection"),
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
    assert all(name_of(family).startswith("the path") for family in fast + small)
    assert name_of(partitions(102, k=2)) == "the cycle lemma"


@pytest.mark.parametrize(
    "family",
    [
        partitions(1000, k=None, max_nesting=2),
        partitions(400, k=30, max_nesting=2, blocks=150, singletons=False),
        matchings(400, k=None, max_nesting=3, perfect=True),
        braids(1000, k=None, max_nesting=2, isolated=False),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_a_small_bound_on_nestings_is_sampled_as_one_on_crossings(family):
    assert sample(family, rng=1) in family
    assert sample(family, rng=1, method="halves") in family
    with pytest.raises(TooLargeError, match='the sampler "path"'):
        sample(family, method="path")


def test_the_dual_of_the_papers_family_gets_the_duals_of_its_members():
    assert sample(partitions(200, k=None, max_nesting=2), rng=1) == dual(
        sample(partitions(200), rng=1)
    )
