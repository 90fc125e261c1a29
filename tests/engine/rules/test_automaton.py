from itertools import accumulate

import pytest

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
