"""The public functions that turn diagrams into pictures, and to and from dot-bracket notation.

Each checks its arguments and hands plain blocks or coordinates to ``lazyncp.notation``, which does
the work. Users, the command and the file readers call them.
"""

import re
from collections.abc import Mapping
from typing import Any, get_args

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import as_diagram
from lazyncp.diagrams.partition import Partition, PartitionLike, as_partition
from lazyncp.diagrams.tableau import Tableau
from lazyncp.diagrams.validation import Arc, as_arc, items
from lazyncp.notation.dotbracket import Style, read_pairs, write_pairs
from lazyncp.notation.layout import Layout, Picture, arc_diagram, row_of_shapes
from lazyncp.notation.svg import svg
from lazyncp.notation.tikz import tikz
from lazyncp.support.checks import described, one_of
from lazyncp.support.digits import brief

Drawable = PartitionLike | Braid | Tableau[Any]
Highlight = PartitionLike | Mapping[Arc, str]

_COLOUR = re.compile(r"[A-Za-z]+|#[0-9A-Fa-f]{3}|#[0-9A-Fa-f]{6}")


def to_svg(diagram: Drawable, *, layout: Layout = "line", highlight: Highlight = ()) -> str:
    """Return a picture of a diagram or a tableau, as the text of an SVG file.

    Save the text in a ``.svg`` file to see it in a browser or to put it on a web page. The
    background is transparent.

    ``diagram`` is a partition, its blocks, or a braid. By default its vertices lie on a line, with
    the arcs above them. With ``layout="circle"`` they lie on a circle, the arcs are bent chords,
    and each block of three or more elements is shaded.

    ``highlight`` makes some arcs stand out. If it lists arcs as pairs, they are drawn in orange. If
    it is a dictionary, it maps each arc to its own colour, or to None for orange. A colour is a
    word of the letters A to Z in either case, such as ``"red"``, or is hexadecimal, such as
    ``"#ff8800"`` or ``"#f80"``. An arc with its own colour has a grey outline, so it is visible
    even if it has the colour of the page. It is all grey if the colour is ``"none"``,
    ``"transparent"`` or a word that SVG does not know, such as ``"r"``.

    At most 1,000 arcs are drawn. The highlighted ones are chosen first and then the longest, and a
    caption says if some are left out. Such a picture has no shading.

    ``diagram`` may also be a ``Tableau``, which is drawn as a row of Young diagrams, wrapped into
    lines. That of a typical partition of 100 elements fits. Of a longer tableau only the first
    shapes are drawn, and a caption says so.

    ``ValueError`` is raised for blocks that are no partition of 1..n, for an unknown layout, for a
    highlighted pair that is no arc of the diagram, for a colour of any other form, and for a
    tableau with the circle or with highlighted arcs. ``TypeError`` is raised if the blocks or the
    arcs are not collections of integers.

    >>> from lazyncp import to_svg
    >>> picture = to_svg([[1, 3], [2, 4]], layout="circle", highlight={(1, 3): "#f80"})
    >>> print(picture)
    <svg xmlns="http://www.w3.org/2000/svg" ...stroke="#f80"...</svg>
    """
    return svg(_picture(diagram, layout, highlight))


def to_tikz(diagram: Drawable, *, layout: Layout = "line", highlight: Highlight = ()) -> str:
    r"""Return a picture of a diagram or a tableau, as TikZ code for a LaTeX document.

    The text is one ``tikzpicture`` environment, which needs only the package ``tikz``. The
    arguments, the layout, the limit of 1,000 arcs and the errors are those of ``to_svg``. Every
    picture fits a page of the class ``article``.

    The colours are meant for print: arcs are black, and highlighted ones are red. A dictionary in
    ``highlight`` gives each arc its own colour, such as ``"blue"``, ``"#ff8800"`` or ``"#f80"``,
    with a grey outline. The name of a colour must be one that your document knows, or LaTeX reports
    an undefined colour. For example, ``"BrickRed"`` needs ``\usepackage[dvipsnames]{xcolor}``.

    The vertices are named ``(v1)``, ``(v2)``, …, so that you can draw more at them. Above
    n = 2,000, only the ends of the arcs that are drawn have names.

    >>> from lazyncp import to_tikz
    >>> print(to_tikz([[1, 3], [2]]))
    \begin{tikzpicture}...
      \coordinate (v1) at (0.00,0.00);
    ...
    \end{tikzpicture}
    """
    return tikz(_picture(diagram, layout, highlight))


def _picture(value: Drawable, layout: Layout, highlight: Highlight) -> Picture:
    """Return the picture of a diagram or a tableau, after checking the arguments."""
    one_of(layout, "layout", get_args(Layout))
    chosen = _colours(highlight)
    if isinstance(value, Tableau):
        if chosen or layout != "line":
            raise ValueError("a tableau has no arcs, so it takes neither layout nor highlight")
        return row_of_shapes(value, len(value))
    diagram = as_diagram(value)
    if strangers := chosen.keys() - (arcs := diagram.arcs):
        raise ValueError(f"cannot highlight {brief(min(strangers))}: it is no arc of the diagram")
    if isinstance(diagram, Braid):
        return arc_diagram(diagram.n, arcs, layout, chosen, is_braid=True)
    return arc_diagram(diagram.n, arcs, layout, chosen, is_braid=False, blocks=diagram)


def _colours(highlight: Any) -> dict[Arc, str]:
    """Return the colour of each highlighted arc, or "" if none is given."""
    if isinstance(highlight, str):
        raise TypeError(
            f"highlight takes arcs, not {described(highlight)}; pass largest_crossing(diagram) or "
            "largest_nesting(diagram) for those"
        )
    if not isinstance(highlight, Mapping):
        return dict.fromkeys((as_arc(arc) for arc in items(highlight, "highlight")), "")
    for colour in highlight.values():
        # The text goes into SVG and TeX as it is, so it must not be able to hold any markup.
        if colour is not None and not (isinstance(colour, str) and _COLOUR.fullmatch(colour)):
            raise ValueError(
                f"a colour is a word of letters, #rgb or #rrggbb, not {described(colour)}"
            )
    return {as_arc(arc): colour or "" for arc, colour in highlight.items()}


def to_dot_bracket(matching: PartitionLike, *, style: Style = "first") -> str:
    """Return a matching in dot-bracket notation, in which RNA tools read a structure.

    ``matching`` is a partition, or its blocks, with one or two elements in each block. The string
    has a dot for each single element, and an opening and a closing bracket for each pair.

    Pairs that cross need different kinds of bracket. The kinds are ``()``, ``[]``, ``{}``, ``<>``
    and then ``Aa`` to ``Zz``, and ``style`` says which pair gets which:

    ``"first"``
        From left to right, each pair takes the first kind in which it crosses no other pair.
    ``"largest"``
        ``()`` holds a largest set of pairs that do not cross, ``[]`` holds a largest such set of
        the rest, and so on. A tool that reads only ``()`` then sees as many pairs as it can.
    ``"wuss"``
        The sets are those of ``"largest"``, but they are written ``<>`` and then ``Aa``, ``Bb``, …,
        as the program Infernal reads them.

    ``ValueError`` is raised for an unknown style, for blocks that are no matching, and if the 30
    kinds of bracket, or the 27 of ``"wuss"``, do not suffice. ``TypeError`` is raised if the blocks
    are not collections of integers. ``from_dot_bracket`` reads every style back.

    >>> from lazyncp import to_dot_bracket
    >>> knot = [[1, 5], [2, 7], [3, 6], [4]]
    >>> to_dot_bracket(knot)
    '([[.)]]'
    >>> to_dot_bracket(knot, style="largest")
    '[((.]))'
    >>> to_dot_bracket(knot, style="wuss")
    'A<<.a>>'
    """
    one_of(style, "style", get_args(Style))
    return write_pairs(as_partition(matching), style)


def from_dot_bracket(text: str) -> Partition:
    """Return the matching that a string in dot-bracket notation describes, as a ``Partition``.

    RNA tools write a structure in this notation, with one symbol for each position. A dot is a
    single element. A pair is written ``()``, ``[]``, ``{}``, ``<>``, or as the two cases of a
    letter, where the case that occurs first opens the pair. This function is the inverse of
    ``to_dot_bracket``.

    In WUSS notation, which the program Infernal writes, ``:``, ``_``, ``~``, ``-`` and ``,`` are
    single elements too. Dashes and commas also occur in text that is no structure, so they may be
    refused unless the string has one of ``:``, ``_``, ``~`` and ``<``.

    Line breaks are ignored, and so is an energy at the end, such as ``(-1.20)``. Spaces are ignored
    too, but if each part between them is a complete structure, ``ValueError`` is raised.

    ``ValueError`` is also raised for an unmatched bracket or a stray symbol, and names its
    position. It is raised for a structure of two strands, such as ``((&))``, and for an ensemble
    string, such as ``((,.|))``, which sums up many structures. Anything but a string raises
    ``TypeError``.

    >>> from lazyncp import from_dot_bracket
    >>> print(from_dot_bracket("(.A.)a"))
    {{1, 5}, {2}, {3, 6}, {4}}
    >>> print(from_dot_bracket("((.)) (-1.20)"))
    {{1, 5}, {2, 4}, {3}}
    """
    return Partition.from_arcs(*read_pairs(text))
