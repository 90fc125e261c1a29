import random
from inspect import isgenerator

import pytest
from more_itertools import take

from lazyncp import (
    TooLargeError,
    cache_clear,
    cache_info,
    explain,
    matchings,
    partitions,
    sample,
    samples,
    set_memory_budget,
)


@pytest.mark.parametrize("method", ["auto", "path", "halves", "rejection"])
@pytest.mark.parametrize("n", [0, 1, 2, 30])
def test_a_seed_repeats(n, method):
    family = partitions(n)
    stream = samples(family, rng=7, method=method)
    assert isgenerator(stream)
    members = take(3, stream)
    cache_clear()
    assert take(3, samples(family, rng=random.Random(7), method=method)) == members
    assert sample(family, rng=7, method=method) == members[0]
    assert all(member in family for member in members)


def test_no_rng_means_the_random_module_as_it_stands():
    random.seed(5)
    drawn = sample(partitions(30)), sample(partitions(30))
    own = random.Random(5)
    assert drawn == (sample(partitions(30), rng=own), sample(partitions(30), rng=own))
    assert drawn[0] != drawn[1]


def test_string_seeds_give_separate_streams():
    members = {sample(partitions(40), rng=f"7/{worker}") for worker in range(10)}
    assert len(members) == 10


def test_auto_needs_no_budget_for_a_fast_family():
    expected = sample(partitions(1003), rng=1)
    set_memory_budget(0)
    assert sample(partitions(1003), rng=1) == expected


@pytest.mark.parametrize(
    ("family", "options", "error", "message"),
    [
        (partitions(5), {"method": "fast"}, ValueError, "method must be"),
        (partitions(5), {"rng": 1.5}, TypeError, "rng must be a seed"),
        (partitions(5), {"rng": True}, TypeError, "seed must be an integer"),
        (partitions(5), {"rng": random.Random}, TypeError, "rng must be a seed"),
        (partitions(5, k=4), {"method": "rejection"}, ValueError, "regular 1 or 2.*nonnesting"),
        (matchings(5), {"method": "rejection"}, ValueError, "does not serve"),
        (partitions(5)[1:], {"method": "rejection"}, ValueError, "whole families"),
        ([1, 2], {}, TypeError, "expected a family"),
    ],
)
def test_errors_come_at_the_call(family, options, error, message):
    with pytest.raises(error, match=message):
        samples(family, **options)


@pytest.mark.parametrize(("method", "kind"), [("auto", "table"), ("halves", "halves")])
@pytest.mark.parametrize(("n", "k", "blocks"), [(1500, 3, 6), (400, 6, 6)])
@pytest.mark.slow
def test_a_long_family_with_few_blocks_is_sampled_by_either_method(n, k, blocks, method, kind):
    family = partitions(n, k=k, blocks=blocks)
    assert sample(family, rng=1, method=method) in family
    assert cache_info().entries.keys() & {"table", "halves"} == {kind}


@pytest.mark.parametrize(
    ("family", "cause"),
    [
        (matchings(60, regular=7), "the table of counts .* outgrew"),
        (matchings(700, k=2, regular=40), 'the sampler "path" .* could take'),
    ],
    ids=str,
)
@pytest.mark.slow
def test_long_arcs_go_by_halves_where_their_table_would_not_fit(family, cause):
    set_memory_budget(30 * 2**20)
    with pytest.raises(TooLargeError, match=cause):
        sample(family, method="path")
    assert sample(family, rng=1) in family
    assert 'sample: should work, by the sampler "halves"' in explain(family)
