from itertools import product

import pytest
from more_itertools import powerset, take

from lazyncp import TooLargeError, cache_info, count, distribution, partitions, rank, sample
from lazyncp.engine.conditions.extremes import Extremes
from lazyncp.engine.memo import searches
from lazyncp.engine.rules.automaton import Rules
from tests.definitions import all_partitions
from tests.engine.conditions.common import check_can_finish_is_exact


def like(member, sets=("minima", "maxima"), **options):
    return partitions(member.n, **{name: getattr(member, name) for name in sets}, **options)


@pytest.mark.parametrize("singletons", [True, False])
def test_can_finish_is_exact_for_all_sets_of_five_elements(singletons):
    members = [p for p in all_partitions(5) if singletons or 1 not in p.block_sizes]
    for minima, maxima in product([None, *powerset(range(1, 6))], repeat=2):
        condition = Extremes(5, minima, maxima, singletons)
        exists = any(minima in (None, p.minima) and maxima in (None, p.maxima) for p in members)
        assert condition.can_finish(condition.start, 4) == exists
        if exists:
            check_can_finish_is_exact(condition, 5)


@pytest.mark.parametrize("k", [3, None])
@pytest.mark.parametrize("sets", [["minima"], ["maxima"], ["minima", "maxima"]], ids=str)
@pytest.mark.parametrize("singletons", [True, False])
def test_both_ends_of_a_large_family_are_found_without_dead_ends(k, sets, singletons):
    family = like(
        sample(partitions(100, singletons=singletons), rng=1), sets, k=k, singletons=singletons
    )
    assert family[0] in family
    assert rank(family[::-1], family[-1]) == 0
    assert cache_info().bytes < 20_000_000


def test_the_theorem_of_chen_deng_du_stanley_and_yan_at_40():
    family = like(sample(partitions(40, k=None), rng=1), k=None)
    law = distribution(family, ("crossing_number", "nesting_number"))
    assert law == {(j, i): members for (i, j), members in law.items()}
    assert sum(law.values()) == count(family) > 10**15
    assert sum(n for (i, _), n in law.items() if i < 3) == count(like(family[0], k=3))


@pytest.mark.parametrize("sets", [["minima"], ["maxima"], ["minima", "maxima"]], ids=str)
def test_the_predicted_states_are_those_on_a_walk(sets):
    rules, length, _ = like(sample(partitions(30), rng=1), sets, k=4)._model.walks
    nodes = searches.full(rules, length).known._nodes.values()
    (condition,) = rules.conditions
    assert condition.fewest_states(Rules(3), length) + 1 == sum(any(n[3].values()) for n in nodes)


def test_what_is_hopeless_is_refused_after_little_work(monkeypatch):
    member = sample(partitions(600), rng=1)
    family, looked, options = like(member, ["minima"], k=6), [], Rules.options
    monkeypatch.setattr(Rules, "options", lambda *a: looked.append(1) or options(*a))
    for verb in (
        count,
        sample,
        lambda family: distribution(family, "singletons"),
        lambda family: rank(family, member),
        lambda family: family[10**600],
    ):
        looked.clear()
        with pytest.raises(TooLargeError, match=r"a search .* could take .*explain"):
            verb(family)
        assert len(looked) < 3000
    assert rank(family, family[10**9]) == 10**9
    assert all(each in family for each in take(3, family))
