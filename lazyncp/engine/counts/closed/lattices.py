"""Formulas for c(n; x, y), the number of walks of n steps from (0, 0) to (x, y) without walls.

For k = 2 a step is ±(1, 0). For k = 3 it is ±(1, 0), ±(0, 1) or ±(1, −1). It may also be one of z
*idle* steps, which stay in place. A *lattice* is such a set of steps, and ``lattice_for`` finds the
one for a family's rules. The family's members are the walks from a point ρ back to ρ that stay in a
*chamber*, x > 0 or x > y > 0. The reflection principle counts those as a signed sum of values of c.

The values of c for one n form *layer* n. Each lattice has a sum for a single value, a linear
relation within a layer, one from a layer to the layer below, and a recurrence for the family's
size. ``patch`` uses the sum and the relations, ``reflection`` the recurrence, and the rejection
sampler the terms of the sum. ``docs/mathematics.md`` derives them, and
``tests/engine/counts/closed/test_proofs.py`` proves the relations and recurrences as they stand
here.

Below, c[a, b] is c(n; x + a, y + b), and c[a] is c[a, 0]. Every division is exact.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import starmap
from math import comb, prod

from lazyncp.engine.counts.closed.chambers import A1, G2, Chamber, Point
from lazyncp.engine.rules.automaton import Rules


class Lattice(ABC):
    """A set of steps: the nonzero displacements of a chamber, and ``idles`` idle steps."""

    chamber: Chamber
    idles: int
    grow_from: tuple[Point, ...]
    """The offsets from (x, y) of the values that ``grow`` takes."""
    grow_to: Point
    """The offset of the value that ``grow`` returns."""
    descend_from: tuple[Point, ...]
    """The offsets of the values that ``descend`` takes."""

    @property
    def max_moves(self) -> int:
        """T, the number of different steps. All of them are allowed far from the walls."""
        return len(self.chamber.steps) - 1 + self.idles

    @abstractmethod
    def free(self, n: int, x: int, y: int) -> int:
        """Return c(n; x, y), the number of wall-free walks, in O(n) operations."""

    @abstractmethod
    def grow(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """Return c at the offset ``grow_to`` from (x, y), given ``known``: c at ``grow_from``.

        Raises ``ZeroDivisionError`` at some points that are more than n steps from (0, 0).
        """

    @abstractmethod
    def descend(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """Return c(n − 1; x, y), given ``known``: layer n at the offsets ``descend_from``."""

    @abstractmethod
    def next_total(self, n: int, before: int, last: int) -> int:
        """Return the number of walks of n steps from ρ to ρ that stay in the chamber.

        ``before`` and ``last`` are the same numbers for n − 2 and n − 1 steps.
        """


@dataclass(frozen=True, eq=False)
class Line(Lattice):
    """One row: Dyck, Motzkin and two-coloured Motzkin paths for 0, 1 and 2 idle steps."""

    idles: int
    chamber = A1
    grow_from, grow_to = ((-1, 0), (0, 0)), (1, 0)
    descend_from = ((0, 0), (1, 0))

    def free(self, n: int, x: int, y: int) -> int:
        before, last = 0, int(abs(x) <= n)
        for position in range(-n, -abs(x)):
            before, last = last, self.grow(n, position, 0, (before, last))
        return last

    def grow(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """Return c[1], from (n + x + 1) c[1] = (n − x + 1) c[−1] − z x c[0]."""
        behind, here = known
        return ((n - x + 1) * behind - self.idles * x * here) // (n + x + 1)

    def descend(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """Return c(n − 1; x), from n (4 − z²) c(n − 1; x) = 2 (n + x + 1) c[1] − z (n − x) c[0].

        For z = 2 the left side vanishes. Then c is C(2n, n + x), and a ratio of binomials serves.
        """
        (here, ahead), z = known, self.idles
        if z == 2:
            return (n * n - x * x) * here // (2 * n * (2 * n - 1))
        return (2 * (n + x + 1) * ahead - z * (n - x) * here) // (n * (4 - z * z))

    def next_total(self, n: int, before: int, last: int) -> int:
        z = self.idles
        return (z * (2 * n + 1) * last + (4 - z * z) * (n - 1) * before) // (n + 2)


class Plane(Lattice):
    """Two rows: c is a sum over t, whose terms are products of three binomials and log-concave."""

    chamber = G2

    @abstractmethod
    def span(self, n: int, x: int, y: int) -> range:
        """Return the range of t for which term t of c(n; x, y) is not zero."""

    @abstractmethod
    def binomials(self, n: int, x: int, y: int, t: int) -> tuple[tuple[int, int], ...]:
        """Return the pairs (a, b) for which the product of C(a, b) is term t of c(n; x, y)."""

    @abstractmethod
    def ratio(self, n: int, x: int, y: int, t: int) -> tuple[int, int]:
        """Return term t + 1 divided by term t, as a numerator and a denominator."""

    def term(self, n: int, x: int, y: int, t: int) -> int:
        """Return term t of c(n; x, y)."""
        return prod(starmap(comb, self.binomials(n, x, y, t)))

    def free(self, n: int, x: int, y: int) -> int:
        span = self.span(n, x, y)
        total = term = self.term(n, x, y, span[0]) if span else 0
        for t in span[:-1]:
            numerator, denominator = self.ratio(n, x, y, t)
            term = term * numerator // denominator
            total += term
        return total


class Coins(Plane):
    """Two idle steps, as in braids without loops.

    The 8 steps are the outcomes of three coins a, b and c, each 0 or 1: the step is (b − a, a − c).
    Term t counts the walks in which coin a shows 1 exactly t times.
    """

    idles = 2
    grow_from, grow_to = ((0, 0), (1, 0), (0, 1)), (1, 1)
    descend_from = grow_from

    def span(self, n: int, x: int, y: int) -> range:
        return range(max(0, -x, y), n + min(0, -x, y) + 1)

    def binomials(self, n: int, x: int, y: int, t: int) -> tuple[tuple[int, int], ...]:
        return (n, t), (n, t + x), (n, t - y)

    def ratio(self, n: int, x: int, y: int, t: int) -> tuple[int, int]:
        return (n - t) * (n - t - x) * (n - t + y), (t + 1) * (t + x + 1) * (t - y + 1)

    def grow(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """Return c[1, 1] from the other three corners of its rhombus."""
        c00, c10, c01 = known
        s = x + y
        return ((n - s) * c00 - (s + 1) * (c10 + c01)) // (n + s + 2)

    def descend(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        c00, c10, c01 = known
        return (
            (x + y - n) * (5 * n + 2 * x + 2 * y + 3) * c00
            + (n + x + 1) * (3 * n + 2 * x + 4 * y + 3) * c10
            + (n + y + 1) * (3 * n + 4 * x + 2 * y + 3) * c01
        ) // (8 * n * n)

    def next_total(self, n: int, before: int, last: int) -> int:
        """Return the total by Bousquet-Mélou and Xin's recurrence for enhanced crossings."""
        numerator = (7 * n * n + 25 * n + 10) * last + 8 * (n * n - 1) * before
        return numerator // ((n + 5) * (n + 6))


class Dice(Plane):
    """Three idle steps, as in partitions and in braids with loops.

    The 9 steps are the outcomes of two three-sided dice. One adds a cell to row 1, to row 2 or to
    neither, and the other removes one likewise. Term t counts the walks with t removals.
    """

    idles = 3
    grow_from, grow_to = ((-1, 0), (0, 0), (0, 1), (-1, 1)), (1, 0)
    descend_from = ((0, 0), (1, 0), (0, 1), (1, 1))

    def span(self, n: int, x: int, y: int) -> range:
        return range(max(0, -x, -y, -x - y), n + min(0, -x - y) + 1)

    def binomials(self, n: int, x: int, y: int, t: int) -> tuple[tuple[int, int], ...]:
        return (n, t), (n, t + x + y), (2 * t + x + y, t + x)

    def ratio(self, n: int, x: int, y: int, t: int) -> tuple[int, int]:
        adds = t + x + y
        return (
            (n - t) * (n - adds) * (t + adds + 1) * (t + adds + 2),
            (t + 1) * (adds + 1) * (t + x + 1) * (t + y + 1),
        )

    def grow(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """Return c[1, 0] from the four other points of a trapezium."""
        west, here, north, northwest = known
        s = x + y
        return ((n + 1 - s) * west - (x + s) * here - x * north - s * northwest) // (n + x + 1)

    def descend(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        c00, c10, c01, c11 = known
        q = 2 * n * n + 6 * n + 3 * x * x + 9 * x * y + 3 * y * y + 4
        return (
            (x + y - n) * (7 * n + 3 * x + 3 * y + 4) * c00
            + (q + 4 * n * x + 5 * n * y + 7 * x + 8 * y) * c10
            + (q + 5 * n * x + 4 * n * y + 8 * x + 7 * y) * c01
            + (n + x + y + 2) * (2 * n + 3 * x + 3 * y + 2) * c11
        ) // (-9 * n * n)

    def next_total(self, n: int, before: int, last: int) -> int:
        """Return the total by Bousquet-Mélou and Xin's recurrence for partitions of 1..n + 1."""
        numerator = 2 * (5 * n * n + 22 * n + 15) * last - 9 * (n - 1) * (n + 2) * before
        return numerator // ((n + 5) * (n + 6))


LINES = Line(0), Line(1), Line(2)
COINS, DICE = Coins(), Dice()


def lattice_for(rules: Rules) -> Lattice | None:
    """Return the lattice whose walks in its chamber are those that ``rules`` allow, or None."""
    if rules.gap > 1 or rules.restricted:
        return None
    idles = rules.idle + (rules.double and rules.gap == 0)  # doing nothing, and a loop
    if rules.rows == 1:
        return LINES[idles]
    if rules.rows == 2 and rules.double:
        return {2: COINS, 3: DICE}.get(idles + 1)  # row 2 can also gain and lose a cell
    return None
