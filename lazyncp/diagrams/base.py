"""What partitions and braids share."""

from typing import Any

from lazyncp.diagrams.validation import Arc

REPR_LIMIT = 1000
"""Up to this n a ``repr`` is complete and can be evaluated."""


class Diagram:
    """The vertices 1..n on a line, and arcs above it; at most one starts and one ends at each."""

    __slots__ = ()

    @property
    def n(self) -> int:
        raise NotImplementedError

    @property
    def arcs(self) -> tuple[Arc, ...]:
        raise NotImplementedError

    def _repr_svg_(self: Any) -> str:
        """The arc diagram, for Jupyter."""
        from lazyncp.pictures.svg import to_svg  # a later layer

        return to_svg(self)


def links_of(diagram: Diagram) -> list[int]:
    """For each vertex, where the arc that ends there starts, or 0."""
    links = [0] * diagram.n
    for i, j in diagram.arcs:
        links[j - 1] = i
    return links
