import pytest
from more_itertools import take

from lazyncp import braids, cache_info, nonnesting_partitions, partitions, sample, samples
from lazyncp.engine.samplers import fixed_blocks
from tests.uniformity import is_uniform

FAMILY = partitions(6, k=None, blocks=3)


def draws_are_uniform(family):
    return is_uniform(take(25 * len(family), samples(family, rng=1)), family)


@pytest.mark.parametrize("urns", [3, 4, 9])
def test_any_number_of_urns_gives_uniform_members(urns, monkeypatch):
    monkeypatch.setattr(fixed_blocks, "urns_for", lambda n, blocks: urns)
    assert draws_are_uniform(FAMILY)


def test_the_test_catches_urns_that_are_not_equally_likely(monkeypatch):
    monkeypatch.setattr(fixed_blocks, "filter", lambda _, draws: (d % 3 for d in draws), False)
    monkeypatch.setattr(fixed_blocks, "urns_for", lambda n, blocks: 3)
    assert not is_uniform(take(20_000, samples(FAMILY, rng=1)), FAMILY)


@pytest.mark.parametrize(
    "family",
    [
        *(partitions(1000, k=None, blocks=blocks) for blocks in (1, 2, 500, 999, 1000)),
        partitions(1000, k=None, regular=20, blocks=300),
        partitions(100_000, k=None, blocks=99_999),
        nonnesting_partitions(1000, k=501, blocks=500),
        braids(1000, k=None, loops=False, arcs=400),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_a_large_sample_needs_no_counts(family):
    assert sample(family, rng=1) in family
    assert cache_info().coefficients == 0
