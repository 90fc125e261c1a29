import random
from collections import Counter
from math import comb

import pytest
from more_itertools import repeatfunc, take

from lazyncp import braids, cache_info, matchings, nonnesting_partitions, partitions, sample
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers import cycle
from tests.plain import walks
from tests.uniformity import follows, is_uniform


def is_fair(rules, length):
    members = walks(rules, length)
    drawn = cycle.random_walks(rules, length, random.Random(1).getrandbits)
    return is_uniform(map(tuple, take(30 * len(members), drawn)), members)


@pytest.mark.parametrize(
    ("rules", "length"),
    [(Rules(1), 4), (Rules(1, 1), 7), (Rules(1, idle=False), 6), (Rules(1, 1, False, False), 10)],
)
def test_the_sampler_is_uniform(rules, length):
    assert is_fair(rules, length)


@pytest.mark.slow
def test_the_same_test_fails_if_the_number_of_arcs_is_uniform(monkeypatch):
    rng = random.Random(1)
    monkeypatch.setattr(cycle, "_draw_ups", lambda length, idles, bits: rng.randint(0, length // 2))
    assert not is_fair(Rules(1, 1), 7)


@pytest.mark.slow
@pytest.mark.parametrize("idles", [1, 2])
def test_the_number_of_steps_up_has_the_exact_law(idles):
    weights = Counter(
        {u: comb(90, 2 * u) * comb(2 * u, u) // (u + 1) * idles ** (90 - 2 * u) for u in range(46)}
    )
    drawn = repeatfunc(cycle._draw_ups, 1500, 90, idles, random.Random(1).getrandbits)
    assert follows(drawn, {u: number / weights.total() for u, number in weights.items()})


@pytest.mark.slow
@pytest.mark.parametrize("maker", [partitions, matchings, braids, nonnesting_partitions])
def test_large_families_with_one_row_need_no_counts(maker):
    assert sample(maker(5000, k=2), rng=1) in maker(5000, k=2)
    assert cache_info().coefficients == 0
