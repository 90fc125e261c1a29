import pytest
from more_itertools import consume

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
from lazyncp.engine.memo import builds
from lazyncp.engine.rules.automaton import BLANK, Rules
from tests.plain import completions


@pytest.mark.parametrize(
    "family",
    [partitions(40), partitions(40, k=2), matchings(40, k=2, regular=2), partitions(40, k=4)],
    ids=repr,
)
@pytest.mark.parametrize(
    "verb",
    [
        lambda family, i: sample(family, rng=i),
        lambda family, i: sample(family[5000:], rng=i),
        lambda family, i: rank(family, family[count(family) * i // 100]),
        lambda family, i: list(family[count(family) * i // 100 :][:3]),
    ],
    ids=["sample", "sample a slice", "rank", "list a slice"],
)
@pytest.mark.slow
def test_separate_calls_lead_to_a_table_and_keep_their_answers(family, verb):
    expected = [(cache_clear(), verb(family, i))[1] for i in range(30, 34)]
    cache_clear()
    consume(verb(family, i) for i in range(30))
    computed = cache_info().coefficients
    assert [verb(family, i) for i in range(30, 34)] == expected
    assert cache_info().coefficients == computed


def test_a_longer_table_serves_shorter_walks():
    builds.table(Rules(3), 20).get(20)
    before = cache_info().coefficients
    table = builds.table(Rules(3), 14).get(14)
    assert table.completions(14, ((), BLANK)) == completions(Rules(3), 14)
    assert cache_info().coefficients == before


def test_a_table_that_only_saves_time_is_given_up_if_it_outgrows_the_budget(monkeypatch):
    family = partitions(40)
    expected = [family[10**20 + i] for i in range(30)]
    monkeypatch.setattr(builds, "table_bytes", lambda rules, length: 0)
    cache_clear(), set_memory_budget(50_000)
    assert [family[10**20 + i] for i in range(30)] == expected
    assert "table" not in cache_info().entries


def test_building_ahead_falls_back_on_the_length_that_is_needed():
    def build(length):
        if length > 21:
            raise TooLargeError
        return length

    assert builds.build_ahead(Rules(2), 20, 21, lambda length: 0, build) == 21
    assert builds.build_ahead(Rules(2), 20, 21, lambda length: 0, int) > 30
    assert builds.build_ahead(Rules(2), 20, 21, lambda length: 2**30, int) == 21


def test_a_build_that_only_saves_time_leaves_half_of_the_budget_and_waits_after_a_failure(
    monkeypatch,
):
    monkeypatch.setattr(builds, "FORMULA_STEP", 2**30)

    def fail(length, meter):
        tries.append(len(calls))
        raise TooLargeError

    def calls_with_a_try(share):
        tries.clear(), calls.clear(), cache_clear()
        builder = builds.Builder(("table", 1), Rules(2), lambda length: share * 2**30, fail)
        for _ in range(12):
            calls.append(builder.if_worthwhile(10))
        return tries.copy()

    tries, calls = [], []
    assert (calls_with_a_try(0.6), calls_with_a_try(0.4)) == ([], [3, 7, 11])
