"""Exact counts for k = 2 and k = 3 along a walk, at O(1) big-integer operations a step.

c(n; x, y) is the number of lattice walks of n steps from (0, 0) to (x, y) without walls, and its
values for one n form *layer* n. K(n; ρ → v) is the number of walks from the empty shape ρ to the
point v that stay in the *chamber*, the points that stand for shapes. By the reflection principle, K
is a signed sum of values of c near v.

A *patch* holds one layer's values in a small disc around a *centre*: 55 values for two rows. That
is enough to give K at the centre and at its neighbours. Between two and four of the values, the
*basis*, determine the rest through the linear relation ``Lattice.grow``. So to move a patch by one
step or one layer, compute the new basis from the old patch, and fill in the rest. Which values each
operation reads is worked out once for each lattice, and kept as a *stencil*.

``lazyncp.engine.memo.coefficients`` calls ``patch_at``, for ``lazyncp.paper`` and for the path
sampler.
"""

from collections.abc import Callable, Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from lazyncp.engine.counts.closed.chambers import Chamber, Point
from lazyncp.engine.counts.closed.lattices import Lattice
from lazyncp.support.caches import small_cache
from lazyncp.support.memory import bytes_of_integers

Pick = Callable[[Sequence[int]], tuple[int, ...]]
"""A function that returns the values at some fixed positions of ``Patch.values``."""

Growth = tuple[int, int, int, Pick]
"""One call of ``Lattice.grow``: ``(symmetry, dx, dy, inputs)``. The hot loop needs a plain tuple.

The call is made at the offset (dx, dy) from the image of the centre under the symmetry with that
index, and ``inputs`` picks the known values.
"""


class SignedTerms(NamedTuple):
    """The values that the reflection principle adds, and those that it subtracts."""

    positive: Pick
    negative: Pick


class Stencil(NamedTuple):
    """Which values each operation on a patch reads. Every point is an offset from the centre."""

    basis: list[Point]
    """The points whose values come first in a patch, and determine all the others."""
    growth: list[Growth]
    """How to compute each further value from earlier ones, in order."""
    shifts: dict[Point, Pick]
    """For each step of the centre: the new basis in the same layer."""
    ascents: list[Pick]
    """For each point of the basis: the values whose sum is its value in the layer above."""
    descents: dict[Point, list[Pick]]
    """For each step of the centre and each point of the basis: the inputs of ``descend``."""
    reflections: dict[Point, SignedTerms]
    """For each step from the centre: the terms of K at the point that it leads to."""


class Patch(NamedTuple):
    """The values of layer n of c around a centre, in the order of the lattice's stencil."""

    lattice: Lattice
    n: int
    centre: Point
    values: list[int]

    @property
    def size(self) -> int:
        """An estimate of the bytes that the values take."""
        return bytes_of_integers(len(self.values), len(self.values) * self.values[0].bit_length())

    def walks_to(self, point: Point) -> int:
        """Return K(n; ρ → point), for a point at most one step from the centre."""
        terms = _stencil(self.lattice).reflections[_minus(point, self.centre)]
        return sum(terms.positive(self.values)) - sum(terms.negative(self.values))

    def covers(self, n: int, points: Iterable[Point]) -> bool:
        """Return whether this patch is in layer n and ``walks_to`` can serve all the points."""
        steps = self.lattice.chamber.steps
        return n == self.n and all(_minus(point, self.centre) in steps for point in points)

    def distance(self, n: int, centre: Point) -> int:
        """Return how many calls of ``towards`` lead to the patch of layer n at this centre."""
        steps = _fewest_steps(_minus(centre, self.centre))
        return max(self.n - n, steps) if n <= self.n else n - self.n + steps

    def towards(self, n: int, centre: Point) -> "Patch":
        """Return the next patch between this one and that of layer n at the given centre.

        Going up a layer keeps the centre. Otherwise the centre moves by at most one step, and the
        patch also goes down a layer if it is above layer n.
        """
        lattice, stencil, values = self.lattice, _stencil(self.lattice), self.values
        if n > self.n:
            basis = [sum(neighbours(values)) for neighbours in stencil.ascents]
            return _filled(lattice, self.n + 1, self.centre, basis)
        step = offset = _minus(centre, self.centre)
        if step not in stencil.shifts:
            step = min(stencil.shifts, key=lambda step: _norm(_minus(offset, step)))
        x, y = moved = _plus(self.centre, step)
        if n == self.n:
            return _filled(lattice, n, moved, list(stencil.shifts[step](values)))
        basis = [
            lattice.descend(self.n, x + dx, y + dy, inputs(values))
            for (dx, dy), inputs in zip(stencil.basis, stencil.descents[step])
        ]
        return _filled(lattice, self.n - 1, moved, basis)


def patch_at(lattice: Lattice, n: int, centre: Point, nearby: Patch | None = None) -> Patch:
    """Return the patch of layer n around a centre.

    It is moved there from ``nearby`` if that is less work than a fresh start, which takes a sum of
    O(n) terms for each value of the basis.
    """
    if nearby is None or nearby.distance(n, centre) > 2 + n // 20:
        basis = [lattice.free(n, *_plus(centre, base)) for base in _stencil(lattice).basis]
        return _filled(lattice, n, centre, basis)
    while (nearby.n, nearby.centre) != (n, centre):
        nearby = nearby.towards(n, centre)
    return nearby


def _filled(lattice: Lattice, n: int, centre: Point, values: list[int]) -> Patch:
    """Return the patch whose basis has these values. The other values are appended to the list."""
    (x, y), grow = centre, lattice.grow
    images = [(a * x + b * y, c * x + d * y) for a, b, c, d in lattice.chamber.symmetries]
    for symmetry, dx, dy, inputs in _stencil(lattice).growth:
        x, y = images[symmetry]
        try:
            values.append(grow(n, x + dx, y + dy, inputs(values)))
        except ZeroDivisionError:  # only about n steps from (0, 0), where the sum is short
            values.append(lattice.free(n, *_plus((x + dx, y + dy), lattice.grow_to)))
    return Patch(lattice, n, centre, values)


@small_cache(8)
def _stencil(lattice: Lattice) -> Stencil:
    """Return the stencil of a lattice.

    ``grow`` extends a layer in one direction only. But c has the symmetries of the chamber, so the
    relation may be applied to any image of the patch. For each point of the disc, this looks for a
    symmetry under which all the inputs are already known.
    """
    chamber = lattice.chamber
    basis = [(-dx, -dy) for dx, dy in lattice.descend_from]
    positions = {base: position for position, base in enumerate(basis)}
    # For each symmetry: the position in the patch of each known point, keyed by its image.
    images = [
        {w(*base): position for base, position in positions.items()} for w in chamber.symmetries
    ]
    growth = []
    waiting = [point for point in _disc(chamber) if point not in positions]
    for point in waiting:
        for symmetry, (w, known) in enumerate(zip(chamber.symmetries, images)):
            anchor = _minus(w(*point), lattice.grow_to)
            inputs = [_plus(anchor, offset) for offset in lattice.grow_from]
            if all(map(known.__contains__, inputs)):
                growth.append((symmetry, *anchor, _pick(known, inputs)))
                break
        else:
            waiting.append(point)  # try again when more of its neighbours are known
            continue
        positions[point] = len(positions)
        for w, known in zip(chamber.symmetries, images):
            known[w(*point)] = positions[point]

    def around(point: Point, offsets: Iterable[Point]) -> Pick:
        return _pick(positions, [_plus(point, offset) for offset in offsets])

    def descents(step: Point) -> list[Pick]:
        return [around(_plus(step, base), lattice.descend_from) for base in basis]

    def terms(step: Point, wanted: int) -> Pick:
        reflections = chamber.reflections(chamber.origin, step)
        return _pick(positions, [point for sign, point in reflections if sign == wanted])

    return Stencil(
        basis,
        growth,
        shifts={step: around(step, basis) for step in chamber.steps},
        ascents=[around(base, [*chamber.steps[1:], *[(0, 0)] * lattice.idles]) for base in basis],
        descents={step: descents(step) for step in chamber.steps},
        reflections={step: SignedTerms(terms(step, 1), terms(step, -1)) for step in chamber.steps},
    )


def _disc(chamber: Chamber) -> list[Point]:
    """Return the offsets that K needs at the centre and its neighbours, as a disc, centre first."""
    radius = max(_norm(_plus(chamber.origin, step)) for step in chamber.steps)
    disc = [(0, 0)]
    for point in disc:
        nearby = (_plus(point, step) for step in chamber.steps)
        disc += [new for new in nearby if _norm(new) <= radius and new not in disc]
    return disc


def _pick(positions: dict[Point, int], points: list[Point]) -> Pick:
    """Return a function that takes the values at these points out of a patch, as a tuple."""
    first, *others = (positions[point] for point in points)
    return itemgetter(first, *others) if others else lambda values: (values[first],)


def _plus(p: Point, q: Point) -> Point:
    return p[0] + q[0], p[1] + q[1]


def _minus(p: Point, q: Point) -> Point:
    return p[0] - q[0], p[1] - q[1]


def _fewest_steps(p: Point) -> int:
    """Return the fewest steps that make the displacement p."""
    return max(abs(p[0]), abs(p[1]), abs(p[0] + p[1]))


def _norm(p: Point) -> int:
    """Return the squared length of p, in the metric in which every step has the length 1."""
    return p[0] * p[0] + p[0] * p[1] + p[1] * p[1]
