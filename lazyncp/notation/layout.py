"""Compute where the lines, dots and labels of a picture go.

The diagrams and tableaux call this module, and the SVG and TikZ writers draw its result. Lengths
are in pixels, and y grows upward.

On a line, arcs are similar half-ellipses, so two of them meet exactly when their ends alternate.
On a circle, the chords are bent into the lines of hyperbolic geometry, which meet the circle at
right angles, and the same holds for those. Two arcs of a braid that share a vertex count as
crossing. Their curves therefore end a little beyond that vertex, and a short straight line, the
*leg*, joins each end to it.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from heapq import nlargest
from itertools import count, pairwise
from math import cos, dist, pi, sin
from typing import Literal, NamedTuple, Protocol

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

    @property
    def outlined(self) -> list[list[Point]]:
        """The paths whose colour the user chose. A writer first draws them wider, in grey.

        The colour may be unknown to the viewer, transparent, or that of the page. Without the grey
        beneath it, the arc would then vanish, and the picture would show another diagram.
        """
        return [path for colour, paths in self.highlighted.items() if colour for path in paths]


EMPTY = "∅"

_MOST_ARCS, _MOST_DOTS = 1000, 250
_WIDTH, _HEIGHT, _RADIUS, _SPACING = 800, 220, 200, 36  # at most
_CELL, _GAP = 8, 11  # the side of a tableau's cell, and the space between its shapes
_LINE_GAP = 32  # between two lines of shapes, with room for the indices of the lower one
_PAGE_HEIGHT = 1380  # of a tableau; with its caption, that is a page of LaTeX's article
_DIGIT = 8  # the room for one digit of a label
_LEG, _OVERSHOOT = 0.35, 0.22  # in a braid, as shares of the distance between two vertices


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
    shown = _arcs_to_show(arcs, highlight)
    is_complete = len(shown) == len(arcs)
    frame: _Frame = _Line(n, shown) if layout == "line" else _Circle(n)

    paths = _braid_paths(frame, shown) if is_braid else _partition_paths(frame, shown)
    by_colour: dict[str | None, list[list[Point]]] = {}
    for arc, path in zip(shown, paths):
        by_colour.setdefault(highlight.get(arc), []).append(path)

    labels = _vertex_labels(frame, n)
    if not is_complete:
        labels.append((frame.caption_place(), _caption(len(arcs), bool(highlight))))

    return Picture(
        guides=[frame.guide()],
        areas=frame.areas(blocks) if is_complete else [],
        paths=by_colour.get(None, []),
        highlighted={colour: its for colour, its in by_colour.items() if colour is not None},
        stroke=max(0.5, min(1.6, frame.unit / 5)),
        vertices={vertex: frame.place(vertex) for vertex in _vertices_to_place(n, shown)},
        dot_radius=min(3, frame.unit / 3) if n <= _MOST_DOTS else 0,
        labels=labels,
    )


class _Frame(Protocol):
    """The line or the circle on which the vertices lie. It holds all that differs between them."""

    unit: float
    """The distance from one vertex to the next."""
    overshoot: float
    """How far a braid's curve goes beyond a shared vertex, as a share of the unit."""
    label_distance: float
    """The distance from a vertex to the centre of its label."""

    def place(self, vertex: float, inward: float = 0) -> Point:
        """Return the place of a vertex, moved so far towards the side of the arcs."""

    def curve(self, i: float, j: float, inward: float = 0) -> list[Point]:
        """Return the curve from ``place(i, inward)`` to ``place(j, inward)``."""

    def guide(self) -> list[Point]:
        """Return the path of the line or the circle itself."""

    def areas(self, blocks: Iterable[Sequence[int]]) -> list[list[Point]]:
        """Return the closed paths that shade the blocks."""

    def caption_place(self) -> Point:
        """Return the centre of a caption below the picture."""


class _Line:
    """The frame whose vertices run from left to right, with half-ellipses above them."""

    def __init__(self, n: int, arcs: Iterable[Arc]) -> None:
        self.n = n
        self.unit: float = min(_SPACING, _WIDTH / max(n - 1, 1))
        self.overshoot = _OVERSHOOT
        self.label_distance: float = 15
        # All arcs are flattened alike, so that the widest is no higher than the picture may be.
        widest = self.unit * max((j - i + 1 for i, j in arcs), default=1)
        self.flatness = min(1, 2 * _HEIGHT / widest)

    def place(self, vertex: float, inward: float = 0) -> Point:
        return Point((vertex - 1) * self.unit, inward)

    def curve(self, i: float, j: float, inward: float = 0) -> list[Point]:
        start, end = self.place(i, inward), self.place(j, inward)
        return [start, end._replace(bulge=(end.x - start.x) / 2 * self.flatness)]

    def guide(self) -> list[Point]:
        return [self.place(1), self.place(max(self.n, 1))]

    def areas(self, blocks: Iterable[Sequence[int]]) -> list[list[Point]]:
        return []  # on a line, the arcs of a block enclose nothing

    def caption_place(self) -> Point:
        return self.place((self.n + 1) / 2, -35)


class _Circle:
    """The frame whose vertices run clockwise from the top, with bent chords between them."""

    def __init__(self, n: int) -> None:
        self.places = max(n, 1)
        self.radius = min(max(n, 8) * _SPACING / (2 * pi), _RADIUS)
        self.unit: float = min(_SPACING, 2 * pi * self.radius / self.places)
        # The circle has room for at least 8 vertices, so fewer lie more than a unit apart.
        self.overshoot = _OVERSHOOT * min(n / 8, 1)
        self.label_distance: float = 10 + 3 * len(str(n))

    def place(self, vertex: float, inward: float = 0) -> Point:
        angle = 2 * pi * (vertex - 1) / self.places
        return Point((self.radius - inward) * sin(angle), (self.radius - inward) * cos(angle))

    def curve(self, i: float, j: float, inward: float = 0) -> list[Point]:
        start, end = self.place(i, inward), self.place(j, inward)
        # With this bend, the cubic is close to the circular arc that it stands for.
        sine = dist(start[:2], end[:2]) / (2 * (self.radius - inward))
        return [start, end._replace(bend=4 / 3 * sine / (1 + sine))]

    def guide(self) -> list[Point]:
        radius = self.radius
        return [Point(-radius, 0), Point(radius, 0, radius), Point(-radius, 0, radius)]

    def areas(self, blocks: Iterable[Sequence[int]]) -> list[list[Point]]:
        return [self._around(block) for block in blocks if len(block) > 2]

    def caption_place(self) -> Point:
        return Point(0, -self.radius - 45)

    def _around(self, block: Sequence[int]) -> list[Point]:
        """Return the path along the chords of a block, and back to its first vertex."""
        chords = (self.curve(i, j) for i, j in pairwise([*block, block[0]]))
        return [self.place(block[0]), *(end for _, end in chords)]


def _arcs_to_show(arcs: Sequence[Arc], highlight: Mapping[Arc, str]) -> list[Arc]:
    """Return the arcs that are drawn. If not all can be, the highlighted and the longest are."""
    return sorted(nlargest(_MOST_ARCS, arcs, key=lambda arc: (arc in highlight, arc[1] - arc[0])))


def _vertices_to_place(n: int, shown: Sequence[Arc]) -> Sequence[int]:
    """Return all the vertices, or in a large diagram only the ends of the arcs that are drawn."""
    if n <= 2 * _MOST_ARCS:
        return range(1, n + 1)
    return sorted({vertex for arc in shown for vertex in arc})


def _partition_paths(frame: _Frame, arcs: Sequence[Arc]) -> list[list[Point]]:
    """Return for each arc the curve from one of its vertices to the other."""
    return [frame.curve(i, j) for i, j in arcs]


def _braid_paths(frame: _Frame, arcs: Sequence[Arc]) -> list[list[Point]]:
    """Return for each arc a leg, a curve and a leg. Arcs that share a vertex cross near it."""
    shared = {i for i, _ in arcs} & {j for _, j in arcs}
    leg = _LEG * frame.unit
    paths = []
    for i, j in arcs:
        start = i - frame.overshoot if i in shared else i
        end = j + frame.overshoot if j in shared else j
        paths.append([frame.place(i), *frame.curve(start, end, leg), frame.place(j)])
    return paths


def _vertex_labels(frame: _Frame, n: int) -> list[tuple[Point, str]]:
    """Return a label for every vertex, or for every 2nd, 5th, 10th, … if they need more room."""
    room = _DIGIT * (len(str(n)) + 1)
    round_steps = (m * 10**e for e in count() for m in (1, 2, 5))
    step = next(step for step in round_steps if step * frame.unit >= room)
    return [(frame.place(v, -frame.label_distance), str(v)) for v in range(step, n + 1, step)]


def _caption(number_of_arcs: int, has_highlights: bool) -> str:
    """Return the text that says which arcs of a large diagram are drawn."""
    kind = "highlighted or longest" if has_highlights else "longest"
    return f"the {_MOST_ARCS:,} {kind} of {number_of_arcs:,} arcs"


class _PlacedShape(NamedTuple):
    """A shape of a tableau, with its place in a line of the picture."""

    label: str
    shape: Sequence[int]
    centre: float


def row_of_shapes(shapes: Iterable[Sequence[int]], number: int) -> Picture:
    """Return the picture of a tableau of so many shapes, or of as many of the first as fit a page.

    The row is wrapped into lines, like text. Each shape hangs below its index.
    """
    cells: list[list[Point]] = []
    labels, top, shown = [], 0, 0
    for line in _lines_of(shapes):
        bottom = top - _CELL * max(len(shape) or 1 for _, shape, _ in line)
        if bottom < -_PAGE_HEIGHT:
            break
        for label, shape, centre in line:
            labels.append((Point(centre, top + 12), label))
            labels += [] if shape else [(Point(centre, top - _CELL / 2), EMPTY)]
            cells += _cells_of(shape, centre, top)
        top, shown = bottom - _LINE_GAP, shown + len(line)
    if shown < number:
        labels.append((Point(_WIDTH / 2, 32), f"the first {shown} of {number:,} shapes"))
    return Picture([], [], cells, {}, stroke=1, vertices={}, dot_radius=0, labels=labels)


def _lines_of(shapes: Iterable[Sequence[int]]) -> Iterator[list[_PlacedShape]]:
    """Yield the shapes in lines that fit the width of a picture.

    One shape always fits. The page is full long before a row can have grown that wide.
    """
    line: list[_PlacedShape] = []
    left = 0
    for index, shape in enumerate(shapes):
        width = max(_CELL * max(shape, default=1), _DIGIT * len(str(index)))
        if left + width > _WIDTH:
            yield line
            line, left = [], 0
        line.append(_PlacedShape(str(index), shape, left + width / 2))
        left += width + _GAP
    yield line


def _cells_of(shape: Sequence[int], centre: float, top: float) -> Iterator[list[Point]]:
    """Yield the outline of each cell of a shape, whose first row is centred at this place."""
    left = centre - _CELL * max(shape, default=0) / 2
    for row, length in enumerate(shape):
        yield from (_square(left + _CELL * column, top - _CELL * row) for column in range(length))


def _square(left: float, top: float) -> list[Point]:
    corners = (0, 0), (1, 0), (1, 1), (0, 1), (0, 0)
    return [Point(left + _CELL * across, top - _CELL * down) for across, down in corners]
