from collections import Counter

import pytest

from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.graph import explore
from tests.engine.samplers.halves.common import setup_at
from tests.plain import completions
from tests.uniformity import check_the_middle_shape


@pytest.mark.slow
def test_the_middle_shape_at_200_has_the_exact_law():
    statistics = (lambda a, b: a // 2), (lambda a, b: b), (lambda a, b: (a - b) // 2)
    check_the_middle_shape(200, "halves", 400, (50, 26), statistics)


def test_exact_layers_weigh_each_shape_by_its_walks():
    middle = setup_at(30, Rules(2), 7)[0].middle
    drawn = Counter(map(middle.shape, range(middle.total)))
    states = [node.state for node in explore(Rules(2), 7)]
    through = {s[0]: completions(Rules(2), 3, s) * completions(Rules(2), 4, s) for s in states}
    assert drawn == through
