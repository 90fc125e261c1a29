import pytest

from lazyncp import TooLargeError
from lazyncp.engine.counts.table import tabulate
from lazyncp.engine.rules.automaton import Rules
from tests.plain import (
    ALL_RULES,
    METER,
    RESTRICTED_RULES,
    check_along_random_paths,
    peak_of,
    plain_totals,
)


@pytest.mark.parametrize("rules", ALL_RULES + RESTRICTED_RULES, ids=str)
@pytest.mark.slow
def test_the_table_follows_the_plain_recurrence(rules):
    table = tabulate(rules, 12, METER)
    assert [table.completions(n, rules.start) for n in range(13)] == plain_totals(rules, 12)
    check_along_random_paths(table.branches, rules, 12, paths=10)


@pytest.mark.parametrize(
    ("rules", "length"),
    [(Rules(3), 50), (Rules(2, 8), 19), (Rules(1, 4, double=False), 200), (Rules(2, rests=12), 60)],
    ids=str,
)
@pytest.mark.slow
def test_a_table_knows_the_bytes_that_it_holds(rules, length):
    size = tabulate(rules, length, METER).size
    assert (
        0.8 < size / peak_of(lambda: tabulate(rules, length, METER)) < 1.7
    )  # tracemalloc omits padding


def test_a_table_stops_at_its_limit():
    held = []
    with pytest.raises(TooLargeError, match=r"outgrew the 195\.3 KiB"):
        tabulate(Rules(3), 80, METER._replace(limit=200_000, make_room=held.append))
    assert max(held, default=0) <= 200_000
