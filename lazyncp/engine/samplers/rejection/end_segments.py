"""The end segments of the rejection sampler: walks that are weighted by the point where they end.

A segment starts at ρ = (2, 1) and stays in the chamber x > y > 0. It is a word of *letters*, one
for each step, from an alphabet of T. The polynomial dim(x, y) is positive in the chamber, and its
values after the allowed steps from v sum to T · dim(v). So if each step is taken in proportion to
dim at its target, a segment of t steps that ends at u has the probability dim(u) / Tᵗ.

Near a wall the steps are drawn like that, one at a time. Elsewhere it is faster to draw a *run* of
many uniform letters, and to accept it in proportion to dim at its end, which gives the same law.
``RejectionSampler`` in this package draws end segments until it keeps two.
"""

from bisect import bisect
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from lazyncp.engine.counts.closed.chambers import G2, ROOTS, Point, dimension
from lazyncp.engine.samplers.rejection.alphabets import Alphabet
from lazyncp.support.caches import small_cache
from lazyncp.support.randomness import Bits, below

NEAR = 8  # closer to a wall than this, single steps are faster than runs
_BUFFER = 4096  # the fewest letters that are drawn in advance


def weights(alphabet: Alphabet, x: int, y: int) -> list[int]:
    """Return, for each letter, dim after that step from (x, y), or 0 if it is not allowed."""
    found = [max(dimension(x + dx, y + dy), 0) for dx, dy in alphabet.steps]
    if x - y == 1:
        found[alphabet.both_in_row_2] = 0
    return found


class DimensionBound(NamedTuple):
    """At every (a, b) in the chamber with gx·a + gy·b ≤ limit, dim is at most ``max_dim``."""

    gx: int
    gy: int
    limit: int
    max_dim: int


@small_cache(4096)
def dimension_bound(x: int, y: int) -> DimensionBound:
    """Return a bound on dim that holds on a half-plane around (x, y).

    120 · dim is a product of six linear forms α. The half-plane is where the six ratios
    α(a, b) / α(x, y) have a mean of at most 9/8. By the inequality of the arithmetic and geometric
    means, their product dim(a, b) / dim(x, y) is at most (9/8)⁶ there.
    """
    product, gx, gy = 120 * dimension(x, y), 0, 0
    for p, q in ROOTS:
        others = product // (p * x + q * y)  # the product of the other five forms
        gx, gy = gx + p * others, gy + q * others
    max_dim = product * 9**6 // (120 * 8**6) + 1
    return DimensionBound(gx, gy, limit=6 * product * 9 // 8, max_dim=max_dim)


class EndSampler:
    """Draws end segments.

    The runs of one segment share letters that are drawn in advance. None are left over for the next
    segment, so that a stream can be resumed from the state of its generator alone.
    """

    def __init__(self, alphabet: Alphabet, bits: Bits) -> None:
        self._alphabet, self._bits = alphabet, bits
        self._sums = lru_cache(4096)(lambda x, y: list(accumulate(weights(alphabet, x, y))))
        self._used = 0
        self._refill(0)

    def draw(self, length: int, start: Point = G2.origin) -> tuple[bytearray, Point]:
        """Return a random segment of ``length`` letters from ``start``, and its last point."""
        word, (x, y), steps = bytearray(), start, self._alphabet.steps
        self._refill(0)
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
        """Return an accepted run of at most ``most`` letters from (x, y), and its last point.

        A run advances in strides of ``room`` steps, which are too few to meet a wall or to leave
        the half-plane of the bound, so a stride need only be summed. The run stops once the room
        has halved. It is accepted with the probability dim / ``max_dim`` at its last point.
        """
        gx, gy, limit, max_dim = dimension_bound(x, y)
        rise = max(abs(gx), abs(gy), abs(gx - gy))  # the most that one step adds to gx·a + gy·b
        stride = min((limit - gx * x - gy * y) // rise, y - 1, (x - y - 1) // 2)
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
                room = min((limit - gx * a - gy * b) // rise, b - 1, (a - b - 1) // 2)
            self._used = i
            if below(max_dim, self._bits) < dimension(a, b):
                return self._letters[start:i], (a, b)

    def _refill(self, length: int) -> None:
        """Replace the stored letters by ``length`` new ones, which are read from ``_used`` on."""
        self._letters = self._alphabet.random_word(length, self._bits)
        self._shifted = self._alphabet.shifted_steps(self._letters)
        self._used = 0
