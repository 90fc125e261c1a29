from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lazyncp.engine.counts.layers.recurrence import NO_TILT, Tilt
from lazyncp.engine.counts.layers.rounded import Rounding, build_layers
from lazyncp.engine.counts.layers.trunks import split
from lazyncp.engine.rules.automaton import BLANK, Rules
from lazyncp.engine.samplers.halves.rounds import Walker
from tests.engine.samplers.halves.common import setup_at
from tests.plain import ALL_RULES, METER, RESTRICTED_RULES, completions, peak_of

WITHOUT_QUOTA = [rules for rules in ALL_RULES + RESTRICTED_RULES if rules.quota is None]


@given(
    st.sampled_from(WITHOUT_QUOTA),
    st.integers(1, 12),
    st.sampled_from([NO_TILT, Tilt(3, 2), Tilt(1, 5)]),
    st.randoms(use_true_random=True),
)
@pytest.mark.slow
def test_high_is_at_least_what_its_moves_need_at_any_state(rules, precision, tilt, rng):
    """Inequality (1), and the bracket that follows from it."""
    (setup, layers), state = setup_at(precision, rules, 20, tilt), ((), BLANK)
    walker = Walker(setup, layers, METER)

    def high(left, state):
        return walker.high(left, (layers.numbers[state[1]], *split(state[0])))

    for _ in range(12):
        options, shifts = rules.options(state), 0
        for left, (_, shift, errors, _, _) in enumerate(layers.layers[1:11], 1):
            needed = sum(tilt.of(a) * tilt.of(r) * high(left - 1, to) for (a, r), to in options)
            assert high(left, state) << shift >= needed
            shifts += shift
            if tilt == NO_TILT:
                low = high(left, state) - errors[layers.numbers[state[1]]]
                assert (
                    low << shifts <= completions(rules, left, state) <= high(left, state) << shifts
                )
        if not options:
            break
        _, state = rng.choice(options)


@pytest.mark.slow
def test_layers_know_the_bytes_that_they_hold():
    build = partial(build_layers, Rounding(Rules(3), 70), 70, METER, None)
    assert 0.85 < build().size / peak_of(build) < 1.3


def test_the_error_of_some_estimates_covers_that_of_each():
    rules, state = Rules(2), ((2, 1), BLANK)
    layers = build_layers(Rounding(rules, 6), 12, METER, None)
    targets = [target for _, target in rules.options(state)]
    lows, error = layers.estimates(12, state, targets)
    each = [layers.layers[12].errors[layers.numbers[tag]] for _, tag in targets]
    assert error >= sum(each) > 0
    shifts = sum(layer.shift for layer in layers.layers)
    assert sum(completions(rules, 12, to) for to in targets) <= sum(lows) + error << shifts
