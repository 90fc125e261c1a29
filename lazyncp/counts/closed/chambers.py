"""Weyl chambers: where the walks of one and of two rows live, and the mirrors that bound them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lazyncp.rules.automaton import Shape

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
        (a, c), (b, d) = self(other.a, other.c), self(other.b, other.d)
        return Symmetry(a, b, c, d)

    @property
    def sign(self) -> int:
        return self.a * self.d - self.b * self.c


@dataclass(frozen=True)
class Chamber:
    """The shapes with at most ``rows`` rows, moved so that the empty one sits at ``origin``."""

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
        """Where a shape sits.

        >>> G2.point((3,))
        (5, 1)
        """
        first, second = (*shape, 0, 0)[:2]
        return self.origin[0] + first, self.origin[1] + second

    def reflections(self, u: Point, v: Point) -> Iterator[tuple[int, Point]]:
        """The terms of the reflection principle, K(n; u → v) = Σ sign(w) · c(n; v − w·u)."""
        for w in self.symmetries:
            x, y = w(*u)
            yield w.sign, (v[0] - x, v[1] - y)


A1 = Chamber(rows=1, origin=(1, 0), mirrors=(Symmetry(-1, 0, 0, 1),))
"""The half-line x > 0."""

G2 = Chamber(rows=2, origin=(2, 1), mirrors=(Symmetry(0, 1, 1, 0), Symmetry(1, 1, 0, -1)))
"""The wedge x > y > 0."""


ROOTS = (1, 0), (0, 1), (1, 1), (1, -1), (1, 2), (2, 1)
"""The linear forms ax + by whose product is 120 · ``dimension``."""


def dimension(x: int, y: int) -> int:
    """Weyl's dimension formula for G₂, which is harmonic for the walks in its chamber.

    >>> dimension(2, 1), dimension(3, 1), dimension(3, 2)
    (1, 7, 14)
    """
    return x * y * (x + y) * (x - y) * (x + 2 * y) * (2 * x + y) // 120
