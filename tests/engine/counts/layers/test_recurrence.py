import pytest

from lazyncp.engine.counts.layers.recurrence import Recurrence
from lazyncp.engine.counts.layers.trunks import split
from lazyncp.engine.rules.automaton import BLANK, Rules
from lazyncp.engine.rules.graph import explore
from tests.plain import METER


@pytest.mark.parametrize("max_cells", [None, 3])
@pytest.mark.parametrize("rules", [Rules(3), Rules(2, 2), Rules(3, 1, columns=2)], ids=str)
def test_a_step_sums_over_the_moves_of_each_state(rules, max_cells):
    recurrence = Recurrence(rules, [BLANK], METER)

    def value(layer, state):
        vector, (trunk, overhang) = layer[recurrence.numbers[state[1]]], split(state[0])
        slot = recurrence.trunks.slots.get(trunk, len(vector))
        return vector[slot] >> 32 * overhang & 2**32 - 1 if slot < len(vector) else 0

    layer, states = recurrence.first_layer(), [node.state for node in explore(rules, 12)]
    for _ in range(7):
        before, layer = layer, recurrence.step(layer, 32, max_cells)
        for state in states:
            is_kept = max_cells is None or sum(state[0]) <= max_cells
            total = sum(value(before, target) for _, target in rules.options(state))
            assert value(layer, state) == total * is_kept
