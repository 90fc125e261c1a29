from itertools import product

import pytest

from lazyncp.engine.rules.automaton import BLANK
from lazyncp.engine.samplers.rejection import middle_segment
from tests.engine.samplers.rejection.common import (
    alphabet_of,
    end_point,
    every_rules,
    seeded,
)
from tests.uniformity import is_uniform


@pytest.mark.slow
@every_rules
def test_the_middle_is_uniform(rules):
    alphabet, bits, u, v = alphabet_of(rules), seeded(), (4, 2), (4, 3)
    words = map(bytes, product(range(len(alphabet.moves)), repeat=4))
    inside = [
        w
        for w in words
        if end_point(alphabet, w, u) == v and middle_segment.stays_inside(alphabet, w, u)
    ]
    draws = (
        bytes(middle_segment.draw_middle(alphabet, 4, u, v, 8, bits))
        for _ in range(12 * len(inside))
    )
    assert is_uniform(draws, inside)


@pytest.mark.slow
@every_rules
def test_summing_runs_finds_the_walls_that_single_steps_find(rules):
    alphabet, bits, verdicts = alphabet_of(rules), seeded(), set()
    for _ in range(200):
        word, state = alphabet.random_word(150, bits), ((22, 7), BLANK)
        for letter in word:
            state = state and dict(rules.options(state)).get(alphabet.moves[letter])
        verdicts.add(bool(state))
        assert middle_segment.stays_inside(alphabet, word, (24, 8)) == bool(state)
    assert verdicts == {True, False}


@every_rules
def test_a_long_middle_is_a_walk_of_the_automaton_between_the_given_points(rules):
    alphabet, state = alphabet_of(rules), ((22, 7), BLANK)
    word = middle_segment.draw_middle(alphabet, 100, (24, 8), (20, 5), 8, seeded())
    for letter in word:
        state = dict(rules.options(state))[alphabet.moves[letter]]
    assert (len(word), state[0]) == (100, (18, 4))
