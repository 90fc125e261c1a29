import pytest
from more_itertools import take

from lazyncp.engine.counts.closed import determinant
from lazyncp.engine.rules.automaton import Rules
from tests.plain import METER, layered_totals


@pytest.mark.parametrize("rows", [1, 2, 3, 4, 7])
def test_the_determinant_and_its_shortcut_agree_with_the_layers(rows):
    expected = list(layered_totals(Rules(rows, 1, idle=False, double=False), 30, METER))
    assert take(31, determinant.totals(rows)) == expected
    assert take(31, determinant.by_elimination(rows)) == expected
