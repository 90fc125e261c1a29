"""Uniform walks for k = 3 in linear expected time, by rejection and with no table of counts.

A member of a family is a walk from ρ = (2, 1) back to ρ that stays in the *chamber* x > y > 0. The
point (x, y) stands for the shape with the rows x − 2 and y − 1. K(r; u → v) is the number of walks
of r steps from u to v in the chamber, and dim is the polynomial ``chambers.dimension``.

A walk is drawn in three *segments*, each a word with one letter for each step (``alphabets``):

1. Draw two end segments from ρ, each in proportion to dim at its last point (``end_segments``).
   Call those points u and v.
2. Accept them with the probability K(r; u → v) / (dim(u) · dim(v) · K(r; ρ → ρ)), where r is the
   number of steps between them, or else start again. Bounds on K decide this (``intervals``).
3. Draw a uniform middle segment from u to v (``middle_segment``), and join the three.

The factors dim and K(r; u → v) cancel, so every walk is equally likely; ``docs/rejection.md`` has
the proof. This sampler serves ``method="rejection"``, and by default a large n.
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

END_PERCENT = 18
"""Each end segment's percentage of the walk. Longer ends are rejected more, but middles less."""

PRECISION = 10
"""The bits of precision with which bounds are first computed. They double until they decide."""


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
        for _ in track(count(), "trying end segments"):
            (first, u), (last, v) = self._ends.draw(self.first), self._ends.draw(self.last)
            if self.accepts(u, v):
                break
        between = draw_middle(self.alphabet, self.middle, u, v, PRECISION, self.bits)
        return self.joined(first, between, last)

    def joined(self, first: Word, between: Word, last: Word) -> list[Move]:
        """Return the moves of the three segments. The last starts at ρ, so it is reversed."""
        forward = self.alphabet.moves
        backward = [(remove, add) for add, remove in forward]
        return [forward[a] for a in first + between] + [backward[a] for a in reversed(last)]

    def acceptance(self, u: Point, v: Point, precision: int) -> tuple[Fraction, Fraction]:
        """Return a lower and an upper bound on the probability of accepting the ends u and v.

        That probability is K(r; u → v) / (dim(u) · dim(v) · K(r; ρ → ρ)), which is at most 1 for
        even r. The bounds close in on it as ``precision`` grows, and at last are equal.
        """
        low, high = self._bounds(u, v, precision)
        # K(r; ρ → ρ) is a signed sum, and only about r⁻⁶ times as large as its terms.
        cancelled = 6 * self.middle.bit_length()
        closed_low, closed_high = self._bounds(G2.origin, G2.origin, precision + cancelled)
        dimensions = dimension(*u) * dimension(*v)
        most = high / (dimensions * closed_low) if closed_low else Fraction(1)
        return low / (dimensions * closed_high), most

    def accepts(self, u: Point, v: Point) -> bool:
        """Return True with exactly the probability that ``acceptance`` bounds."""
        return toss(partial(self.acceptance, u, v), self.bits, PRECISION)


def random_walks(rules: Rules, length: int, bits: Bits) -> Iterator[list[Move]]:
    """Yield independent uniform walks without end. The rules must have a two-row lattice."""
    lattice = lattice_for(rules)
    assert isinstance(lattice, Plane)
    sampler = RejectionSampler(
        alphabet_for(lattice, rules.idle), length, length * END_PERCENT // 100, bits
    )
    while True:
        yield sampler.random_walk()
