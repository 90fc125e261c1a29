from itertools import product

import pytest

from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.bounds import can_close_in_time, fewest_steps, most_steps
from tests.plain import ALL_RULES, RESTRICTED_RULES, completions, plain_totals

LONG_ARCS = [Rules(2, 6), Rules(3, 5, double=False), Rules(2, 5, idle=False, double=False)]
TIGHT = [
    Rules(3, 4, rests=5),
    Rules(4, 3, rests=3),
    Rules(3, 4, arcs=4),
    Rules(2, 3, rests=6, singletons=0),
    Rules(3, 4, double=False, arcs=4),
    Rules(2, 1, idle=False, rests=2),
]


def states_of(rules, steps):
    """Every state within so many steps of the start, with no pruning."""
    found = layer = {rules.start}
    for _ in range(steps):
        layer = {target for state in layer for _, target in rules.options(state)}
        found = found | layer
    return found


@pytest.mark.parametrize("rules", ALL_RULES[::3] + RESTRICTED_RULES + LONG_ARCS + TIGHT, ids=str)
@pytest.mark.slow
def test_no_bound_rules_out_a_state_that_can_finish(rules):
    finishing = [
        (state, left)
        for state, left in product(states_of(rules, 6), range(12))
        if completions(rules, left, state)
    ]
    assert finishing or not any(plain_totals(rules, 11))
    for state, left in finishing:
        assert fewest_steps(rules, state) <= left <= most_steps(rules, state)
        assert can_close_in_time(rules, state, left, id)


@pytest.mark.parametrize("rules", LONG_ARCS[:2], ids=str)
@pytest.mark.slow
def test_closing_in_time_is_exact_where_a_walk_may_idle(rules):
    for state, left in product(states_of(rules, 7), range(12)):
        assert can_close_in_time(rules, state, left, id) == (completions(rules, left, state) > 0)
