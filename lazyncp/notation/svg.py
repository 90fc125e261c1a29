"""Write a picture as SVG.

The coordinates come ready in a ``Picture``, whose y grows upward where SVG's grows downward.
``to_svg`` and the display of diagrams and tableaux in Jupyter call this module.
"""

from itertools import chain, pairwise, starmap

from lazyncp.notation.layout import Picture, Point

_PATH, _HIGHLIGHT, _INK = "#3d85c6", "#e06c00", "#80868c"  # legible on light and on dark pages
_SIDE_MARGIN, _MARGIN = 32, 12


def svg(picture: Picture) -> str:
    """Return the text of an SVG file, with a transparent background."""
    paths = chain(picture.guides, picture.paths, *picture.highlighted.values())
    points = [*chain(*paths), *(point for point, _ in picture.labels)]
    points += [Point(p.x, p.y - p.bulge) for p in chain(*picture.guides)]  # a circle's lower half
    left = min(p.x for p in points) - _SIDE_MARGIN
    top = max(p.y + p.bulge for p in points) + _MARGIN
    width = max(p.x for p in points) + _SIDE_MARGIN - left
    height = top - min(p.y for p in points) + _MARGIN
    dots = picture.vertices.values() if picture.dot_radius else ()
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{left:.0f} {-top:.0f} {width:.0f} {height:.0f}">',
        _strokes(picture.guides, _INK, 0.5),
        *([_group(picture.areas, f'fill="{_PATH}" fill-opacity="0.18"')] if picture.areas else []),
        _strokes(picture.paths, _PATH, picture.stroke),
        *([_strokes(picture.outlined, _INK, picture.stroke + 2)] if picture.outlined else []),
        *(
            _strokes(paths, colour or _HIGHLIGHT, picture.stroke + 1)
            for colour, paths in picture.highlighted.items()
        ),
        f'<g fill="{_INK}" font-family="sans-serif" font-size="12" text-anchor="middle">',
        *(f'<circle cx="{p.x:.2f}" cy="{-p.y:z.2f}" r="{picture.dot_radius:.2f}"/>' for p in dots),
        *(f'<text x="{p.x:.2f}" y="{4 - p.y:.2f}">{text}</text>' for p, text in picture.labels),
    ]
    return "\n".join([*lines, "</g></svg>\n"]).encode("ascii", "xmlcharrefreplace").decode()


def _strokes(paths: list[list[Point]], colour: str, width: float) -> str:
    style = f'fill="none" stroke="{colour}" stroke-width="{width:.2f}" stroke-linecap="round"'
    return _group(paths, style)


def _group(paths: list[list[Point]], style: str) -> str:
    """Return the SVG elements of paths that look alike."""
    data = (f"M{_at(path[0])}" + "".join(starmap(_segment, pairwise(path))) for path in paths)
    return "\n".join([f"<g {style}>", *(f'<path d="{each}"/>' for each in data), "</g>"])


def _segment(start: Point, end: Point) -> str:
    if end.bend:
        return f"C{_at(start.control(end.bend))} {_at(end.control(end.bend))} {_at(end)}"
    if end.bulge:
        return f"A{abs(end.x - start.x) / 2:.2f} {end.bulge:.2f} 0 0 1 {_at(end)}"
    return f"L{_at(end)}"


def _at(point: Point) -> str:
    return f"{point.x:z.2f} {-point.y:z.2f}"
