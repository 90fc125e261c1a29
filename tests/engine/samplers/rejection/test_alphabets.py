from fractions import Fraction
from itertools import permutations, product
from math import comb

from more_itertools import repeatfunc

from lazyncp.engine.counts.closed.lattices import DICE
from lazyncp.engine.samplers.rejection import alphabets
from lazyncp.engine.samplers.rejection.alphabets import alphabet_for
from tests.engine.samplers.rejection.common import (
    alphabet_of,
    every_rules,
    seeded,
)
from tests.uniformity import follows, is_uniform


@every_rules
def test_random_letters_are_uniform(rules):
    alphabet = alphabet_of(rules)
    assert is_uniform(alphabet.random_word(40_000, seeded()), range(alphabet.lattice.max_moves))


def test_a_corrected_word_is_uniform_among_those_with_the_digit_counts():
    alphabet, bits = alphabet_for(DICE, True), seeded()

    def draw():
        word = alphabet.random_word(3, bits)
        alphabet.impose(word, [(1, 1, 1), (2, 0, 1)], bits)
        return bytes(word)

    digits = product(permutations([0, 1, 2]), set(permutations([0, 0, 2])))
    expected = sorted(bytes(a + 3 * b for a, b in zip(low, high)) for low, high in digits)
    assert is_uniform(repeatfunc(draw, 500), expected)


def test_the_marks_have_the_hypergeometric_law():
    law = {(a, 4 - a): Fraction(comb(5, a) * comb(7, 4 - a), comb(12, 4)) for a in range(5)}
    assert follows(repeatfunc(alphabets._hypergeometric, 1000, 4, 5, 7, seeded()), law)
