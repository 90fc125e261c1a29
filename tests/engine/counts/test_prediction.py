from functools import partial

import pytest
from more_itertools import consume

from lazyncp.engine.counts import prediction
from lazyncp.engine.counts.layers.rounded import build_layers
from lazyncp.engine.counts.table import tabulate
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers.halves import tuning
from tests.plain import METER, layered_totals


def measured(build):
    held = []
    build(METER._replace(make_room=held.append))
    return max(held)


@pytest.mark.parametrize(
    ("rules", "length"),
    [
        (Rules(3), 50),
        (Rules(6), 26),
        (Rules(2, 3), 40),
        (Rules(1, 4, double=False), 200),
        (Rules(2, rests=12), 60),
        (Rules(2, columns=9), 300),
        (Rules(2, 9), 19),
        (Rules(3, 10), 17),
        (Rules(2, 8, idle=False, double=False), 30),
        (Rules(2, 6, columns=2), 30),
        (Rules(2, 3, singletons=0), 40),
        (Rules(2, 8, double=False, arcs=5), 16),
    ],
    ids=str,
)
@pytest.mark.slow
def test_a_table_is_predicted_within_a_tenth_and_twice_the_truth(rules, length):
    truth = measured(partial(tabulate, rules, length))
    assert 0.1 < prediction.table_bytes(rules, length) / truth < 2


@pytest.mark.parametrize(
    ("rules", "length"),
    [(Rules(3), 70), (Rules(2, 3, double=False), 100), (Rules(2, rests=12), 80), (Rules(2, 7), 20)],
    ids=str,
)
@pytest.mark.slow
def test_so_is_an_exact_layer(rules, length):
    truth = measured(lambda meter: consume(layered_totals(rules, length, meter)))
    assert 0.1 < prediction.exact_layer_bytes(rules, length) / truth < 2


@pytest.mark.parametrize(
    "rules", [Rules(2), Rules(3), Rules(1, 3), Rules(2, 4, double=False), Rules(3, arcs=4)], ids=str
)
def test_so_are_rounded_layers(rules):
    rounding = tuning.first_rounding(rules, (60, 60))
    truth = measured(lambda meter: build_layers(rounding, 60, meter, None))
    assert 0.1 < prediction.rounded_layers_bytes(rounding, 60) / truth < 2


@pytest.mark.parametrize("rules", [Rules(500), Rules(2, 400), Rules(30, 40, arcs=200)], ids=str)
def test_hopeless_builds_are_predicted_as_such(rules):
    assert prediction.table_bytes(rules, 1000) > 2**50 < prediction.exact_layer_bytes(rules, 1000)
