"""Where the vertices and arcs of a picture go.

Arcs are similar half-ellipses, so two of them meet exactly when their feet alternate. Where a
braid's arcs share a vertex, their feet overshoot it and short legs lead back: so they cross.
"""

from collections.abc import Sequence
from heapq import nlargest
from itertools import count
from typing import NamedTuple

MOST_ARCS = 1000
_MOST_DOTS = 250
_WIDTH, _HEIGHT, _SPACING = 800, 220, 36  # at most, in pixels


class Curve(NamedTuple):
    """From the vertex at ``start`` up a leg to ``left``, over to ``right``, down to ``end``."""

    start: float
    left: float
    right: float
    end: float
    height: float


class Layout(NamedTuple):
    """A picture in pixels. The vertices lie on y = 0, from x = 0 to ``width``."""

    width: float
    leg: float
    curves: list[Curve]
    dots: list[float]
    dot_radius: float
    stroke: float
    labels: list[tuple[float, int]]
    caption: str


def layout(n: int, arcs: Sequence[tuple[int, int]], *, is_braid: bool) -> Layout:
    """The picture of a diagram. A large one loses its dots, most labels, and its shorter arcs."""
    unit = min(_SPACING, _WIDTH / max(n - 1, 1))
    shown = sorted(nlargest(MOST_ARCS, arcs, key=lambda arc: arc[1] - arc[0]))
    shared = {i for i, _ in shown} & {j for _, j in shown} if is_braid else set()
    longest = max((j - i for i, j in shown), default=0)
    flatness = min(1, 2 * _HEIGHT / (unit * (longest + 1)))

    def x(vertex: float) -> float:
        return (vertex - 1) * unit

    def curve(i: int, j: int) -> Curve:
        left, right = x(i - 0.22 * (i in shared)), x(j + 0.22 * (j in shared))
        return Curve(x(i), left, right, x(j), (right - left) / 2 * flatness)

    room = 8 * len(str(n)) + 8
    every = next(m * 10**e for e in count() for m in (1, 2, 5) if m * 10**e * unit >= room)
    return Layout(
        width=x(max(n, 1)),
        leg=0.35 * unit if is_braid else 0,
        curves=[curve(i, j) for i, j in shown],
        dots=[x(v) for v in range(1, n + 1)] if n <= _MOST_DOTS else [],
        dot_radius=min(3, unit / 3),
        stroke=max(0.5, min(1.6, unit / 5)),
        labels=[(x(v), v) for v in range(every, n + 1, every)],
        caption=f"the {MOST_ARCS:,} longest of {len(arcs):,} arcs" if len(arcs) > MOST_ARCS else "",
    )
