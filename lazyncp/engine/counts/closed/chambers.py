"""Weyl chambers: the regions in which the walks on shapes of one or two rows stay.

For k = 2 and k = 3 a member of a family is a walk on Young diagrams of at most k − 1 rows. Take the
row lengths as coordinates, and shift them so that the empty shape lies at a point ρ. The walk then
stays in a *chamber*, a region whose *walls* are mirrors: the half-line x > 0, or the wedge
x > y > 0.

Let c(n; p) count the walks of n steps with the displacement p when there are no walls, and
K(n; u → v) those from u to v that stay in the chamber. The reflection principle gives K as a
signed sum of values of c, one for each symmetry that the mirrors generate. This module lists the
terms of that sum, for ``patch`` and for the rejection sampler. ``lattices`` has the formulas for c.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from lazyncp.engine.rules.automaton import Shape
from lazyncp.support.caches import cached_property

Point = tuple[int, int]


class Symmetry(NamedTuple):
    """The linear map (x, y) → (ax + by, cx + dy)."""

    a: int
    b: int
    c: int
    d: int

    def __call__(self, x: int, y: int) -> Point:
        return self.a * x + self.b * y, self.c * x + self.d * y

    def after(self, other: "Symmetry") -> "Symmetry":
        """Return the composition that applies ``other`` first, and then this map."""
        (a, c), (b, d) = self(other.a, other.c), self(other.b, other.d)
        return Symmetry(a, b, c, d)

    @property
    def sign(self) -> int:
        """The determinant: 1 for a rotation and −1 for a reflection."""
        return self.a * self.d - self.b * self.c


@dataclass(frozen=True)
class Chamber:
    """The shapes with at most ``rows`` rows, as points. The empty shape is ``origin``, or ρ."""

    rows: int
    origin: Point
    mirrors: tuple[Symmetry, ...]

    @cached_property
    def symmetries(self) -> tuple[Symmetry, ...]:
        """The group that the mirrors generate."""
        group = [Symmetry(1, 0, 0, 1)]
        for known in group:
            group += [new for mirror in self.mirrors if (new := mirror.after(known)) not in group]
        return tuple(group)

    @cached_property
    def steps(self) -> tuple[Point, ...]:
        """The displacements that one move can make, (0, 0) first."""
        return ((0, 0), *sorted({w(1, 0) for w in self.symmetries}))

    def point(self, shape: Shape) -> Point:
        """Return the point of a shape, which is given as its row lengths.

        >>> G2.point((3,))
        (5, 1)
        """
        first, second = (*shape, 0, 0)[:2]
        return self.origin[0] + first, self.origin[1] + second

    def reflections(self, u: Point, v: Point) -> Iterator[tuple[int, Point]]:
        """Yield sign(w) and v − w·u for each term of K(n; u → v) = Σ sign(w) · c(n; v − w·u)."""
        for w in self.symmetries:
            x, y = w(*u)
            yield w.sign, (v[0] - x, v[1] - y)


A1 = Chamber(rows=1, origin=(1, 0), mirrors=(Symmetry(-1, 0, 0, 1),))
"""The chamber for one row: the half-line x > 0, with y always 0."""

G2 = Chamber(rows=2, origin=(2, 1), mirrors=(Symmetry(0, 1, 1, 0), Symmetry(1, 1, 0, -1)))
"""The chamber for two rows: the wedge x > y > 0."""


ROOTS = (1, 0), (0, 1), (1, 1), (1, -1), (1, 2), (2, 1)
"""The pairs (a, b) of the six linear forms ax + by whose product is 120 · ``dimension``."""


def dimension(x: int, y: int) -> int:
    """Return dim(x, y), Weyl's dimension formula for the Lie group G₂.

    It is positive in the chamber, zero on the walls, and harmonic: its value at a point is the mean
    of its values at the six neighbours. The rejection sampler weights its steps with it.

    >>> dimension(2, 1), dimension(3, 1), dimension(3, 2)
    (1, 7, 14)
    """
    return x * y * (x + y) * (x - y) * (x + 2 * y) * (2 * x + y) // 120
