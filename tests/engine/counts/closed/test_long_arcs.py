import pytest
from more_itertools import take

from lazyncp.engine.counts.closed import long_arcs
from lazyncp.engine.counts.table import tabulate
from lazyncp.engine.rules.automaton import Rules
from tests.plain import METER


@pytest.mark.parametrize("gap", [1, 2, 3, 4, 9, 40])
def test_the_square_root_agrees_with_the_table(gap):
    rules = Rules(1, gap)
    table = tabulate(rules, 90, METER)
    assert take(91, long_arcs.totals(gap)) == [table.completions(n, rules.start) for n in range(91)]
