"""Write a picture as SVG.

The coordinates come ready in a ``Picture``, whose y grows upward where SVG's grows downward.
``to_svg`` and the display of diagrams and tableaux in Jupyter call this module.
"""

from itertools import chain, pairwise

from lazyncp.notation.layout import Picture, Point

_PATH, _HIGHLIGHT, _INK = "#3d85c6", "#e06c00", "#80868c"  # legible on light and on dark pages
_SIDE_MARGIN, _MARGIN = 32, 12


def svg(picture: Picture) -> str:
    """Return the text of an SVG file, with a transparent background."""
    paths = [*picture.guides, *picture.paths, *picture.highlighted]
    points = [*chain(*paths), *(point for point, _ in picture.labels)]
    left = min(p.x for p in points) - _SIDE_MARGIN
    top = max(p.y + p.bulge for p in points) + _MARGIN
    width = max(p.x for p in points) + _SIDE_MARGIN - left
    height = top - min(p.y for p in points) + _MARGIN
    dots = picture.vertices.values() if picture.dot_radius else ()
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{left:.0f} {-top:.0f} {width:.0f} {height:.0f}">',
        _group(picture.guides, _INK, 0.5),
        _group(picture.paths, _PATH, picture.stroke),
        _group(picture.highlighted, _HIGHLIGHT, picture.stroke + 1),
        f'<g fill="{_INK}" font-family="sans-serif" font-size="12" text-anchor="middle">',
        *(
            f'<circle cx="{x:.2f}" cy="{-y:z.2f}" r="{picture.dot_radius:.2f}"/>'
            for x, y, _ in dots
        ),
        *(f'<text x="{x:.2f}" y="{4 - y:.2f}">{text}</text>' for (x, y, _), text in picture.labels),
    ]
    return "\n".join([*lines, "</g></svg>\n"]).encode("ascii", "xmlcharrefreplace").decode()


def _group(paths: list[list[Point]], colour: str, width: float) -> str:
    """Return the SVG elements of paths that look alike."""
    lines = [f'<g fill="none" stroke="{colour}" stroke-width="{width:.2f}" stroke-linecap="round">']
    for path in paths:
        data = f"M{path[0].x:z.2f} {-path[0].y:z.2f}"
        for before, (x, y, bulge) in pairwise(path):
            data += f"A{abs(x - before.x) / 2:.2f} {bulge:.2f} 0 0 1 " if bulge else "L"
            data += f"{x:z.2f} {-y:z.2f}"
        lines.append(f'<path d="{data}"/>')
    return "\n".join([*lines, "</g>"])
