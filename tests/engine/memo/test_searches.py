import pytest
from more_itertools import take

from lazyncp import TooLargeError, cache_info, matchings, partitions, rank, set_memory_budget
from lazyncp.engine.memo import store
from lazyncp.engine.rules.automaton import Rules


def test_a_loop_over_indices_visits_each_state_once(monkeypatch):
    family, visited, options = partitions(30, k=4), [], Rules.options
    expected = take(300, family)
    monkeypatch.setattr(Rules, "options", lambda *a: visited.append(a) or options(*a))
    assert [family[i] for i in range(300)] == expected
    assert len(visited) == len(set(visited))


def test_a_small_search_needs_no_budget():
    set_memory_budget(0)
    assert [partitions(6)[i] for i in range(-202, 202, 9)] == (list(partitions(6)) * 2)[::9]


@pytest.mark.parametrize(
    "family",
    [partitions(200, regular=4, blocks=120), partitions(300, regular=3, blocks=150)],
    ids=repr,
)
@pytest.mark.slow
def test_the_first_member_of_a_tight_family_needs_no_table(family):
    first, second = take(2, family)
    assert (family[0], rank(family, second)) == (first, 1)
    assert cache_info().entries.keys() == {"search"}


@pytest.mark.parametrize("verb", [lambda family: take(2000, family), lambda family: family[-2000]])
def test_a_search_among_very_many_dead_ends_stops_at_the_budget(verb, monkeypatch):
    monkeypatch.setattr(store, "LEAST_WORKING_BUDGET", 0)
    set_memory_budget(2_000_000)
    with pytest.raises(TooLargeError, match=r"the search .* outgrew"):
        verb(matchings(100, regular=26, perfect=True))


def test_each_end_of_a_family_has_its_own_search():
    family = partitions(12, k=4)
    assert [len(family[i]) for i in (0, -1, 0)] == [12, 1, 12]
    assert cache_info().entries == {"search": 2}
