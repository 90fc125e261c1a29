"""The end pieces: walks from ρ in which each path to u has the probability dim(u) / Tᵗ."""

from bisect import bisect
from functools import lru_cache
from itertools import accumulate

from lazyncp.counts.chambers import G2, ROOTS, Point, dimension
from lazyncp.support.randomness import Bits, below
from lazyncp.walks.rejection.words import Alphabet

NEAR = 8  # closer to a wall than this, single steps are faster than runs
_BUFFER = 4096


def weights(alphabet: Alphabet, x: int, y: int) -> list[int]:
    """dim(v′) for each letter that stays inside the chamber. They sum to T · dim(v)."""
    found = [max(dimension(x + dx, y + dy), 0) for dx, dy in alphabet.steps]
    if x - y == 1:
        found[alphabet.corner] = 0
    return found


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

        The run stops before it could reach a wall or pass the line gx·a + gy·b = top. There the
        mean of the six ratios α(a, b) / α(x, y) is 9/8, so dim is at most (9/8)⁶ times as large.
        """
        volume = 120 * dimension(x, y)
        gx = gy = 0
        for p, q in ROOTS:
            share = volume // (p * x + q * y)
            gx, gy = gx + p * share, gy + q * share
        top, rise = 6 * volume * 9 // 8, max(abs(gx), abs(gy), abs(gx - gy))
        ceiling = volume * 9**6 // (120 * 8**6) + 1
        stride = min((top - 6 * volume) // rise, y - 1, (x - y - 1) // 2)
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
