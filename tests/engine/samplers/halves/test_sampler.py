import pytest
from more_itertools import take

from lazyncp import (
    braids,
    cache_info,
    matchings,
    nonnesting_partitions,
    partitions,
    sample,
    samples,
)
from lazyncp.engine.methods import sampling
from lazyncp.engine.samplers.halves.rounds import Walker
from tests.uniformity import is_uniform


@pytest.mark.parametrize(
    "family",
    [
        partitions(5),
        partitions(6, k=4),
        partitions(8, regular=3),
        partitions(9, regular=4),
        matchings(9, regular=4),
        matchings(10, regular=3, perfect=True),
        braids(5, loops=False, isolated=False),
        nonnesting_partitions(5),
        partitions(7, blocks=2),
        partitions(7, singletons=False, max_nesting=1),
        matchings(8, regular=2, arcs=3),
        braids(5, arcs=3, max_nesting=1),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_the_real_sampler_is_uniform(family):
    assert is_uniform(take(15 * len(family), samples(family, rng=1, method="halves")), family)
    assert "halves" in cache_info().entries


def test_when_no_round_succeeds_the_path_takes_over(monkeypatch):
    monkeypatch.setattr(sampling, "PILOT_ROUNDS", 5)
    monkeypatch.setattr(Walker, "round", lambda self, bits: None)
    family = partitions(12, k=4)
    assert sample(family, rng=1, method="halves") == sample(family, rng=1, method="path")


def test_halves_go_on_after_many_failures_if_some_rounds_succeed(monkeypatch):
    family = partitions(40, blocks=10)
    expected = take(5, samples(family, rng=1, method="halves"))
    monkeypatch.setattr(sampling, "PATIENCE", 1)
    assert take(5, samples(family, rng=1, method="halves")) == expected


@pytest.mark.parametrize(
    "family",
    [
        partitions(0),
        partitions(1),
        partitions(2, singletons=False),
        partitions(30, regular=26),
        matchings(80, k=2, regular=18),
        matchings(41, k=2, regular=4, arcs=19),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_it_serves_the_extremes(family):
    assert sample(family, rng=1, method="halves") in family
