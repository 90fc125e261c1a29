"""Diagrams as pictures and in dot-bracket notation."""

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import PartitionLike, as_diagram, as_partition
from lazyncp.diagrams.partition import Partition
from lazyncp.notation.dotbracket import read_pairs, write_pairs
from lazyncp.notation.svg import svg
from lazyncp.notation.tikz import tikz


def to_svg(diagram: PartitionLike | Braid) -> str:
    """The arc diagram as the text of an SVG file, with a transparent background.

    Of more than 1,000 arcs only the longest are drawn, and a caption says so.
    """
    return svg(as_diagram(diagram)._layout())


def to_tikz(diagram: PartitionLike | Braid) -> str:
    """The picture of ``to_svg`` as a ``tikzpicture``, which needs only the package ``tikz``."""
    return tikz(as_diagram(diagram)._layout())


def to_dot_bracket(matching: PartitionLike) -> str:
    """A dot for each single element, and brackets for each pair.

    From left to right, each pair takes the first of ``() [] {} <> Aa … Zz`` that it does not cross.

    >>> to_dot_bracket([[1, 5], [2], [3, 6], [4]])
    '(.[.)]'
    """
    return write_pairs(as_partition(matching))


def from_dot_bracket(text: str) -> Partition:
    """The matching of a dot-bracket string. Of a letter's two cases, the first one opens.

    Line breaks and an energy at the end are ignored, and so are spaces, unless they could also
    separate several structures.

    >>> print(from_dot_bracket("(.A.)a"))
    {{1, 5}, {2}, {3, 6}, {4}}
    """
    return Partition.from_arcs(*read_pairs(text))
