"""Write a picture as TikZ, for LaTeX.

The coordinates come ready in a ``Picture``. ``to_tikz`` calls this module.
"""

from itertools import pairwise

from lazyncp.notation.layout import EMPTY, Picture, Point

_POINTS_PER_PIXEL = 0.38  # the widest picture then fits an indented paragraph of a LaTeX article


def tikz(picture: Picture) -> str:
    """Return the text of a ``tikzpicture`` environment."""
    unit, stroke = f"{_POINTS_PER_PIXEL}pt", picture.stroke * _POINTS_PER_PIXEL
    dots = picture.vertices if picture.dot_radius else ()
    lines = [
        *(
            rf"\coordinate (v{vertex}) at {_at(point)};"
            for vertex, point in picture.vertices.items()
        ),
        *(_draw(path, "[gray, very thin]") for path in picture.guides),
        *(_draw(path, "") for path in picture.paths),
        *(_draw(path, f"[red, line width={stroke + 0.4:.2f}pt]") for path in picture.highlighted),
        *(rf"\fill (v{vertex}) circle[radius={picture.dot_radius:.2f}];" for vertex in dots),
        *(rf"\node at {_at(point)} {{{text}}};" for point, text in picture.labels),
    ]
    begin = rf"\begin{{tikzpicture}}[x={unit}, y={unit}, line width={stroke:.2f}pt, font=\tiny]"
    text = "\n".join([begin, *(f"  {line}" for line in lines), "\\end{tikzpicture}\n"])
    return text.replace(EMPTY, r"$\emptyset$")


def _draw(path: list[Point], style: str) -> str:
    """Return the TikZ command for one path."""
    text = rf"\draw{style} {_at(path[0])}"
    for before, point in pairwise(path):
        angles, radius = "180:0" if point.x > before.x else "0:-180", abs(point.x - before.x) / 2
        text += (
            f" arc ({angles}:{radius:.2f} and {point.bulge:.2f})"
            if point.bulge
            else f" -- {_at(point)}"
        )
    return text + ";"


def _at(point: Point) -> str:
    return f"({point.x:z.2f},{point.y:z.2f})"
