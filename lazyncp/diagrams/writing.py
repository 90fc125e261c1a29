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
    """Return a picture as the text of an SVG file, with a transparent background.

    ``diagram`` is a partition, its blocks, or a braid. Its vertices lie on a line below the arcs,
    or with ``layout="circle"`` on a circle, with the arcs as bent chords and the blocks shaded.

    The arcs in ``highlight``, given as pairs, are drawn in orange. A dictionary gives each its own
    colour, which is a word of letters, ``#rgb`` or ``#rrggbb``. At most 1,000 arcs are drawn, first
    the highlighted and then the longest, and a caption says if some are left out.

    A ``Tableau`` is drawn as a row of Young diagrams. If they do not all fit, a caption says so.

    ``ValueError`` is raised for blocks that are no partition of 1..n, for an unknown layout, for a
    highlighted pair that is no arc of the diagram, for any other text as a colour, and for either
    option with a tableau. Anything but collections of integers raises ``TypeError``.

    >>> picture = to_svg([[1, 3], [2]], layout="circle", highlight=[(1, 3)])
    >>> picture[:4], picture.count("<circle")
    ('<svg', 3)
    """
    return svg(_picture(diagram, layout, highlight))


def to_tikz(diagram: Drawable, *, layout: Layout = "line", highlight: Highlight = ()) -> str:
    r"""Return a picture as a ``tikzpicture``, which needs only LaTeX's package ``tikz``.

    The arguments, the layout and the errors are those of ``to_svg``. The colours are for print:
    arcs are black, and highlighted ones red. A colour's name must be one that the document knows.

    The vertices are named ``(v1)``, ``(v2)``, …, so that more can be drawn at them. Above
    n = 2,000, only the ends of the arcs that are drawn have names.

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
    """Return a string with a dot for each single element, and two brackets for each pair.

    ``matching`` is a partition, or its blocks, with one or two elements in each block. Pairs that
    cross need different kinds of bracket, and ``style`` says which pair gets which. With
    ``"first"``, each pair from left to right takes the first kind in which it crosses nothing. With
    ``"largest"``, ``()`` holds as many pairs as it can, and ``"wuss"`` writes those same sets in
    the brackets of Infernal. ``docs/reference.md`` has the details.

    ``ValueError`` is raised for an unknown style, for blocks that are no matching, and if the 30
    kinds of bracket, or the 27 of ``"wuss"``, do not suffice. Anything but collections of integers
    raises ``TypeError``.

    >>> knot = [[1, 5], [2, 7], [3, 6], [4]]
    >>> [to_dot_bracket(knot, style=style) for style in ("first", "largest", "wuss")]
    ['([[.)]]', '[((.]))', 'A<<.a>>']
    """
    one_of(style, "style", get_args(Style))
    return write_pairs(as_partition(matching), style)


def from_dot_bracket(text: str) -> Partition:
    """Return the matching that a dot-bracket string describes.

    In ``text``, the pairs are ``() [] {} <>`` and the two cases of a letter, of which the first to
    occur opens. Dots are unpaired, and so are ``: _ ~ - ,`` in WUSS notation. Line breaks and an
    energy at the end are ignored, and so are spaces, unless they could separate several structures.

    ``ValueError`` names an unmatched bracket or a stray symbol and its position. It is also raised
    for two strands and for an ensemble string. Anything but a string raises ``TypeError``.

    >>> print(from_dot_bracket("(.A.)a"))
    {{1, 5}, {2}, {3, 6}, {4}}
    """
    return Partition.from_arcs(*read_pairs(text))
