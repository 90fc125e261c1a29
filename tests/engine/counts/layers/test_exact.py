import pytest
from more_itertools import last

from lazyncp.engine.counts.table import tabulate
from lazyncp.engine.rules.automaton import Rules
from tests.plain import ALL_RULES, METER, RESTRICTED_RULES, layered_totals, peak_of, plain_totals


@pytest.mark.parametrize("rules", ALL_RULES + RESTRICTED_RULES, ids=str)
@pytest.mark.slow
def test_the_layers_follow_the_plain_recurrence(rules):
    assert list(layered_totals(rules, 12, METER)) == plain_totals(rules, 12)


@pytest.mark.parametrize(
    "rules", [Rules(2), Rules(3, 1), Rules(2, 3, double=False), Rules(3, rests=7)], ids=str
)
def test_lanes_that_widen_many_times(rules):
    table = tabulate(rules, 60, METER)
    expected = [table.completions(n, rules.start) for n in range(61)]
    assert list(layered_totals(rules, 60, METER)) == expected


@pytest.mark.parametrize(("rules", "length"), [(Rules(3), 90), (Rules(2, 3, double=False), 120)])
@pytest.mark.slow
def test_a_pass_knows_the_bytes_that_it_holds(rules, length):
    held = []
    peak = peak_of(
        lambda: max(layered_totals(rules, length, METER._replace(make_room=held.append)))
    )
    assert 1 < max(held) / peak < 2


def test_a_quota_keeps_the_shapes_small():
    held = []
    meter = METER._replace(make_room=held.append)
    assert last(layered_totals(Rules(5, 3, double=False, arcs=2), 100, meter)) > 0
    assert max(held) < 200_000
