import pytest
from more_itertools import take

from lazyncp import (
    cache_clear,
    cache_info,
    matchings,
    nonnesting_partitions,
    partitions,
    sample,
    samples,
    set_memory_budget,
)
from lazyncp.engine import policy
from lazyncp.families.feasibility import check_sample
from lazyncp.families.unbounded import many_meet_the_bounds
from tests.uniformity import is_uniform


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
    monkeypatch.setattr(policy, "may_reject_by_bounds", lambda rules, length: True)
    assert check_sample(family._model) == "unbounded"
    assert is_uniform(take(20 * len(family), samples(family, rng=1)), family)


@pytest.mark.parametrize(
    "family", [partitions(100, k=6), partitions(2000, blocks=3), partitions(3000, k=4)], ids=repr
)
def test_a_bound_that_few_meet_keeps_its_sampler(family):
    assert check_sample(family._model) != "unbounded"


@pytest.mark.parametrize("method", ["auto", "path", "halves"])
def test_no_bound_gives_the_samples_of_a_k_that_cannot_bind(method):
    assert sample(partitions(21, k=None), rng=1, method=method) == sample(
        partitions(21, k=11), rng=1, method=method
    )


def test_an_empty_family_gets_no_pilot_run():
    """A refusal asks this about the largest n of a range, and a draw would never end."""
    assert not many_meet_the_bounds(matchings(101, k=20, regular=2, perfect=True)._model)
    assert many_meet_the_bounds(matchings(100, k=20, regular=2, perfect=True)._model)
