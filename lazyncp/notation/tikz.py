"""Write a picture as TikZ, for LaTeX.

The coordinates come ready in a ``Picture``. ``to_tikz`` calls this module.
"""

from itertools import pairwise, starmap

from lazyncp.notation.layout import EMPTY, Picture, Point

_POINTS_PER_PIXEL = 0.38  # the widest picture then fits an indented paragraph of a LaTeX article


def tikz(picture: Picture) -> str:
    """Return the text of a ``tikzpicture`` environment."""
    unit, stroke = f"{_POINTS_PER_PIXEL}pt", picture.stroke * _POINTS_PER_PIXEL
    thick = f"line width={stroke + 0.4:.2f}pt"
    outline = f"gray, line width={stroke + 0.8:.2f}pt"
    dots = picture.vertices if picture.dot_radius else ()
    lines = [
        *(
            rf"\coordinate (v{vertex}) at {_at(point)};"
            for vertex, point in picture.vertices.items()
        ),
        *(rf"\draw[gray, very thin] {_path(path)};" for path in picture.guides),
        *(rf"\fill[opacity=0.12] {_path(path)};" for path in picture.areas),
        *(rf"\draw {_path(path)};" for path in picture.paths),
        *(rf"\draw[{outline}] {_path(path)};" for path in picture.outlined),
        *(
            rf"\draw[draw={_colour(colour or 'red')}, {thick}] {_path(path)};"
            for colour, paths in picture.highlighted.items()
            for path in paths
        ),
        *(rf"\fill (v{vertex}) circle[radius={picture.dot_radius:.2f}];" for vertex in dots),
        *(rf"\node at {_at(point)} {{{text}}};" for point, text in picture.labels),
    ]
    begin = rf"\begin{{tikzpicture}}[x={unit}, y={unit}, line width={stroke:.2f}pt, font=\tiny]"
    text = "\n".join([begin, *(f"  {line}" for line in lines), "\\end{tikzpicture}\n"])
    return text.replace(EMPTY, r"$\emptyset$")


def _colour(colour: str) -> str:
    """Return a name as it is, and #rgb or #rrggbb in the notation of xcolor."""
    if not colour.startswith("#"):
        return colour
    digits = colour[1:]
    if len(digits) == 3:
        digits = "".join(2 * digit for digit in digits)
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(digits))


def _path(path: list[Point]) -> str:
    return " ".join([_at(path[0]), *starmap(_segment, pairwise(path))])


def _segment(start: Point, end: Point) -> str:
    if bend := end.bend:
        return f".. controls {_at(start.control(bend))} and {_at(end.control(bend))} .. {_at(end)}"
    if end.bulge:
        angles = "180:0" if end.x > start.x else "0:-180"
        return f"arc ({angles}:{abs(end.x - start.x) / 2:.2f} and {end.bulge:.2f})"
    return f"-- {_at(end)}"


def _at(point: Point) -> str:
    return f"({point.x:z.2f},{point.y:z.2f})"
