"""Each law of the verbs, stated once for every family, against brute force."""

import pickle
from collections import Counter

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from more_itertools import take

import lazyncp
from lazyncp import Braid, count, distribution, rank, samples, unrank
from lazyncp.engine.rules.automaton import Rules
from tests.definitions import STATISTICS
from tests.strategies import cases
from tests.uniformity import follows

pytestmark = pytest.mark.slow

bounds = st.none() | st.integers(-9, 9) | st.integers(-4500, 4500)
slices = st.builds(slice, bounds, bounds, st.sampled_from([None, 1, -1, 2, -7, 1000, -1001]))
positions = st.integers(0, 10**4)


@given(cases())
@settings(max_examples=200)
def test_a_family_lists_and_counts_the_members_of_its_definition_in_order(case):
    family, members, _ = case
    assert (list(iter(family)), list(reversed(family))) == (members, members[::-1])
    assert (count(family), len(family), bool(family)) == (len(members), len(members), members != [])


@given(cases(), positions)
@settings(max_examples=120)
def test_a_family_holds_its_members_and_nothing_else(case, offset):
    family, members, candidates = case
    stride, members = len(candidates) // 150 + 1, set(members)
    for diagram in candidates[offset % stride :: stride]:
        assert (diagram in family) == (diagram in members)


@given(cases(), positions)
@settings(max_examples=100)
def test_a_rank_is_a_position_in_the_list(case, position):
    family, members, _ = case
    assume(members)
    position %= len(members)
    assert (unrank(family, position), family[~position]) == (members[position], members[~position])
    assert rank(family, members[position]) == rank(family[::-1], members[~position]) == position
    for outside in len(members), ~len(members):
        with pytest.raises(IndexError):
            family[outside]


@given(cases(), slices, slices, positions)
@settings(max_examples=100)
def test_slices_behave_as_on_a_list(case, outer, inner, position):
    family, members, _ = case
    for part, expected in (
        (family[outer], members[outer]),
        (family[outer][inner], members[outer][inner]),
    ):
        assert (list(part), len(part), bool(part)) == (expected, len(expected), expected != [])
        assert list(reversed(part)) == expected[::-1]
        assert (part == family) == (expected == members)
        assert [m in part for m in members[::97]] == [m in expected for m in members[::97]]
        if expected:
            i = position % len(expected)
            assert (part[i], part[~i], rank(part, expected[i])) == (expected[i], expected[~i], i)
            assert set(take(3, samples(part, rng=position))) <= set(expected)


@given(cases(), slices)
def test_a_pickle_and_a_repr_make_the_family_again(case, cut):
    for family in case.family, case.family[cut]:
        for copy in pickle.loads(pickle.dumps(family)), eval(repr(family), vars(lazyncp).copy()):
            assert (copy, hash(copy), repr(copy)) == (family, hash(family), repr(family))


@given(cases(), st.data())
@settings(max_examples=130)
def test_a_distribution_is_the_tally_of_the_members(case, data):
    family, members, candidates = case
    known = list(STATISTICS)[: 5 if isinstance(candidates[0], Braid) else None]
    names = data.draw(st.lists(st.sampled_from(known), min_size=1, max_size=4))
    tally = Counter(tuple(STATISTICS[name](member) for name in names) for member in members)
    assert list(distribution(family, tuple(names)).items()) == sorted(tally.items())
    first = Counter(map(STATISTICS[names[0]], members))
    assert list(distribution(family, names[0]).items()) == sorted(first.items())


@given(cases(), st.sampled_from(["auto", "auto", "path", "halves"]))
@settings(max_examples=40)
def test_samples_are_uniform(case, method):
    family, members, _ = case
    assume(members and (method != "halves" or isinstance(family._model.rules, Rules)))
    drawn = take(min(12 * len(members), 600), samples(family, rng=1, method=method))
    # In a large family, the members are pooled by their position.
    pool = {member: i % 50 for i, member in enumerate(members)}
    law = {i: size / len(members) for i, size in Counter(pool.values()).items()}
    assert set(drawn) <= pool.keys()
    assert len(members) == 1 or follows(map(pool.get, drawn), law)
