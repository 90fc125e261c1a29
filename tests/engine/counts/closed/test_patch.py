import pytest

from lazyncp.engine.counts.closed.lattices import COINS, DICE, lattice_for
from lazyncp.engine.counts.closed.patch import patch_at
from lazyncp.engine.rules.automaton import BLANK, Rules
from tests.plain import completions


@pytest.mark.parametrize("rules", [Rules(1), Rules(1, gap=1), Rules(2), Rules(2, gap=1)])
def test_a_patch_counts_walks_wherever_it_is_moved(rules):
    lattice = lattice_for(rules)
    point = lattice.chamber.point
    patch = patch_at(lattice, 6, point(()))
    for n, shape in (6, (3, 1)), (9, (2,)), (5, (4, 1)), (2, (2,)), (0, ()), (4, (1, 1)):
        state = shape[: rules.rows], BLANK
        centre = point(state[0])
        for _ in range(patch.distance(n, centre)):
            patch = patch.towards(n, centre)
        assert patch == patch_at(lattice, n, centre)
        for _, target in rules.options(state):
            assert patch.covers(n, [point(target[0])])
            assert patch.walks_to(point(target[0])) == completions(rules, n, target)
        assert not patch.covers(n + 1, [centre])


def test_a_patch_of_two_rows_has_55_values():
    assert {len(patch_at(plane, 9, (4, 2)).values) for plane in (COINS, DICE)} == {55}
