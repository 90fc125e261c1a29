from more_itertools import take

from lazyncp import cache_clear, cache_info, partitions, set_memory_budget
from lazyncp.engine.walks.search import Search


def test_a_loop_over_indices_searches_once(monkeypatch):
    searches, family = [], partitions(30, k=4)
    expected = take(300, family)
    monkeypatch.setattr(
        "lazyncp.engine.memo.ends.Search", lambda *a, **k: searches.append(a) or Search(*a, **k)
    )
    assert [family[i] for i in range(300)] == expected
    assert len(searches) == 1


def test_the_ends_need_no_budget():
    set_memory_budget(0)
    assert [partitions(6)[i] for i in range(-202, 202, 9)] == (list(partitions(6)) * 2)[::9]


def test_the_table_takes_over_from_a_search_that_meets_many_dead_ends(monkeypatch):
    family = partitions(30, regular=3, blocks=7)
    expected = take(300, family), take(300, reversed(family))
    monkeypatch.setattr("lazyncp.engine.walks.search.DEAD_ENDS_PER_REPORT", 150)
    cache_clear()
    assert ([family[i] for i in range(300)], [family[~i] for i in range(300)]) == expected
    assert "table" in cache_info().entries
