"""The end pieces: walks from ρ in which each path to u has the probability dim(u) / Tᵗ."""

from bisect import bisect
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from lazyncp.counts.closed.chambers import G2, ROOTS, Point, dimension
from lazyncp.samplers.rejection.words import Alphabet
from lazyncp.support.randomness import Bits, below

NEAR = 8  # closer to a wall than this, single steps are faster than runs
_BUFFER = 4096


def weights(alphabet: Alphabet, x: int, y: int) -> list[int]:
    """dim(v′) for each letter that stays inside the chamber. They sum to T · dim(v)."""
    found = [max(dimension(x + dx, y + dy), 0) for dx, dy in alphabet.steps]
    if x - y == 1:
        found[alphabet.corner] = 0
    return found


class Fence(NamedTuple):
    """At every (a, b) in the chamber with gx·a + gy·b ≤ top, dim is at most ``ceiling``."""

    gx: int
    gy: int
    top: int
    ceiling: int


def fence(x: int, y: int) -> Fence:
    """The line on which the six ratios α(a, b) / α(x, y) have the mean 9/8.

    Up to there their product, dim(a, b) / dim(x, y), is at most (9/8)⁶.
    """
    volume, gx, gy = 120 * dimension(x, y), 0, 0
    for p, q in ROOTS:
        share = volume // (p * x + q * y)
        gx, gy = gx + p * share, gy + q * share
    return Fence(gx, gy, top=6 * volume * 9 // 8, ceiling=volume * 9**6 // (120 * 8**6) + 1)


class Ends:
    """Draws end pieces."""

    def __init__(self, alphabet: Alphabet, bits: Bits) -> None:
        self._alphabet, self._bits = alphabet, bits
        self._sums = lru_cache(4096)(lambda x, y: list(accumulate(weights(alphabet, x, y))))
        self._letters = bytearray()  # drawn in advance, and read from ``_used`` on
        self._shifted = alphabet.shifted_steps(self._letters)
        self._used = 0

    def draw(self, length: int, start: Point = G2.origin) -> tuple[bytearray, Point]:
        """A piece of this length, and where it ends."""
        word, (x, y), steps = bytearray(), start, self._alphabet.steps
        while len(word) < length:
            if y < NEAR or x - y < 2 * NEAR:
                sums = self._sums(x, y)
                letter = bisect(sums, below(sums[-1], self._bits))
                word.append(letter)
                x, y = x + steps[letter][0], y + steps[letter][1]
            else:
                run, (x, y) = self._run(x, y, length - len(word))
                word += run
        return word, (x, y)

    def _run(self, x: int, y: int, most: int) -> tuple[bytearray, Point]:
        """Up to ``most`` steps at once: a free run, kept in proportion to dim at its end.

        The run advances in strides too short to reach a wall or the fence, and stops near either.
        """
        gx, gy, top, ceiling = fence(x, y)
        rise = max(abs(gx), abs(gy), abs(gx - gy))  # the most that one step adds to gx·a + gy·b
        stride = min((top - gx * x - gy * y) // rise, y - 1, (x - y - 1) // 2)
        most = min(most, stride * stride)
        while True:
            if self._used + most > len(self._letters):
                self._refill(max(_BUFFER, 4 * most))
            xs, ys = self._shifted
            start = i = self._used
            stop, a, b, room = start + most, x, y, stride
            while i < stop and 2 * room > stride:
                j = min(i + room, stop)
                a, b, i = a + sum(xs[i:j]) - (j - i), b + sum(ys[i:j]) - (j - i), j
                room = min((top - gx * a - gy * b) // rise, b - 1, (a - b - 1) // 2)
            self._used = i
            if below(ceiling, self._bits) < dimension(a, b):
                return self._letters[start:i], (a, b)

    def _refill(self, length: int) -> None:
        self._letters = self._alphabet.random_word(length, self._bits)
        self._shifted = self._alphabet.shifted_steps(self._letters)
        self._used = 0
