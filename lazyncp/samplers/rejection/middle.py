"""The middle piece: a uniform walk inside the chamber between two given points."""

from collections.abc import Callable
from functools import cache
from itertools import accumulate, count

from lazyncp.counts.closed.chambers import Point
from lazyncp.samplers.rejection.intervals import terms
from lazyncp.samplers.rejection.words import Alphabet, Word
from lazyncp.support.progress import track
from lazyncp.support.randomness import Bits, locate


def draw_middle(
    alphabet: Alphabet, length: int, u: Point, v: Point, precision: int, bits: Bits
) -> bytearray:
    """Draw uniform wall-free walks from u to v until one stays inside. One must exist."""
    x, y = v[0] - u[0], v[1] - u[1]
    draw_term = term_chooser(alphabet, length, x, y, precision, bits)
    for _ in track(count(), "trying middles"):
        word = alphabet.random_word(length, bits)
        alphabet.impose(word, alphabet.quotas(length, x, y, draw_term(), bits), bits)
        if stays_inside(alphabet, word, u):
            break
    return word


def stays_inside(alphabet: Alphabet, word: Word, start: Point) -> bool:
    """Whether a word is a walk in the chamber. Runs too short to reach a wall are only summed."""
    (x, y), (xs, ys), i = start, alphabet.shifted_steps(word), 0
    while i < len(word):
        if x - y == 1 and word[i] == alphabet.corner:
            return False
        j = min(i + (min(y - 1, (x - y - 1) // 2) or 1), len(word))
        x, y, i = x + sum(xs[i:j]) - (j - i), y + sum(ys[i:j]) - (j - i), j
        if not x > y > 0:
            return False
    return True


def term_chooser(
    alphabet: Alphabet, n: int, x: int, y: int, start: int, bits: Bits
) -> Callable[[], int]:
    """A function that draws t in proportion to its term in c(n; x, y)."""

    @cache
    def table(precision: int) -> tuple[int, list[int], int]:
        first, lows, slack, _ = terms(alphabet.lattice, n, x, y, precision)
        return first, [0, *accumulate(lows)], slack

    def draw() -> int:
        prefix, width, precision = 0, 0, start
        while True:
            prefix, width = prefix << 32 | bits(32), width + 32
            first, sums, slack = table(precision)
            if (share := locate(sums, slack, prefix, width)) is not None:
                return first + share
            precision *= 2

    return draw
