import gc
import tracemalloc
from functools import partial

import pytest
from more_itertools import take

from lazyncp import (
    TooLargeError,
    braids,
    cache_clear,
    cache_info,
    count,
    distribution,
    matchings,
    nonnesting_partitions,
    partitions,
    sample,
    samples,
    set_memory_budget,
    shards,
)
from lazyncp.engine.memo import store
from lazyncp.engine.methods import sampling

TABLE = "the table of counts"


@pytest.mark.parametrize(
    "family",
    [
        partitions(5000, k=6),
        partitions(5000, k=30),
        partitions(5000, regular=40),
        nonnesting_partitions(5000, k=6),
        matchings(1000, regular=30, perfect=True),
        braids(10**5, loops=False, isolated=False),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_a_table_past_the_budget_is_refused_but_iteration_works(family):
    for verb in count, sample, samples, len:
        with pytest.raises(TooLargeError, match=r"could take .* the memory budget is 1 GiB"):
            verb(family)
    assert cache_info().coefficients == 0
    assert all(member in family for member in take(3, family))


@pytest.mark.parametrize(
    ("verb", "family", "cause"),
    [
        (lambda family: family[10**400], partitions(400, k=4), TABLE),
        (lambda family: family[10**4000], partitions(3000, k=None), TABLE),
        (lambda family: sample(family, method="path"), matchings(900), 'the sampler "path"'),
        (count, partitions(2000, k=4), TABLE),
        (count, partitions(100_000, k=400), TABLE),
        (count, partitions(100_000, k=None), TABLE),
        (count, matchings(1000, k=80, regular=4), TABLE),
        (sample, matchings(10**6, k=2, regular=9), 'the sampler "halves"'),
        (lambda family: distribution(family, "blocks"), partitions(3000), TABLE),
        (lambda family: distribution(family, "nesting_number"), matchings(9000), TABLE),
    ],
)
def test_a_refusal_names_its_method_and_the_bytes_and_tries_no_other_verb(
    verb, family, cause, monkeypatch
):
    monkeypatch.setattr(sampling, "_passes_pilot_run", pytest.fail)
    pointer = r"explain\(family(, statistic)?\)[\w ,]*"
    message = rf"^{cause} for this family could take [\d.]+ .iB .* budget is 1 GiB; [^;]*{pointer}$"
    with pytest.raises(TooLargeError, match=message):
        verb(family)
    assert (cache_info().coefficients, cache_info().entries) == (0, {})


@pytest.mark.parametrize("verb", [count, iter, lambda family: family[0]])
def test_a_limit_on_n_points_to_explain_too(verb):
    with pytest.raises(TooLargeError, match=r"the limit .* not 2000000\. lazyncp.explain"):
        verb(partitions(2 * 10**6))


def test_shards_are_refused_where_their_ranks_would_be():
    with pytest.raises(TooLargeError, match="limit for ranking"):
        shards(partitions(10**6), 2)


def test_a_larger_budget_admits_a_larger_table():
    family = partitions(30, k=4)
    set_memory_budget(10_000)
    with pytest.raises(TooLargeError, match=r"could take [\d.]+ KiB.*set_memory_budget"):
        count(family)
    set_memory_budget(10**7)
    assert count(family) > count(partitions(30))


@pytest.mark.parametrize(
    ("verb", "family"),
    [
        (count, partitions(130, k=4)),
        (lambda family: family[10**70], partitions(100, regular=3)),
        (partial(sample, rng=1, method="halves"), partitions(150, k=5)),
        (lambda family: distribution(family, "blocks"), partitions(90)),
    ],
    ids=["count", "unrank", "halves", "distribution"],
)
def test_a_build_that_was_not_foreseen_stops_at_the_budget(verb, family, monkeypatch):
    expected = verb(family)
    monkeypatch.setattr("lazyncp.support.memory.Meter.expect", lambda self, size: None)
    monkeypatch.setattr(store, "LEAST_WORKING_BUDGET", 0)
    cache_clear(), set_memory_budget(500_000)
    message = rf"^({TABLE}|the sampler \S+|the search) .* outgrew .*set_memory_budget.*explain"
    with pytest.raises(TooLargeError, match=message):
        verb(family)
    assert cache_info().bytes <= 500_000
    set_memory_budget(2**30)
    assert verb(family) == expected


@pytest.mark.slow
def test_a_refusal_does_not_keep_the_unfinished_build_alive(monkeypatch):
    monkeypatch.setattr("lazyncp.support.memory.Meter.expect", lambda self, size: None)
    monkeypatch.setattr(store, "LEAST_WORKING_BUDGET", 0)
    set_memory_budget(3_000_000)
    count(partitions(90, k=4))
    tracemalloc.start()
    with pytest.raises(TooLargeError) as refusal:
        partitions(90, k=4)[10**80]
    gc.collect()
    held, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert refusal.value.__traceback__
    assert held < peak / 3 > 500_000


def test_a_larger_budget_is_advised_only_if_a_machine_may_have_it():
    with pytest.raises(TooLargeError, match=r"could take [\d.]{,5} GiB.*set_memory_budget"):
        count(partitions(900, k=4))
    with pytest.raises(TooLargeError, match=r"TiB.*; take a smaller family\. lazyncp"):
        count(partitions(20_000, k=4))


def test_a_deep_rank_of_small_blocks_points_to_matchings():
    family = partitions(200, allowed_sizes={1, 2})
    for ask in lambda: family[10**100], lambda: family.index(sample(family, rng=1)):
        with pytest.raises(TooLargeError, match=r"use matchings\(\)"):
            ask()
    with pytest.raises(TooLargeError, match=r"take a smaller family\. lazyncp"):
        partitions(200, k=2, allowed_sizes={1, 2, 3})[10**60]
