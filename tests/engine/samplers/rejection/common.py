"""What the tests of the rejection sampler share."""

import random

import pytest
from hypothesis import strategies as st

from lazyncp.engine.counts.closed.lattices import COINS, DICE, lattice_for
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers.rejection.alphabets import alphabet_for

RULES = [Rules(2), Rules(2, gap=1), Rules(2, idle=False)]
every_rules = pytest.mark.parametrize("rules", RULES, ids=["dice", "coins", "coins with loops"])
planes = st.sampled_from([COINS, DICE])
points = st.builds(lambda d, y: (y + d, y), st.integers(1, 25), st.integers(1, 25))


def alphabet_of(rules):
    return alphabet_for(lattice_for(rules), rules.idle)


def seeded():
    return random.Random(1).getrandbits


def end_point(alphabet, word, start):
    return tuple(map(sum, zip(start, *(alphabet.steps[letter] for letter in word))))
