from itertools import accumulate

import pytest

from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.graph import explore
from tests.plain import ALL_RULES, RESTRICTED_RULES, walks


@pytest.mark.parametrize("rules", ALL_RULES[::4] + RESTRICTED_RULES, ids=str)
@pytest.mark.slow
def test_equivalent_rules_have_the_same_walks(rules):
    for length in range(7):
        expected = walks(rules, length)
        assert expected == sorted(expected)
        for other in rules.fitted(length), rules.simplified(length):
            if (other.quota or 0) >= 0:
                assert walks(other, length) == expected


@pytest.mark.parametrize("rules", ALL_RULES[::4] + RESTRICTED_RULES, ids=str)
@pytest.mark.slow
def test_the_bounds_on_moves_and_cells_hold(rules):
    nodes = list(explore(rules, 10))
    assert max(len(node.moves) for node in nodes) <= rules.max_moves
    for walk in walks(rules, 7):
        sizes = accumulate(bool(add) - bool(remove) for add, remove in walk)
        assert max(sizes) <= rules.max_cells(7)


def test_the_fields_of_the_rules_are_closed():
    """Do not add a field to make this pass. Write a condition, as ``docs/architecture.md`` shows.

    A method's guard names the fields that it cannot serve. So it would accept rules with a new
    field, and would count or sample the family without that restriction, with no message.
    """
    fields = "rows", "gap", "idle", "double", "columns", "arcs", "rests", "singletons"
    assert Rules._fields == fields
