"""Measured work chooses between the search and exact counts."""

import pytest

from lazyncp import (
    TooLargeError,
    cache_clear,
    cache_info,
    count,
    matchings,
    partitions,
    rank,
    sample,
    set_memory_budget,
)
from lazyncp.engine.memo import builds, searches
from lazyncp.engine.methods import counting
from lazyncp.engine.rules import bounds
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.walks.search import Completions


def test_the_search_gives_way_to_the_table_and_a_stored_table_is_used_at_once(monkeypatch):
    family = partitions(60, k=4)
    near = family[10**6]
    assert cache_info().entries.keys() == {"search"}
    far = family[10**50]
    assert cache_info().entries.keys() & {"search", "table"} == {"table"}
    monkeypatch.delattr(searches, "ask")
    assert (family[10**6], rank(family, near), rank(family, far)) == (near, 10**6, 10**50)


@pytest.mark.parametrize(
    "ask",
    [
        lambda: rank(family := partitions(60, k=2, regular=30), family[-(10**6)]),
        lambda: partitions(46, regular=40)[300],
        lambda: list(partitions(200, k=2, regular=196)[::1000]),
    ],
)
def test_a_search_with_long_arcs_looks_at_few_states(ask, monkeypatch):
    """Most of them are in ``can_close_in_time``, and each gets a bound on its steps."""
    visits, original = [], bounds.fewest_steps
    monkeypatch.setattr(
        "lazyncp.engine.rules.bounds.fewest_steps", lambda *a: visits.append(1) or original(*a)
    )
    ask()
    assert 0 < len(visits) < 5000


def test_the_search_may_have_the_whole_budget_if_the_table_outgrows_it(monkeypatch):
    family = partitions(70, k=4)
    expected = family[10**25]
    cache_clear(), set_memory_budget(100_000)
    tried = []
    monkeypatch.setattr(builds, "tabulate", lambda *a, meter: tried.append(1) or meter.hold(10**9))
    monkeypatch.setattr(builds, "table_bytes", lambda rules, length: 1000)
    monkeypatch.setattr(searches, "SHARE", 0)
    monkeypatch.setattr(counting, "total", lambda rules, length: 10**60)
    assert family[10**25] == expected
    assert tried == [1]


def test_the_table_may_have_the_whole_budget_if_the_search_outgrows_it(monkeypatch):
    def outgrow(length, size):
        raise TooLargeError

    family = partitions(70, k=4)
    monkeypatch.setattr(searches, "SHARE", 1000)
    member = family[10**50]
    cache_clear()
    assert (rank(family, member), cache_info().entries.keys()) == (10**50, {"search"})
    cache_clear(), monkeypatch.setattr(searches, "_hold", outgrow)
    assert (rank(family, member), cache_info().entries.keys()) == (10**50, {"table"})


@pytest.mark.parametrize(
    "ask",
    [
        lambda family: family[10**900],
        lambda family: family[-(10**900)],
        lambda family: rank(family, sample(partitions(2000, k=2), rng=1)),
    ],
)
def test_what_is_hopeless_both_ways_is_refused_after_little_work(ask, monkeypatch):
    looked, options = [], Rules.options
    monkeypatch.setattr(Rules, "options", lambda *a: looked.append(1) or options(*a))
    with pytest.raises(TooLargeError, match=r"the table .* could take"):
        ask(partitions(2000, k=4))
    assert len(looked) < 2000
    assert cache_info().coefficients == 0


def test_a_huge_index_of_a_tiny_family_is_out_of_range():
    with pytest.raises(IndexError, match="has 1 members"):
        matchings(60, k=None, regular=30, perfect=True)[10**80]


def test_ranks_with_hundreds_of_rows():
    family = matchings(400, k=None, perfect=True)
    assert rank(family, family[-(10**100)]) == count(family) - 10**100


def test_an_index_past_the_end_needs_only_the_count():
    with pytest.raises(IndexError):
        matchings(72, k=None, regular=3, perfect=True)[10**62]
    assert cache_info().entries.keys() <= {"total", "totals"}


def test_the_stored_chain_of_another_family_does_not_replace_the_search():
    sample(partitions(400, k=None), rng=1, method="path")
    assert "chain" in cache_info().entries
    assert len(partitions(400, k=4)[1]) == 399


def test_the_search_soon_gives_way_to_a_table_that_is_mostly_long_counts(monkeypatch):
    """Entering a state takes as long as several counts of the table, so it must enter far fewer."""
    family = partitions(600, k=2, regular=5)
    member, entered, exits = sample(family, rng=1), [], Completions.exits
    cache_clear()
    monkeypatch.setattr(Completions, "exits", lambda *a: entered.append(1) or exits(*a))
    rank(family, member)
    assert "table" in cache_info().entries
    assert 0 < len(entered) < cache_info().coefficients / 3
