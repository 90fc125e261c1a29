from lazyncp.engine.counts.layers.trunks import Trunks, joined, split
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.graph import explore


def test_the_trunks_are_those_of_all_shapes_in_order_of_size():
    shapes = {node.state[0] for node in explore(Rules(4), 20)}  # all of up to 10 cells
    trunks = Trunks(4, None)
    numbered = trunks.shapes[: trunks.up_to(10)]
    assert sorted(numbered) == sorted({split(shape)[0] for shape in shapes})
    assert trunks.sizes[: len(numbered)] == sorted(sum(joined(trunk, 0)) for trunk in numbered)
    assert all(joined(*split(shape)) == shape for shape in shapes)
