"""The formulas for c(n; x, y), the walks of n steps to (x, y) when there are no walls.

In the docstrings c[a, b] is c(n; x + a, y + b). Every division is exact.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import starmap
from math import comb, prod

from lazyncp.counts.closed.chambers import A1, G2, Chamber, Point
from lazyncp.rules.automaton import Rules


class Lattice(ABC):
    """Walks whose step is one of a chamber's displacements or one of ``idles`` idle steps."""

    chamber: Chamber
    idles: int
    grow_from: tuple[Point, ...]
    grow_to: Point
    descend_from: tuple[Point, ...]

    @property
    def degree(self) -> int:
        """T, the number of ways to take one step."""
        return len(self.chamber.steps) - 1 + self.idles

    @abstractmethod
    def free(self, n: int, x: int, y: int) -> int:
        """c(n; x, y), in O(n) operations."""

    @abstractmethod
    def grow(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """c[grow_to] from c at ``grow_from``. Near the rim the divisor may be zero."""

    @abstractmethod
    def descend(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """c(n − 1; x, y) from c at ``descend_from``."""

    @abstractmethod
    def next_total(self, n: int, before: int, last: int) -> int:
        """K(n; ρ → ρ), the closed walks in the chamber, from its values at n − 2 and n − 1."""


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
        """(n + x + 1) c[1] = (n − x + 1) c[−1] − z x c[0]"""
        behind, here = known
        return ((n - x + 1) * behind - self.idles * x * here) // (n + x + 1)

    def descend(self, n: int, x: int, y: int, known: Sequence[int]) -> int:
        """n (4 − z²) c(n − 1) = 2 (n + x + 1) c[1] − z (n − x) c[0]; a binomial if z = 2."""
        (here, ahead), z = known, self.idles
        if z == 2:
            return (n * n - x * x) * here // (2 * n * (2 * n - 1))
        return (2 * (n + x + 1) * ahead - z * (n - x) * here) // (n * (4 - z * z))

    def next_total(self, n: int, before: int, last: int) -> int:
        z = self.idles
        return (z * (2 * n + 1) * last + (4 - z * z) * (n - 1) * before) // (n + 2)


class Plane(Lattice):
    """Two rows: c is a sum over t of products of three binomials, log-concave in t."""

    chamber = G2

    @abstractmethod
    def span(self, n: int, x: int, y: int) -> range:
        """The t whose term is not zero."""

    @abstractmethod
    def binomials(self, n: int, x: int, y: int, t: int) -> tuple[tuple[int, int], ...]:
        """The arguments of the binomials whose product is term t."""

    @abstractmethod
    def ratio(self, n: int, x: int, y: int, t: int) -> tuple[int, int]:
        """Term t + 1 over term t, as a numerator and a denominator."""

    def term(self, n: int, x: int, y: int, t: int) -> int:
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
    """Two idle steps, as in loop-free braids: a step is three coin flips."""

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
        """The relation on a rhombus: three values fix a layer."""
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
        """Bousquet-Mélou and Xin's recurrence for enhanced 3-noncrossing partitions."""
        numerator = (7 * n * n + 25 * n + 10) * last + 8 * (n * n - 1) * before
        return numerator // ((n + 5) * (n + 6))


class Dice(Plane):
    """Three idle steps, as in braids with loops: a step is two three-way choices."""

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
        """The relation on a trapezium: four values fix a layer."""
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
        """Bousquet-Mélou and Xin's recurrence for 3-noncrossing partitions of [n + 1]."""
        numerator = 2 * (5 * n * n + 22 * n + 15) * last - 9 * (n - 1) * (n + 2) * before
        return numerator // ((n + 5) * (n + 6))


LINES = Line(0), Line(1), Line(2)
COINS, DICE = Coins(), Dice()


def lattice_for(rules: Rules) -> Lattice | None:
    """The lattice whose walks inside its chamber are the walks of ``rules``, if there is one."""
    if rules.gap > 1 or rules.restricted:
        return None
    idles = rules.idle + (rules.double and rules.gap == 0)  # doing nothing, and a loop
    if rules.rows == 1:
        return LINES[idles]
    if rules.rows == 2 and rules.double:
        return {2: COINS, 3: DICE}.get(idles + 1)  # row 2 can also gain and lose a cell
    return None
