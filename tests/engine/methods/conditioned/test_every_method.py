"""Every method for conditions that offers a plan agrees with brute force."""

import random
from collections import Counter
from functools import partial

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from more_itertools import take

from lazyncp import cache_info, count, distribution, matchings, partitions, sample
from lazyncp.engine.methods.conditioned import counting, laws, sampling
from lazyncp.engine.methods.derivations import FIELDS
from lazyncp.engine.methods.plan import ConditionedWalks
from tests.definitions import STATISTICS
from tests.engine.methods.test_every_method import OF_FIELD, plans
from tests.strategies import case, conditioned_cases
from tests.uniformity import follows

# Among them, these families get a plan from every method.
EXAMPLES = [
    partial(case, partitions, 7, None, maxima=(3, 6, 7)),
    partial(case, partitions, 7, 3, regular=2, allowed_sizes={1, 2}),
    partial(case, partitions, 7, 2, block_sizes=(3, 2, 2)),
    partial(case, partitions, 7, 4, allowed_sizes={1, 3}),
    partial(case, partitions, 7, 2, allowed_sizes={1, 3}, blocks=5),
]


def check(case, fields):
    """Check the counts, the samples and one law, and yield each method that offered a plan."""
    model, members = case.family._model, case.members
    for method, plan in plans(counting.METHODS, model.walks):
        assert plan.carry_out() == plan.last_resort.run() == len(members), method
        yield method

    pool = {member: i % 20 for i, member in enumerate(members)}
    law = {i: size / len(members) for i, size in Counter(pool.values()).items()}
    for method, plan in plans(sampling.METHODS, model.walks):
        links = plan.carry_out(random.Random(1).getrandbits, False)
        drawn = take(min(10 * len(members), 200), map(model.form.assemble, links))
        assert set(drawn) <= pool.keys(), method
        assert len(members) == 1 or follows(map(pool.get, drawn), law), method
        yield method

    statistics = [STATISTICS[OF_FIELD.get(field, field)] for field in fields]
    tally = Counter(tuple(each(member) for each in statistics) for member in members)
    for method, plan in plans(laws.METHODS, model.walks, fields):
        assert dict(plan.last_resort.run()) == tally, method
        yield method


@given(conditioned_cases(), st.sets(st.sampled_from(FIELDS), max_size=3))
@pytest.mark.slow
def test_every_method_agrees_with_brute_force(case, chosen):
    assume(case.members and isinstance(case.family._model.walks, ConditionedWalks))
    assert list(check(case, tuple(field for field in FIELDS if field in chosen)))


def test_each_method_is_checked_on_some_family():
    some_fields = (), *zip(FIELDS), ("rows", "columns", "singletons")
    checked = {m for make in EXAMPLES for fields in some_fields for m in check(make(), fields)}
    assert checked == {*counting.METHODS, *sampling.METHODS, *laws.METHODS}


@pytest.mark.parametrize(
    ("options", "of_matchings"),
    [
        ({"allowed_sizes": {1, 2}}, {}),
        ({"allowed_sizes": {2}}, {"perfect": True}),
        ({"allowed_sizes": {1, 2}, "singletons": False}, {"perfect": True}),
        ({"allowed_sizes": {1, 2}, "blocks": 50}, {"arcs": 10}),
        ({"block_sizes": [2, 1] * 20}, {"arcs": 20}),
    ],
    ids=str,
)
def test_blocks_of_at_most_two_are_counted_and_sampled_as_matchings(options, of_matchings):
    family, same = partitions(60, regular=3, **options), matchings(60, regular=3, **of_matchings)
    assert count(family) == count(same)
    assert sample(family, rng=1) == sample(same, rng=1) in family
    assert distribution(family, "crossing_number") == distribution(same, "crossing_number")
    assert "full search" not in cache_info().entries


def test_a_bound_too_large_to_bind_keeps_the_formulas():
    assert count(partitions(300, k=101, allowed_sizes={3})) == count(
        partitions(300, k=None, allowed_sizes={3})
    )
    assert count(partitions(300, k=4, max_nesting=3, minima={1, 2, 3})) == 3**297
    assert "full search" not in cache_info().entries


def test_a_formula_tells_that_an_index_is_out_of_range_and_that_a_slice_is_full():
    family = partitions(300, k=2, allowed_sizes={3})
    with pytest.raises(IndexError, match="out of range"):
        family[count(family)]
    assert count(family[: 10**60]) == 10**60


def test_an_index_past_the_end_of_a_small_family_needs_no_search():
    with pytest.raises(IndexError, match="out of range"):
        partitions(30, k=2, allowed_sizes={3})[10**100]
    assert "search" not in cache_info().entries


@pytest.mark.parametrize("condition", [{"allowed_sizes": {3}}, {"minima": range(1, 41)}], ids=str)
def test_long_arcs_that_leave_few_members_are_not_predicted_to_be_hopeless(condition):
    family = partitions(120, k=None, regular=39, **condition)
    assert counting.plan_for(family._model.walks).last_resort.bytes < 10**7
