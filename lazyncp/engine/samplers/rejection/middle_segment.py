"""The middle segment of the rejection sampler: a uniform walk between two points of the chamber.

The chamber is x > y > 0, and a walk is a word with one letter for each step. Walks between the two
points are drawn uniformly, with the walls ignored, until one happens to stay in the chamber.

The number c(n; x, y) of wall-free walks with the displacement (x, y) is a sum over t. Its *term* t
counts one class of them, such as those in which t steps remove a cell. So each attempt draws t in
proportion to its term, and then a uniform word of that class.

``RejectionSampler`` in this package calls ``draw_middle`` once it has accepted two end segments.
"""

from collections.abc import Callable
from functools import cache
from itertools import accumulate, count

from lazyncp.engine.counts.closed.chambers import Point
from lazyncp.engine.samplers.rejection.alphabets import Alphabet, Word
from lazyncp.engine.samplers.rejection.intervals import Terms, terms
from lazyncp.support.progress import track
from lazyncp.support.randomness import Bits, locate


def draw_middle(
    alphabet: Alphabet, length: int, u: Point, v: Point, precision: int, bits: Bits
) -> bytearray:
    """Return a uniform word of ``length`` letters that leads from u to v inside the chamber.

    Such a word must exist. ``precision`` is passed to ``term_chooser``, and affects only the speed.
    """
    x, y = v[0] - u[0], v[1] - u[1]
    draw_term = term_chooser(alphabet, length, x, y, precision, bits)
    for _ in track(count(), "trying middles"):
        word = alphabet.random_word(length, bits)
        alphabet.impose(word, alphabet.digit_counts(length, x, y, draw_term(), bits), bits)
        if stays_inside(alphabet, word, u):
            break
    return word


def stays_inside(alphabet: Alphabet, word: Word, start: Point) -> bool:
    """Return whether the walk that follows ``word`` from ``start`` stays in the chamber.

    A stretch that is too short to meet a wall is only summed, and not checked letter by letter.
    """
    (x, y), (xs, ys), i = start, alphabet.shifted_steps(word), 0
    while i < len(word):
        if x - y == 1 and word[i] == alphabet.both_in_row_2:
            return False
        j = min(i + (min(y - 1, (x - y - 1) // 2) or 1), len(word))
        x, y, i = x + sum(xs[i:j]) - (j - i), y + sum(ys[i:j]) - (j - i), j
        if not x > y > 0:
            return False
    return True


def term_chooser(
    alphabet: Alphabet, n: int, x: int, y: int, first_precision: int, bits: Bits
) -> Callable[[], int]:
    """Return a function that draws t exactly in proportion to term t of c(n; x, y).

    It locates a uniform real number among the rounded terms. While the rounding leaves doubt, the
    number gets more bits and the precision doubles.
    """

    @cache
    def terms_and_sums(precision: int) -> tuple[Terms, list[int]]:
        found = terms(alphabet.lattice, n, x, y, precision)
        return found, [0, *accumulate(found.lows)]

    def draw() -> int:
        prefix, width, precision = 0, 0, first_precision
        while True:
            prefix, width = prefix << 32 | bits(32), width + 32
            found, sums = terms_and_sums(precision)
            if (index := locate(sums, found.slack, prefix, width)) is not None:
                return found.first + index
            precision *= 2

    return draw
