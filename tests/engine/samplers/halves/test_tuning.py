import random

import pytest
from more_itertools import repeatfunc, take

from lazyncp import partitions, sample
from lazyncp.engine.memo.halves import walker_for
from lazyncp.engine.rules.automaton import arcs_in
from lazyncp.engine.samplers.halves import tuning


@pytest.mark.parametrize("options", [{}, {"max_nesting": 2}, {"blocks": 6}])
def test_a_precision_that_is_too_low_is_raised(options, monkeypatch):
    usual = tuning.first_rounding
    monkeypatch.setattr(tuning, "first_rounding", lambda *args: usual(*args)._replace(precision=2))
    family = partitions(120, **options)
    assert sample(family, rng=1, method="halves") in family
    middle = walker_for(family._model.walks.rules, 119)._setup.middle
    assert 4 * middle.sure >= middle.total


@pytest.mark.parametrize("blocks", [10, 50, 90])
@pytest.mark.slow
def test_the_tilt_makes_the_quota_likely(blocks):
    walker = walker_for(partitions(100, blocks=blocks)._model.walks.rules, 99)
    found = filter(None, repeatfunc(walker.round, None, random.Random(1).getrandbits))
    assert [arcs_in(walk) for walk in take(300, found)].count(100 - blocks) >= 6
