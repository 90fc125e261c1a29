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
        for left, (_, shift, _, errors, _, _) in enumerate(layers.layers[1:11], 1):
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


@pytest.mark.parametrize("room", [None, 0], ids=["whole", "with dropped layers"])
@pytest.mark.parametrize("rules", [Rules(2), Rules(3, 3)], ids=str)
def test_an_estimate_brackets_the_count(rules, room):
    layers = build_layers(Rounding(rules, 12 * rules.rows), 12, METER, room)
    for _, state in rules.options(((2, 1), BLANK)):
        for left in range(13):
            low, error, shift = layers.estimate(left, state)
            assert low << shift <= completions(rules, left, state) <= (low + error) << shift
    assert all(layers.estimate(12, rules.start))
