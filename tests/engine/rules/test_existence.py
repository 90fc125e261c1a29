import pytest

from lazyncp import TooLargeError, matchings, partitions, sample
from lazyncp.engine.counts.table import tabulate
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.existence import has_walks
from tests.plain import ALL_RULES, METER, RESTRICTED_RULES, layered_totals, plain_totals


@pytest.mark.parametrize("rules", ALL_RULES + RESTRICTED_RULES, ids=str)
def test_emptiness_agrees_with_the_plain_recurrence(rules):
    assert [has_walks(rules, n) for n in range(13)] == [t > 0 for t in plain_totals(rules, 12)]


@pytest.mark.parametrize(("rows", "gap"), [(2, 6), (2, 7), (3, 7), (3, 8), (4, 8), (5, 9)])
@pytest.mark.slow
def test_emptiness_of_perfect_matchings_with_long_arcs(rows, gap):
    rules = Rules(rows, gap, idle=False, double=False)
    table = tabulate(rules, 20, METER)
    expected = [table.completions(n, rules.start) > 0 for n in range(21)]
    assert [has_walks(rules, n) for n in range(21)] == expected


@pytest.mark.parametrize("rules", RESTRICTED_RULES, ids=str)
def test_emptiness_of_longer_restricted_walks(rules):
    expected = [total > 0 for total in layered_totals(rules, 24, METER)]
    assert [has_walks(rules, n) for n in range(25)] == expected


def test_a_huge_restricted_family_knows_at_once_that_it_has_members():
    assert partitions(10**9, singletons=False, blocks=10**8)
    assert partitions(10**9, regular=2, blocks=10**8, max_nesting=1)
    assert matchings(10**9, regular=4, arcs=10**8)


def test_a_search_for_a_member_gives_up_with_a_reason(monkeypatch):
    monkeypatch.setattr("lazyncp.engine.rules.existence._VISITS_PER_NEW_STATE", 10**6)
    with pytest.raises(TooLargeError, match="neither a member nor a proof"):
        sample(partitions(1999, regular=3, blocks=44))


def test_long_arcs_that_may_all_cross_need_no_search(monkeypatch):
    monkeypatch.delattr("lazyncp.engine.rules.existence._search")
    assert has_walks(Rules(rows=20, gap=19, rests=299), 999)
    assert not has_walks(Rules(rows=20, gap=19, rests=18), 999)
