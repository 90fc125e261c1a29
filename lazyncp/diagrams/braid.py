"""The type ``Braid``: an arc diagram on 1..n that may have loops.

The family ``braids`` has these as its members, and ``to_braid`` makes one from a partition. The
constructor checks a user's arcs. Families skip the checks, and call ``arcs_of`` themselves.
"""

from collections.abc import Iterable
from itertools import islice
from typing import Any, Self, SupportsIndex, overload

from lazyncp.diagrams.base import REPR_LIMIT, ArcDiagram
from lazyncp.diagrams.validation import Arc, links_of_arcs
from lazyncp.engine.bijections import Links
from lazyncp.notation.parsing import as_written, read_arcs
from lazyncp.pickles import Reduced, as_call
from lazyncp.support.checks import described
from lazyncp.support.digits import brief

_MISSING = object()


class Braid(ArcDiagram, tuple[int, tuple[Arc, ...]]):
    """The vertices 1..n on a line, with arcs (i, j), i ≤ j, no two with the same start or end.

    A braid is like the arc diagram of a set partition, with two differences. An arc may be a *loop*
    (i, i). And two arcs (i, j) and (j, l) that meet at a vertex count as crossing there. A vertex
    on no arc is an *isolated point*. These are the braids of Qin and Reidys's paper, and have
    nothing to do with the braid group. Those on n vertices correspond to the partitions of
    1..n + 1: see ``to_partition``.

    ``n`` is the number of vertices, and ``arcs`` holds pairs (i, j) in any order. A braid is the
    immutable tuple ``(n, arcs)``, so that its JSON keeps the isolated points at the end.
    ``Braid((n, arcs))`` works too.

    >>> b = Braid(5, [(3, 4), (1, 3), (2, 2)])
    >>> b
    Braid(5, [(1, 3), (2, 2), (3, 4)])
    >>> print(b)
    5: {(1, 3), (2, 2), (3, 4)}

    Raises ``ValueError`` if n is negative, if an arc is no pair with 1 ≤ i ≤ j ≤ n, or if two arcs
    have the same start or the same end. Raises ``TypeError`` if n or a vertex is no integer, and
    ``TooLargeError`` if n is above 10,000,000.
    """

    __slots__ = ()
    _is_braid = True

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
        """Return the braid that ``text`` describes, written as ``str(braid)`` or as its JSON.

        >>> Braid.parse("3: {(1, 2)}") == Braid.parse("[3, [[1, 2]]]") == Braid(3, [(1, 2)])
        True

        Raises ``ValueError`` if the text is no braid, ``TooLargeError`` if n is above 10,000,000,
        and ``TypeError`` if ``text`` is no string.
        """
        n, arcs = read_arcs(text)
        with as_written():
            return Braid(n, arcs)

    @property
    def n(self) -> int:
        """The number of vertices, isolated points included.

        >>> Braid(5, [(1, 2)]).n
        5
        """
        return self[0]

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """The arcs as pairs (start, end), in ascending order.

        >>> Braid(3, [(2, 2), (1, 3)]).arcs
        ((1, 3), (2, 2))
        """
        return self[1]

    def reflect(self) -> "Braid":
        """Return the mirror image, in which each vertex i has become n + 1 − i.

        >>> Braid(4, [(1, 1), (2, 4)]).reflect()
        Braid(4, [(1, 3), (4, 4)])
        """
        n, arcs = self
        return tuple.__new__(Braid, (n, tuple(sorted((n + 1 - j, n + 1 - i) for i, j in arcs))))

    def _links(self) -> list[int]:
        links = [0] * self.n
        for start, end in self.arcs:
            links[end - 1] = start
        return links

    def __reduce__(self) -> Reduced:
        return as_call("Braid", *self)

    def __str__(self) -> str:
        return f"{self.n}: {{{', '.join(map(str, self.arcs))}}}"

    def __repr__(self) -> str:
        if self.n > REPR_LIMIT:
            return f"<Braid on 1..{self.n} with {len(self.arcs)} arcs: {brief(self.arcs)}>"
        return f"Braid({self.n}, {list(self.arcs)})"


def arcs_of(links: Links) -> list[Arc]:
    """Return the sorted arcs, where ``links[v - 1]`` starts the arc that ends at v, or is 0."""
    ends = [0] * (len(links) + 1)
    for vertex, link in enumerate(links, 1):
        ends[link] = vertex
    ends[0] = 0
    return [(start, end) for start, end in enumerate(ends) if end]
