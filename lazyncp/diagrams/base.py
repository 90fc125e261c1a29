"""What partitions and braids share."""

from abc import ABC, abstractmethod

from lazyncp.diagrams.validation import Arc
from lazyncp.notation.layout import Layout
from lazyncp.notation.svg import svg

REPR_LIMIT = 1000
"""Up to this n a ``repr`` is complete and can be evaluated."""


class Diagram(ABC):
    """The vertices 1..n on a line, and arcs above it; at most one starts and one ends at each."""

    __slots__ = ()

    @property
    @abstractmethod
    def n(self) -> int: ...

    @property
    @abstractmethod
    def arcs(self) -> tuple[Arc, ...]: ...

    @abstractmethod
    def _layout(self) -> Layout: ...

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def _repr_svg_(self) -> str:
        """The arc diagram, for Jupyter."""
        return svg(self._layout())


def links_of(diagram: Diagram) -> list[int]:
    """For each vertex, where the arc that ends there starts, or 0."""
    links = [0] * diagram.n
    for i, j in diagram.arcs:
        links[j - 1] = i
    return links
