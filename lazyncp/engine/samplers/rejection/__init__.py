"""Uniform walks for k = 3 in linear expected time, by rejection and with no table of counts.

A member of a family is a walk from ρ = (2, 1) back to ρ that stays in the *chamber* x > y > 0. The
point (x, y) stands for the shape with the rows x − 2 and y − 1. K(r; u → v) is the number of walks
of r steps from u to v in the chamber, and dim is the polynomial ``chambers.dimension``.

A walk is drawn in three *segments*, each a word with one letter for each step (``alphabets``):

1. Draw an end segment from ρ, in proportion to dim at its last point u (``end_segments``). Keep it
   with the probability √(N(u) / N(ρ)) / dim(u), or else draw it again. Here N(u) = K(r; u → u), and
   r is the number of steps between the two ends. Draw the other end, with the last point v, alike.
2. Accept the pair with the probability K(r; u → v) / √(N(u) · N(v)), or else start again. Bounds on
   K decide both steps (``intervals``).
3. Draw a uniform middle segment from u to v (``middle_segment``), and join the three.

The factors dim, N and K(r; u → v) cancel, so every walk is equally likely; ``docs/rejection.md``
has the proof. This sampler serves ``method="rejection"``, and by default a large n.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count

from lazyncp.engine.counts.closed.chambers import G2, Point, dimension
from lazyncp.engine.counts.closed.lattices import Plane, lattice_for
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.samplers.rejection.alphabets import Alphabet, Word, alphabet_for
from lazyncp.engine.samplers.rejection.end_segments import EndSampler
from lazyncp.engine.samplers.rejection.intervals import chamber_bounds
from lazyncp.engine.samplers.rejection.middle_segment import draw_middle
from lazyncp.support.progress import track
from lazyncp.support.randomness import Bits, toss

END_PERCENT = 22
"""Each end segment's percentage of the walk. Longer ends are rejected more, but middles less."""

PRECISION = 10
"""The bits of precision with which bounds are first computed. They double until they decide."""

Bounds = tuple[Fraction, Fraction]
"""A lower and an upper bound."""


class RejectionSampler:
    """Draws walks of ``length`` steps, whose end segments have ``end`` steps, or one more.

    ``first``, ``middle`` and ``last`` are the lengths of the three segments.
    """

    def __init__(self, alphabet: Alphabet, length: int, end: int, bits: Bits) -> None:
        self.alphabet, self.bits = alphabet, bits
        self.first, self.last = end, end + length % 2
        self.middle = length - self.first - self.last  # r, which must be even
        self._ends = EndSampler(alphabet, bits)
        self._bounds = lru_cache(1024)(partial(chamber_bounds, alphabet.lattice, self.middle))

    def random_walk(self) -> list[Move]:
        """Return one uniform walk, as a list of moves."""
        while True:
            (first, u), (last, v) = self._kept_end(self.first), self._kept_end(self.last)
            if self.accepts(u, v):
                break
        between = draw_middle(self.alphabet, self.middle, u, v, PRECISION, self.bits)
        return self.joined(first, between, last)

    def _kept_end(self, length: int) -> tuple[Word, Point]:
        """Draw end segments until one is kept, and return it with its last point."""
        for _ in track(count(), "trying end segments"):
            word, point = self._ends.draw(length)
            if self.keeps(point):
                break
        return word, point

    def joined(self, first: Word, between: Word, last: Word) -> list[Move]:
        """Return the moves of the three segments. The last starts at ρ, so it is reversed."""
        forward = self.alphabet.moves
        backward = [(remove, add) for add, remove in forward]
        return [forward[a] for a in first + between] + [backward[a] for a in reversed(last)]

    def keeps(self, u: Point) -> bool:
        """Return whether to keep an end segment whose last point is u."""
        return toss(partial(self.keeping_squared, u), self.bits, PRECISION, power=2)

    def accepts(self, u: Point, v: Point) -> bool:
        """Return whether to accept two kept end segments whose last points are u and v."""
        return toss(partial(self.acceptance_squared, u, v), self.bits, PRECISION, power=2)

    def keeping_squared(self, u: Point, precision: int) -> Bounds:
        """Return bounds on N(u) / (N(ρ) · dim(u)²), which are equal at a high ``precision``."""
        # N(ρ) is a signed sum, and only about r⁻⁶ times as large as its terms.
        cancelled = 6 * self.middle.bit_length()
        low, high = self._bounds(G2.origin, G2.origin, precision + cancelled)
        squared = dimension(*u) ** 2
        return _probability(self._bounds(u, u, precision), (low * squared, high * squared))

    def acceptance_squared(self, u: Point, v: Point, precision: int) -> Bounds:
        """Return bounds on K(r; u → v)² / (N(u) · N(v)), which likewise become equal."""
        low, high = self._bounds(u, v, precision)
        (low_u, high_u), (low_v, high_v) = (self._bounds(w, w, precision) for w in (u, v))
        return _probability((low**2, high**2), (low_u * low_v, high_u * high_v))


def _probability(numerator: Bounds, denominator: Bounds) -> Bounds:
    """Return bounds on a quotient that is at most 1, and whose denominator is positive."""
    (low, high), (least, most) = numerator, denominator
    return low / most, high / least if least else Fraction(1)


def random_walks(rules: Rules, length: int, bits: Bits) -> Iterator[list[Move]]:
    """Yield independent uniform walks without end. The rules must have a two-row lattice."""
    lattice = lattice_for(rules)
    assert isinstance(lattice, Plane)
    sampler = RejectionSampler(
        alphabet_for(lattice, rules.idle), length, length * END_PERCENT // 100, bits
    )
    while True:
        yield sampler.random_walk()
