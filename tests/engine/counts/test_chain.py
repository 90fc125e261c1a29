from functools import cache
from math import comb

import pytest
from more_itertools import take

from lazyncp import (
    TooLargeError,
    braids,
    cache_clear,
    cache_info,
    count,
    matchings,
    nonnesting_partitions,
    partitions,
    rank,
    samples,
    set_memory_budget,
)
from lazyncp.engine.counts import chain
from lazyncp.engine.counts.prediction import chain_bytes
from lazyncp.engine.methods import indexing
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from tests.plain import ALL_RULES, METER, RESTRICTED_RULES, check_along_random_paths, plain_totals

UNBOUNDED = list(dict.fromkeys(rules.unbounded for rules in ALL_RULES + RESTRICTED_RULES))


@cache
def bell(n):
    return sum(comb(n - 1, j) * bell(j) for j in range(n)) if n else 1


@pytest.mark.parametrize("rules", UNBOUNDED, ids=lambda rules: str(rules._replace(rows=None)))
def test_the_chain_follows_the_plain_recurrence_on_shapes(rules):
    totals = chain.totals_from(rules, [rules.start_tag], 10, METER)
    assert [total for (total,) in totals] == plain_totals(rules, 10)
    if rules.gap <= 1:
        check_along_random_paths(chain.build_chain(rules, 13, METER).branches, rules, 10, 5)


def test_bell_numbers():
    assert [count(partitions(n, k=None)) for n in range(120)] == list(map(bell, range(120)))
    assert count(braids(119, k=None)) == count(nonnesting_partitions(120, k=None)) == bell(120)
    # Arcs of a length of at least m leave as many partitions as m − 1 fewer elements have.
    assert [count(partitions(80, k=None, regular=m)) for m in (2, 5)] == [bell(79), bell(76)]
    assert count(partitions(60, k=None, singletons=False)) == bell(59) - count(
        partitions(59, k=None, singletons=False)
    )


def test_involution_numbers():
    expected = [1, 1]
    for n in range(2, 200):
        expected.append(expected[-1] + (n - 1) * expected[-2])
    assert [count(matchings(n, k=None)) for n in range(200)] == expected
    assert take(7, chain.pairings()) == [1, 0, 1, 0, 3, 0, 15]


@pytest.mark.parametrize(
    "family",
    [partitions(17, k=None, regular=2), matchings(19, k=None), braids(15, k=None, arcs=9)],
    ids=repr,
)
def test_ranks_by_hook_lengths_are_those_of_the_table(family, monkeypatch):
    ranks = [count(family) * i // 7 for i in (1, 4, 6)]
    members = [(cache_clear(), family[i])[1] for i in ranks]
    assert "chain" in cache_info().entries
    assert [(cache_clear(), rank(family, member))[1] for member in members] == ranks
    monkeypatch.setattr(indexing, "METHODS", [indexing.by_table])
    cache_clear()
    assert [family[i] for i in ranks] == members
    assert "chain" not in cache_info().entries


def test_a_k_that_cannot_bind_shares_the_counts_of_none():
    expected, computed = count(partitions(101, k=None)), cache_info().coefficients
    assert count(partitions(101, k=51)) == count(partitions(101, k=10**9)) == expected
    assert cache_info().coefficients == computed
    assert count(matchings(13, k=7, regular=2)) > count(matchings(13, k=6, regular=2))


def test_a_loop_over_n_costs_a_few_times_its_last_count():
    largest = count(matchings(150, k=None, regular=2))
    alone = cache_info().coefficients
    cache_clear()
    assert [count(matchings(n, k=None, regular=2)) for n in range(151)][-1] == largest
    assert cache_info().coefficients < 10 * alone


@pytest.mark.parametrize(
    "rules", [Rules(NO_BOUND), Rules(NO_BOUND, 4, double=False), Rules(NO_BOUND, rests=40)], ids=str
)
def test_the_size_of_the_chain_is_predicted_and_kept_to(rules):
    size = chain.build_chain(rules, 120, METER).size
    assert size / 10 < chain_bytes(rules, 120) < 2 * size
    with pytest.raises(TooLargeError, match="outgrew"):
        chain.build_chain(rules, 120, METER._replace(limit=size // 2))


def test_a_chain_past_the_budget_is_refused_at_the_call():
    set_memory_budget(10**6)
    with pytest.raises(TooLargeError, match=r"the table of counts .* could take"):
        samples(partitions(400, k=None, singletons=False))
