"""Compute where the lines, dots and labels of a picture go.

The diagrams and tableaux call this module, and the SVG and TikZ writers draw its result. Lengths
are in pixels, and y grows upward.

On a line, arcs are similar half-ellipses, so two of them meet exactly when their ends alternate.
On a circle, the chords are bent into the lines of hyperbolic geometry, which meet the circle at
right angles, and the same holds for those. Two arcs of a braid that share a vertex count as
crossing. Their curves therefore end a little beyond that vertex, and a short straight line, the
*leg*, joins each end to it.
"""

from collections.abc import Iterable, Mapping, Sequence
from heapq import nlargest
from itertools import count, pairwise
from math import cos, dist, pi, sin
from typing import Literal, NamedTuple

from toolz import groupby

Layout = Literal["line", "circle"]

Arc = tuple[int, int]


class Point(NamedTuple):
    """A place in the picture. In a path, a straight line leads to it unless it says otherwise."""

    x: float
    y: float
    bulge: float = 0
    """The height of the half-ellipse that leads here clockwise, from a point with the same y."""
    bend: float = 0
    """For a cubic curve that leads here: how far its two control points lie from its two ends, as a
    share of the way to the origin."""

    def control(self, bend: float) -> "Point":
        """Return the control point at this end of a curve with such a bend."""
        return Point(self.x * (1 - bend), self.y * (1 - bend))


class Picture(NamedTuple):
    """All that is drawn."""

    guides: list[list[Point]]
    """The paths that are thin and grey."""
    areas: list[list[Point]]
    """The closed paths that are shaded, and have no outline."""
    paths: list[list[Point]]
    highlighted: dict[str, list[list[Point]]]
    """The paths of each colour, where "" is the writer's own colour for highlights."""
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
_DIGIT = 8  # the room for one digit of a label


def arc_diagram(
    n: int,
    arcs: Sequence[Arc],
    layout: Layout,
    highlight: Mapping[Arc, str],
    *,
    is_braid: bool,
    blocks: Iterable[Sequence[int]] = (),
) -> Picture:
    """Return the picture of a diagram. On a circle, its ``blocks`` are shaded.

    A large one omits dots, most labels, the shading and its shorter arcs.
    """
    shown = sorted(nlargest(_MOST_ARCS, arcs, key=lambda arc: (arc in highlight, arc[1] - arc[0])))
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
        leg, aside = 0.35 * unit * is_braid, 0.22 * (1 if is_line else min(n / 8, 1))
        left, right = at(i - aside * (i in shared), leg), at(j + aside * (j in shared), leg)
        if is_line:
            right = right._replace(bulge=(right.x - left.x) / 2 * flatness)
        else:  # with this bend, the cubic is close to the circular arc that it stands for
            sine = dist(left[:2], right[:2]) / (2 * (radius - leg))
            right = right._replace(bend=4 / 3 * sine / (1 + sine))
        return [at(i), left, right, at(j)] if leg else [left, right]

    def area(block: Sequence[int]) -> list[Point]:
        return [at(block[0]), *(path(i, j)[1] for i, j in pairwise([*block, block[0]]))]

    round_steps = (m * 10**e for e in count() for m in (1, 2, 5))
    every = next(step for step in round_steps if step * unit >= _DIGIT * (len(str(n)) + 1))
    labels = [
        (at(v, -15 if is_line else -10 - 3 * len(str(n))), str(v))
        for v in range(every, n + 1, every)
    ]
    if len(arcs) > _MOST_ARCS:
        below = Point(at((n + 1) / 2).x, -35) if is_line else Point(0, -radius - 45)
        kind = "highlighted or longest" if highlight else "longest"
        labels.append((below, f"the {_MOST_ARCS:,} {kind} of {len(arcs):,} arcs"))
    shaded = () if is_line or len(arcs) > _MOST_ARCS else blocks
    by_colour = groupby(highlight.get, shown)
    vertices = range(1, n + 1) if n <= 2 * _MOST_ARCS else sorted({v for arc in shown for v in arc})
    return Picture(
        guides=[[at(1), at(max(n, 1))] if is_line else _circle(radius)],
        areas=[area(block) for block in shaded if len(block) > 2],
        paths=[path(*arc) for arc in by_colour.pop(None, ())],
        highlighted={colour: [path(*arc) for arc in its] for colour, its in by_colour.items()},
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
        row_1 = _CELL * max(shape, default=1)
        width = max(row_1, _DIGIT * len(str(index)))
        if x + width > _WIDTH:
            labels.append((Point(x / 2, 32), f"the first {index} of {number:,} shapes"))
            break
        labels.append((Point(x + width / 2, 12), str(index)))
        labels += [] if shape else [(Point(x + width / 2, -_CELL / 2), EMPTY)]
        left = x + (width - row_1) / 2
        for row, length in enumerate(shape):
            cells += [_square(left + _CELL * column, -_CELL * row) for column in range(length)]
        x += width + _GAP
    return Picture([], [], cells, {}, stroke=1, vertices={}, dot_radius=0, labels=labels)


def _circle(radius: float) -> list[Point]:
    return [Point(-radius, 0), Point(radius, 0, radius), Point(-radius, 0, radius)]


def _square(left: float, top: float) -> list[Point]:
    corners = (0, 0), (1, 0), (1, 1), (0, 1), (0, 0)
    return [Point(left + _CELL * across, top - _CELL * down) for across, down in corners]
