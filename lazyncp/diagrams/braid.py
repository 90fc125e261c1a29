"""Braids on 1..n."""

from collections.abc import Iterable
from itertools import islice
from typing import Any, Self, SupportsIndex, overload

from lazyncp.bijections import Links
from lazyncp.diagrams.base import REPR_LIMIT, Diagram
from lazyncp.diagrams.validation import Arc, links_of_arcs
from lazyncp.notation.layout import Layout, layout
from lazyncp.notation.parsing import as_written, read_arcs
from lazyncp.pickles import Reduced, as_call
from lazyncp.support.checks import described
from lazyncp.support.digits import brief

_MISSING = object()


class Braid(Diagram, tuple[int, tuple[Arc, ...]]):
    """Arcs (i, j) with 1 ≤ i ≤ j ≤ n, no two with the same start or the same end.

    An arc (i, i) is a loop, and the arcs (i, j) and (j, l) count as crossing. A braid is the pair
    ``(n, arcs)``, so that its JSON keeps the isolated points at the end.

    >>> b = Braid(5, [(3, 4), (1, 3), (2, 2)])
    >>> b
    Braid(5, [(1, 3), (2, 2), (3, 4)])
    >>> print(b)
    5: {(1, 3), (2, 2), (3, 4)}
    """

    __slots__ = ()

    @overload
    def __new__(cls, n: SupportsIndex, arcs: Iterable[Iterable[SupportsIndex]]) -> Self: ...
    @overload
    def __new__(cls, n: Iterable[object], /) -> Self: ...
    def __new__(cls, n: Any, arcs: Any = _MISSING) -> Self:
        if arcs is _MISSING:  # libraries rebuild a tuple of any type from its items
            pair = list(islice(n, 3)) if isinstance(n, Iterable) else []
            if len(pair) != 2:
                raise TypeError(f"a braid needs n and its arcs, not only {described(n)}")
            n, arcs = pair
        links = links_of_arcs(n, arcs, loops=True)
        return tuple.__new__(cls, (len(links), tuple(arcs_of(links))))

    @classmethod
    def parse(cls, text: str) -> "Braid":
        """Read ``str(braid)`` or its JSON.

        >>> Braid.parse("3: {(1, 2)}") == Braid.parse("[3, [[1, 2]]]") == Braid(3, [(1, 2)])
        True
        """
        n, arcs = read_arcs(text)
        with as_written():
            return Braid(n, arcs)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return self[0]

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """The arcs, in ascending order."""
        return self[1]

    def _layout(self) -> Layout:
        return layout(self.n, self.arcs, is_braid=True)

    def __reduce__(self) -> Reduced:
        return as_call("Braid", *self)

    def __str__(self) -> str:
        return f"{self.n}: {{{', '.join(map(str, self.arcs))}}}"

    def __repr__(self) -> str:
        if self.n > REPR_LIMIT:
            return f"<Braid on 1..{self.n} with {len(self.arcs)} arcs: {brief(self.arcs)}>"
        return f"Braid({self.n}, {list(self.arcs)})"


def arcs_of(links: Links) -> list[Arc]:
    """The arcs from each link to its vertex, in ascending order."""
    ends = [0] * (len(links) + 1)
    for vertex, link in enumerate(links, 1):
        ends[link] = vertex
    ends[0] = 0
    return [(start, end) for start, end in enumerate(ends) if end]
