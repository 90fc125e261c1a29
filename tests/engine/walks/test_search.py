import pytest

from lazyncp import TooLargeError, matchings, partitions
from lazyncp.engine.walks.search import Search
from tests.plain import ALL_RULES, RESTRICTED_RULES, walks


@pytest.mark.parametrize("backward", [False, True])
@pytest.mark.parametrize("rules", ALL_RULES[::5] + RESTRICTED_RULES[::2], ids=str)
@pytest.mark.slow
def test_the_search_lists_the_plain_walks_in_order(rules, backward):
    search = Search(rules, 7, report=pytest.fail, backward=backward)
    found = [
        (*start, *end) for start, state in search.beginnings() for end in search.endings(state)
    ]
    assert found == walks(rules, 7)[:: -1 if backward else 1]


@pytest.mark.parametrize(
    "family", [partitions(300, regular=30), matchings(300, regular=30, perfect=True)], ids=repr
)
def test_the_last_member_with_long_arcs_is_found_without_getting_lost(family):
    search = Search(family._model.rules, family._model.length, pytest.fail, backward=True, wanted=1)
    walk, _ = next(search.beginnings())
    assert family._model.form.diagram(walk) == family[-1] in family


@pytest.mark.slow
def test_a_search_that_is_lost_among_dead_ends_is_refused(monkeypatch):
    monkeypatch.setattr("lazyncp.engine.walks.search.DEAD_ENDS_PER_REPORT", 100)
    monkeypatch.setattr("lazyncp.engine.policy.LOST_AFTER", 400)
    members = iter(matchings(100, regular=26, perfect=True))
    assert min(j - i for i, j in next(members).arcs) == 26
    with pytest.raises(TooLargeError, match="budget"):
        list(members)
