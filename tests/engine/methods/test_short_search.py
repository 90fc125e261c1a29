"""A tiny family answers every verb, however large its builds are predicted to be."""

from collections import Counter

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from more_itertools import take

from lazyncp import (
    TooLargeError,
    cache_clear,
    count,
    distribution,
    matchings,
    partitions,
    rank,
    sample,
    samples,
    set_memory_budget,
)
from lazyncp.engine.memo import searches
from lazyncp.engine.methods import sampling
from lazyncp.engine.rules.automaton import Rules
from lazyncp.families.question import STATISTICS
from tests.uniformity import is_uniform


@st.composite
def families_with_long_arcs(draw):
    n, k = draw(st.integers(20, 60)), draw(st.sampled_from([2, 3, 5, None]))
    room, arcs = draw(st.integers(1, 4)), draw(st.none() | st.integers(0, 4))
    options = {"k": k, "regular": n - room, "max_nesting": draw(st.sampled_from([None, 1, 2]))}
    if draw(st.booleans()):
        return matchings(n, arcs=arcs, **options)
    return partitions(n, blocks=None if arcs is None else n - arcs, **options)


@given(
    families_with_long_arcs(), st.lists(st.sampled_from(list(STATISTICS)), min_size=1, max_size=2)
)
@example(partitions(30, regular=28), ["singletons"])
@example(matchings(25, k=2, regular=24), ["arcs"])
@example(partitions(27, k=5, regular=23, blocks=23), ["crossing_number"])
@example(matchings(100, k=None, regular=50, perfect=True), ["number_of_crossings"])
@example(partitions(40, k=8, regular=39), ["nesting_number", "singletons"])
@settings(max_examples=50)
@pytest.mark.slow
def test_a_tiny_family_answers_every_verb(family, names):
    members = take(6, family)
    assume(0 < len(members) <= 5)
    tally = Counter(tuple(STATISTICS[name](member) for name in names) for member in members)
    cache_clear()
    assert distribution(family, names) == tally
    assert {sample(family, rng=1), sample(family, rng=1, method="path")} <= set(members)
    assert (count(family), rank(family, members[-1])) == (len(members), len(members) - 1)


def test_a_sample_from_the_search_is_uniform_and_the_same_under_any_budget():
    family = partitions(60, k=None, regular=56)
    drawn = take(1000, samples(family, rng=1))
    assert is_uniform(drawn, family)
    cache_clear(), set_memory_budget(0)
    assert take(30, samples(family, rng=1)) == drawn[:30]


def test_a_search_that_gave_up_is_not_repeated(monkeypatch):
    family, looked, options = partitions(200, k=9, regular=5), [], Rules.options
    monkeypatch.setattr(Rules, "options", lambda *a: looked.append(1) or options(*a))
    for most in 3000, 0:
        looked.clear()
        with pytest.raises(TooLargeError, match="could take"):
            sample(family)
        assert len(looked) <= most


@pytest.mark.parametrize("method", ["auto", "path"])
@pytest.mark.parametrize(
    "family",
    [matchings(40, regular=4), partitions(79, k=5), matchings(60, k=None, regular=4, arcs=2)],
    ids=repr,
)
def test_a_small_build_gets_no_search_before_it(family, method, monkeypatch):
    monkeypatch.setattr(searches, "total", lambda *request: pytest.fail("it searched"))
    assert sample(family, rng=1, method=method) in family


@pytest.mark.parametrize("method", ["auto", "path"])
@pytest.mark.parametrize(
    "family",
    [
        matchings(100, k=8, regular=6, max_nesting=0),
        matchings(24, k=None, regular=12, perfect=True),  # its table is small
        partitions(1150, k=5, regular=6, blocks=7),  # its halves are small, but never end
    ],
    ids=repr,
)
def test_a_tiny_family_is_sampled_without_a_budget(family, method, monkeypatch):
    monkeypatch.setattr(sampling, "walker_for", lambda *request: pytest.fail("by halves"))
    drawn = take(5, samples(family, rng=1, method=method))
    assert set(drawn) <= set(family)
    cache_clear(), set_memory_budget(0)
    assert take(5, samples(family, rng=1, method=method)) == drawn
