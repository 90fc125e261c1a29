"""Compute where the lines, dots and labels of a picture go.

The diagrams and tableaux call this module, and the SVG and TikZ writers draw its result. Lengths
are in pixels, and y grows upward.

On a line, arcs are similar half-ellipses, so two of them meet exactly when their ends alternate.
The same holds for chords of a circle. Two arcs of a braid that share a vertex count as crossing.
Their curves therefore end a little beyond that vertex, and a short straight line, the *leg*, joins
each end to it.
"""

from collections.abc import Iterable, Sequence, Set
from heapq import nlargest
from itertools import count
from math import cos, pi, sin
from typing import Literal, NamedTuple

Layout = Literal["line", "circle"]

Arc = tuple[int, int]


class Point(NamedTuple):
    """A place in the picture. In a path, it is reached by a straight line unless it has a bulge."""

    x: float
    y: float
    bulge: float = 0
    """The height of the half-ellipse that leads here clockwise, from a point with the same y."""


class Picture(NamedTuple):
    """All that is drawn."""

    guides: list[list[Point]]
    """The paths that are thin and grey."""
    paths: list[list[Point]]
    highlighted: list[list[Point]]
    stroke: float
    """The width of those paths."""
    vertices: dict[int, Point]
    dot_radius: float
    labels: list[tuple[Point, str]]
    """The centre of each text."""


EMPTY = "∅"

_MOST_ARCS, _MOST_DOTS = 1000, 250
_WIDTH, _HEIGHT, _RADIUS, _SPACING = 800, 220, 200, 36  # at most
_CELL, _GAP = 8, 11  # the side of a tableau's cell, and the space between its shapes


def arc_diagram(
    n: int, arcs: Sequence[Arc], layout: Layout, highlight: Set[Arc], *, is_braid: bool
) -> Picture:
    """Return the picture of a diagram. A large one omits dots, most labels and its shorter arcs."""
    longest = nlargest(_MOST_ARCS, arcs, key=lambda arc: arc[1] - arc[0])
    shown = sorted({*longest, *highlight})
    shared = {i for i, _ in shown} & {j for _, j in shown} if is_braid else set()
    is_line = layout == "line"
    radius = min(max(n, 8) * _SPACING / (2 * pi), _RADIUS)
    unit = min(_SPACING, _WIDTH / max(n - 1, 1) if is_line else 2 * pi * radius / max(n, 1))
    flatness = min(1, 2 * _HEIGHT / (unit * max((j - i + 1 for i, j in shown), default=1)))

    def at(vertex: float, inward: float = 0) -> Point:
        """Return the place of a vertex, moved so far towards the side of the arcs."""
        if is_line:
            return Point((vertex - 1) * unit, inward)
        angle = 2 * pi * (vertex - 1) / max(n, 1)  # clockwise from the top
        return Point((radius - inward) * sin(angle), (radius - inward) * cos(angle))

    def path(i: int, j: int) -> list[Point]:
        leg = 0.35 * unit if (is_braid if is_line else {i, j} & shared) else 0
        left, right = at(i - 0.22 * (i in shared), leg), at(j + 0.22 * (j in shared), leg)
        if is_line:
            right = right._replace(bulge=(right.x - left.x) / 2 * flatness)
        elif i == j:
            return _circle(at(i, leg * 0.7), leg * 0.7)
        return [at(i), left, right, at(j)] if leg else [left, right]

    round_steps = (m * 10**e for e in count() for m in (1, 2, 5))
    every = next(step for step in round_steps if step * unit >= 8 * len(str(n)) + 8)
    labels = [
        (at(v, -15 if is_line else -10 - 3 * len(str(n))), str(v))
        for v in range(every, n + 1, every)
    ]
    if len(arcs) > _MOST_ARCS:
        below = Point(at((n + 1) / 2).x, -35) if is_line else Point(0, -radius - 45)
        labels.append((below, f"the {_MOST_ARCS:,} longest of {len(arcs):,} arcs"))
    vertices = range(1, n + 1) if n <= 2 * _MOST_ARCS else sorted({v for arc in shown for v in arc})
    return Picture(
        guides=[[at(1), at(max(n, 1))] if is_line else _circle(Point(0, 0), radius)],
        paths=[path(*arc) for arc in shown if arc not in highlight],
        highlighted=[path(*arc) for arc in shown if arc in highlight],
        stroke=max(0.5, min(1.6, unit / 5)),
        vertices={vertex: at(vertex) for vertex in vertices},
        dot_radius=min(3, unit / 3) if n <= _MOST_DOTS else 0,
        labels=labels,
    )


def row_of_shapes(shapes: Iterable[Sequence[int]], number: int) -> Picture:
    """Return the picture of a tableau of so many shapes, or of as many of the first as fit.

    Each shape hangs below its index.
    """
    cells: list[list[Point]] = []
    labels, x = [], 0.0
    for index, shape in enumerate(shapes):
        width = _CELL * max(shape, default=1)
        if x + width > _WIDTH:
            labels.append((Point(x / 2, 32), f"the first {index} of {number:,} shapes"))
            break
        labels.append((Point(x + width / 2, 12), str(index)))
        labels += [] if shape else [(Point(x + width / 2, -_CELL / 2), EMPTY)]
        for row, length in enumerate(shape):
            cells += [_square(x + _CELL * column, -_CELL * row) for column in range(length)]
        x += width + _GAP
    return Picture([], cells, [], stroke=1, vertices={}, dot_radius=0, labels=labels)


def _circle(centre: Point, radius: float) -> list[Point]:
    x, y, _ = centre
    return [Point(x - radius, y), Point(x + radius, y, radius), Point(x - radius, y, radius)]


def _square(left: float, top: float) -> list[Point]:
    corners = (0, 0), (1, 0), (1, 1), (0, 1), (0, 0)
    return [Point(left + _CELL * across, top - _CELL * down) for across, down in corners]
