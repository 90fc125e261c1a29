import random
from math import inf

import pytest

from lazyncp import matchings, partitions
from lazyncp.engine.rules.automaton import BLANK, Rules
from lazyncp.engine.walks.search import Completions, Search
from tests.plain import ALL_RULES, RESTRICTED_RULES, completions, peak_of, walks


@pytest.mark.parametrize("backward", [False, True])
@pytest.mark.parametrize("rules", ALL_RULES[::5] + RESTRICTED_RULES[::2], ids=str)
@pytest.mark.slow
def test_the_search_finds_the_plain_walks_in_turn_and_in_any_order(rules, backward):
    def search(**options):
        return Search(Completions(rules, pytest.fail), 7, backward=backward, **options)

    expected, jumping = walks(rules, 7)[:: -1 if backward else 1], search()
    assert list(search().walks()) == expected
    for index in random.Random(1).choices(range(len(expected) + 3), k=20):
        assert jumping.count_up_to(index) == min(index, len(expected))
        if index < len(expected):
            assert jumping.walk_at(index) == list(expected[index])
            assert list(search(first=expected[index]).walks())[:9] == expected[index:][:9]
        else:
            assert jumping.walk_at(index) is None
    for state, _, _, known in jumping.known._nodes.values():
        assert known == {left: completions(rules, left, state) for left in known}


@pytest.mark.parametrize(
    "family", [partitions(300, regular=30), matchings(300, regular=30, perfect=True)], ids=repr
)
def test_the_last_member_with_long_arcs_is_found_among_few_states(family):
    model = family._model
    search = Search(Completions(model.rules, print), model.length, backward=True)
    assert model.form.diagram(search.walk_at(0)) == family[-1] in family
    assert search.known.size < 5_000_000


def test_a_search_reports_the_bytes_that_it_holds():
    reports = []
    known = Completions(Rules(1), reports.append)  # few states, with very many counts
    peak = peak_of(lambda: Search(known, 300, backward=False).count_up_to(inf))
    assert 0.5 < known.size / peak < 2
    assert reports
    assert known.size - 2**20 <= reports[-1] <= known.size


@pytest.mark.parametrize("backward", [False, True])
def test_a_search_that_starts_in_the_middle_memoizes_no_partial_count(backward):
    rules = Rules(2)
    known, middle = Completions(rules, pytest.fail), walks(rules, 6)[400]
    assert len(list(Search(known, 6, backward=backward, first=middle).walks())) in (401, 459)
    for state, _, _, counts in known._nodes.values():
        assert counts == {left: completions(rules, left, state) for left in counts}


@pytest.mark.parametrize(
    ("family", "work"),
    [
        (partitions(20, k=None, regular=10, blocks=10), 150_000),
        (partitions(40, k=None, regular=10, blocks=20), 1_000_000),
        (partitions(60, k=None, regular=12, blocks=40), 1_000_000),
    ],
    ids=repr,
)
def test_long_arcs_with_a_quota_lead_to_few_dead_ends(family, work):
    rules, length, _ = family._model.walks
    search = Search(Completions(rules, print, work), length, backward=False)
    assert family._model.form.diagram(search.walk_at(0)) in family
    assert search.count_up_to(2) == (1 if family.n == 20 else 2)


def test_entering_a_known_state_costs_more_work_if_its_shape_has_many_rows():
    def work_to_enter_again(shape):
        known = Completions(Rules(2000, columns=1), print, work=10**9)
        known.exits((shape, BLANK))
        before = known.work_left
        known.exits((shape, BLANK))
        return before - known.work_left

    assert work_to_enter_again((1,) * 1000) > 1000 > 10 * work_to_enter_again((1,))
