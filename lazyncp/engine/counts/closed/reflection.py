"""Completions and totals for the rules whose walks are lattice walks in a chamber.

A shape of at most two rows is a point, and the shapes fill a wedge of the plane, the chamber. The
reflection principle gives K(n; v), the number of walks of n steps inside the chamber from the empty
shape to v. A walk can be reversed, so that is also the number of completions from v. This module
turns those values into the branches that ranking and the path sampler follow.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import count

from lazyncp.engine.counts.base import Branch, Branches
from lazyncp.engine.counts.closed.chambers import Point
from lazyncp.engine.counts.closed.lattices import Lattice
from lazyncp.engine.rules.automaton import Rules, State

Reader = Callable[[int, Point, Sequence[Point]], list[int]]
"""A function of n, a centre, and points at most one step from it. It returns K(n; v) for each."""


def branches_along_path(rules: Rules, length: int, lattice: Lattice, read: Reader) -> Branches:
    """Return the branches for one walk. Each step asks ``read`` for at most seven values."""
    point = lattice.chamber.point

    def branches(left: int, state: State) -> list[Branch]:
        shape, _ = state
        here, options = point(shape), rules.options(state)
        if left == length:
            read(left, here, [here])  # so that the memo has every point of the path
        ends = [point(end) for _, (end, _) in options]
        points = list({here, *ends})
        completions = dict(zip(points, read(left - 1, here, points)))
        return [(move, target, completions[end]) for (move, target), end in zip(options, ends)]

    return branches


def totals(lattice: Lattice) -> Iterator[int]:
    """Yield the number of walks of 0, 1, 2, … steps from the empty shape back to it."""
    before, total = 0, 1
    for n in count(1):
        yield total
        before, total = total, lattice.next_total(n, before, total)
