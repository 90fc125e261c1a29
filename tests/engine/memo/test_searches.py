import pytest
from more_itertools import take

from lazyncp import TooLargeError, cache_info, matchings, partitions, rank, set_memory_budget
from lazyncp.engine.memo import searches, store
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.walks.search import Search
from lazyncp.engine.work import UNLIMITED
from lazyncp.support.limits import GaveUp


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


def test_a_kept_search_gets_the_work_of_each_call_and_not_what_the_last_one_left():
    rules = Rules(rows=3)
    assert searches.ask(rules, 20, False, 50_000, Search.count_up_to, 3) == 3
    assert searches.ask(rules, 20, False, UNLIMITED, Search.count_up_to, 10**6) == 10**6
    with pytest.raises(GaveUp):
        searches.ask(rules, 20, False, 50_000, Search.count_up_to, 10**12)
