import gc
import sys
import tracemalloc
from inspect import CO_GENERATOR
from pathlib import Path

import pytest
from more_itertools import consume, first, take

from lazyncp import braids, cache_info, count, matchings, nonnesting_partitions, partitions, rank


@pytest.mark.slow
def test_enumeration_keeps_to_a_small_memory():
    tracemalloc.start()
    consume(partitions(40), 150_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8_000_000


def test_the_first_member_of_a_huge_family_needs_no_count():
    assert first(partitions(10_000)) == tuple(zip(range(1, 10_001)))
    assert cache_info().coefficients == 0


@pytest.mark.parametrize(
    "family",
    [partitions(30), braids(20, k=4), matchings(30, regular=4, arcs=9), nonnesting_partitions(30)],
    ids=repr,
)
def test_the_search_at_either_end_agrees_with_the_ranks(family):
    size, indices = count(family), [0, 1, 77, 1999]
    assert [rank(family, family[i]) for i in indices] == indices
    assert [rank(family, family[~i]) for i in indices] == [size - 1 - i for i in indices]
    assert take(78, reversed(family))[-1] == family[-78]


def test_an_iteration_that_forgets_its_counts_lists_the_same_members(monkeypatch):
    family = partitions(13, regular=4, blocks=6)
    expected = list(family)
    monkeypatch.setattr("lazyncp.engine.methods.listing.KEPT_BY_ITERATION", 0)
    assert (list(family), list(family[700::-1])) == (expected, expected[700::-1])


def test_dropping_an_iterator_calls_no_function_that_could_swallow_an_interrupt():
    members, called, profiler = iter(partitions(9)), [], sys.getprofile()
    next(members)
    gc.collect()
    sys.setprofile(lambda frame, event, _: event == "call" and called.append(frame.f_code))
    del members
    gc.collect()
    sys.setprofile(profiler)
    ours = [code for code in called if "lazyncp" in Path(code.co_filename).parts]
    assert ours
    assert all(code.co_flags & CO_GENERATOR for code in ours)
