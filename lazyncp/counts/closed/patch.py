"""A patch of wall-free counts that travels with a walker, at O(1) operations a step.

A few seed values fix a whole layer of c(n; x, y). At each step the seeds descend one layer, and
the rest of the patch grows outward from them. The order of growth is derived from the symmetries.
"""

from collections.abc import Callable, Sequence
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from lazyncp.counts.closed.chambers import Chamber, Point
from lazyncp.counts.closed.lattices import Lattice

Pick = Callable[[Sequence[int]], tuple[int, ...]]
"""Picks some values out of a patch."""


class Plan(NamedTuple):
    """How to fill and read a patch. Every point is an offset from its centre."""

    seeds: list[Point]
    growth: list[tuple[int, int, int, Pick]]
    """For each further value: which symmetry, the relation's anchor in its image, the inputs."""
    descents: dict[Point, list[Pick]]
    """For each step of the centre: the inputs of each new seed."""
    readings: dict[Point, tuple[Pick, Pick]]
    """For each step: the positive and the negative terms of the reflection principle."""


class Patch:
    """The values of c(n; ·) around the point that was last asked about."""

    def __init__(self, lattice: Lattice) -> None:
        self._lattice = lattice
        self._plan = _plan(lattice)
        self._last: tuple[int, int, int, list[int]] = (-1, 0, 0, [])

    def around(self, n: int, x: int, y: int) -> dict[Point, int]:
        """K(n; ρ → v) for each v at most one step from (x, y).

        This takes O(1) operations if the last call was one layer up and at most one step away,
        and O(n) otherwise.
        """
        values = self._grow(n, x, y, self._seeds(n, x, y))
        self._last = n, x, y, values
        return {
            (x + dx, y + dy): sum(plus(values)) - sum(minus(values))
            for (dx, dy), (plus, minus) in self._plan.readings.items()
        }

    def _seeds(self, n: int, x: int, y: int) -> list[int]:
        old_n, old_x, old_y, old = self._last
        descents = self._plan.descents.get((x - old_x, y - old_y))
        if old_n != n + 1 or descents is None:
            return [self._lattice.free(n, x + dx, y + dy) for dx, dy in self._plan.seeds]
        return [
            self._lattice.descend(old_n, x + dx, y + dy, inputs(old))
            for (dx, dy), inputs in zip(self._plan.seeds, descents)
        ]

    def _grow(self, n: int, x: int, y: int, values: list[int]) -> list[int]:
        lattice, grow = self._lattice, self._lattice.grow
        images = [(a * x + b * y, c * x + d * y) for a, b, c, d in lattice.chamber.symmetries]
        for symmetry, dx, dy, inputs in self._plan.growth:
            x, y = images[symmetry]
            try:
                values.append(grow(n, x + dx, y + dy, inputs(values)))
            except ZeroDivisionError:  # only at the rim of the support, where the sum is short
                values.append(lattice.free(n, *_plus((x + dx, y + dy), lattice.grow_to)))
        return values


@cache
def _plan(lattice: Lattice) -> Plan:
    chamber = lattice.chamber
    seeds = [(-dx, -dy) for dx, dy in lattice.descend_from]
    slots = {seed: slot for slot, seed in enumerate(seeds)}
    images = [{w(*seed): slot for seed, slot in slots.items()} for w in chamber.symmetries]
    growth = []
    waiting = [point for point in _disc(chamber) if point not in slots]
    for point in waiting:
        for symmetry, (w, known) in enumerate(zip(chamber.symmetries, images)):
            anchor = _plus(w(*point), (-lattice.grow_to[0], -lattice.grow_to[1]))
            inputs = [_plus(anchor, offset) for offset in lattice.grow_from]
            if all(map(known.__contains__, inputs)):
                growth.append((symmetry, *anchor, _pick(known, inputs)))
                break
        else:
            waiting.append(point)
            continue
        slots[point] = len(slots)
        for w, known in zip(chamber.symmetries, images):
            known[w(*point)] = slots[point]

    def descent(seed: Point) -> Pick:
        return _pick(slots, [_plus(seed, offset) for offset in lattice.descend_from])

    def terms(step: Point, wanted: int) -> Pick:
        reflections = chamber.reflections(chamber.origin, step)
        return _pick(slots, [point for sign, point in reflections if sign == wanted])

    return Plan(
        seeds,
        growth,
        descents={step: [descent(_plus(step, seed)) for seed in seeds] for step in chamber.steps},
        readings={step: (terms(step, 1), terms(step, -1)) for step in chamber.steps},
    )


def _disc(chamber: Chamber) -> list[Point]:
    """The smallest disc of offsets that holds every reflection of every step, centre first."""
    radius = max(_norm(_plus(chamber.origin, step)) for step in chamber.steps)
    disc = [(0, 0)]
    for point in disc:
        nearby = (_plus(point, step) for step in chamber.steps)
        disc += [new for new in nearby if _norm(new) <= radius and new not in disc]
    return disc


def _pick(slots: dict[Point, int], points: list[Point]) -> Pick:
    first, *others = (slots[point] for point in points)
    return itemgetter(first, *others) if others else lambda values: (values[first],)


def _plus(p: Point, q: Point) -> Point:
    return p[0] + q[0], p[1] + q[1]


def _norm(p: Point) -> int:
    return p[0] * p[0] + p[0] * p[1] + p[1] * p[1]
