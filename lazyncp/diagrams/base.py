"""The base class of ``Partition`` and ``Braid``, which gives both their formatting and picture.

Both are diagrams: vertices on a line, joined by arcs.
"""

from abc import ABC, abstractmethod

from lazyncp.diagrams.validation import Arc
from lazyncp.notation.layout import arc_diagram
from lazyncp.notation.svg import svg

REPR_LIMIT = 1000
"""Up to this n a ``repr`` is complete and can be evaluated."""


class ArcDiagram(ABC):
    """The vertices 1..n on a line, and arcs above it; at most one starts and one ends at each.

    This class must not be named ``Diagram``. SymPy chooses a printer by the names of an object's
    classes, and its printer for that name fails on ours.
    """

    __slots__ = ()
    _is_braid = False

    @property
    @abstractmethod
    def n(self) -> int:
        """The number of vertices."""

    @property
    @abstractmethod
    def arcs(self) -> tuple[Arc, ...]:
        """The arcs as pairs (start, end), in ascending order."""

    @abstractmethod
    def _links(self) -> list[int]:
        """Return the *links*: for each vertex, the start of the arc that ends there, or 0.

        That is the form in which the bijections with walks take the arcs.
        """

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def _repr_svg_(self) -> str:
        """Return the arc diagram as SVG, which Jupyter shows."""
        return svg(arc_diagram(self.n, self.arcs, "line", {}, is_braid=self._is_braid))
