from collections import Counter
from itertools import product
from math import comb

import pytest

from lazyncp import cache_info, count, distribution, matchings, partitions
from lazyncp.engine.counts import identities
from lazyncp.engine.methods import counting
from lazyncp.engine.rules.automaton import Rules
from tests import definitions
from tests.plain import completions

TIMELESS = [
    Rules(rows, gap, idle, double, columns)
    for rows, gap, idle, double, columns in product(
        [1, 2, 3], [0, 1], *[[True, False]] * 2, [None, 2]
    )
    if gap or double
]


@pytest.mark.parametrize("rules", TIMELESS, ids=str)
def test_each_reduction_gives_the_total_of_the_plain_recurrence(rules):
    variants = [rules._replace(arcs=arcs) for arcs in (None, 0, 1, 3, 6)]
    variants += [rules._replace(singletons=0)] * (rules.idle and rules.double)
    reductions = counting.by_idle_steps, counting.by_removing_singletons
    found = [(v, n, reduce(v, n)) for v in variants for n in range(10) for reduce in reductions]
    assert any(plan for _, _, plan in found) == rules.idle
    for variant, length, plan in found:
        if plan:
            assert plan.run(length) == completions(variant, length)


@pytest.mark.parametrize(
    "rules",
    [
        *(rules for rules in TIMELESS if identities.has_one_row_formula(rules._replace(arcs=0))),
        *(Rules(1, singletons=singletons) for singletons in range(4)),
    ],
    ids=str,
)
@pytest.mark.slow
def test_the_formula_for_one_row(rules):
    for length, quota, kind in product(range(10), range(11), ["arcs", "rests"]):
        variant = rules._replace(**{kind: quota})
        assert identities.one_row_total(variant, length) == completions(variant, length)


def test_singletons_by_differences_against_brute_force():
    sizes = [len(definitions.partitions(n)) for n in range(8)]
    tally = Counter(sum(len(block) == 1 for block in p) for p in definitions.partitions(7))
    assert list(identities.by_singletons(sizes)) == [tally[s] for s in range(7, -1, -1)]


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def test_large_textbook_counts_need_no_layer_and_no_table():
    def perfect(a):
        return catalan(a) * catalan(a + 2) - catalan(a + 1) ** 2

    narayana = {b: comb(300, b) * comb(300, b - 1) // 300 for b in range(1, 301)}
    assert distribution(partitions(300, k=2), "blocks") == narayana
    assert count(matchings(1000, k=2, arcs=300)) == comb(1000, 600) * catalan(300)
    assert count(matchings(3000, perfect=True)) == perfect(1500)
    by_arcs = {a: comb(300, 2 * a) * perfect(a) for a in range(151)}
    assert distribution(matchings(300), "arcs") == by_arcs
    assert count(matchings(300)) == sum(by_arcs.values())
    by_singletons = distribution(partitions(300), "singletons")
    assert sum(by_singletons.values()) == count(partitions(300))
    assert by_singletons[0] == count(partitions(300, singletons=False))
    assert cache_info().coefficients == 0


def test_few_arcs_are_counted_on_short_walks():
    stirling = comb(10**5, 4) + 10 * comb(10**5, 5) + 15 * comb(10**5, 6)  # S(n, n − 3)
    assert count(partitions(10**5, blocks=10**5 - 3)) == stirling - comb(10**5, 6)
    assert count(matchings(10**5, arcs=2)) == 3 * comb(10**5, 4)
    assert cache_info().coefficients < 1000
