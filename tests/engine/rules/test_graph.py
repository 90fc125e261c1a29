import pytest

from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.graph import explore
from tests.plain import walks


@pytest.mark.parametrize("rules", [Rules(2), Rules(2, 3), Rules(3, rests=3, singletons=0)], ids=str)
def test_every_walk_stays_in_the_graph_at_the_stated_times(rules):
    nodes = list(explore(rules, 7))
    for walk in walks(rules, 7):
        node = nodes[0]
        for left, move in zip(range(7, 0, -1), walk):
            assert left in node.steps_left
            node = nodes[node.successors[node.moves.index(move)]]
        assert node.state[0] == ()
