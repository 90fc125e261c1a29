"""Forms: the rules by which a family reads its walks as partitions or as braids.

Families count and sample *walks* on Young diagrams, in which each step may open an arc and may
close one. ``lazyncp.engine.bijections`` turns a walk into *links*: for each step, the step that
opened the arc that it closes, or 0. A form goes on from the links to the *pieces* of the diagram,
which are the blocks of a partition or the arcs of a braid, and wraps them in the right type:

    walk  ⇄  links  ⇄  pieces  ⇄  Partition or Braid

Each family in ``lazyncp.families`` holds one form. The functions at the end of this module serve
``maps``, ``statistics`` and ``tableau``, which take a diagram that belongs to no family.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, Generic, TypeVar

from more_itertools import spy

from lazyncp.diagrams.braid import Braid, arcs_of
from lazyncp.diagrams.partition import Partition, as_partition, blocks_of
from lazyncp.diagrams.validation import items
from lazyncp.engine import bijections
from lazyncp.engine.bijections import Links, Pending
from lazyncp.engine.rules.automaton import Move
from lazyncp.support.checks import described

D = TypeVar("D", bound=Partition | Braid, covariant=True)

Piece = tuple[int, ...]
"""A block of a partition, or an arc of a braid."""


@dataclass(frozen=True)
class Form(ABC, Generic[D]):
    """A bijection between walks and one type of diagram."""

    shift: int = 0
    """An arc from step u to step v joins the vertices u and v + shift, where shift is 0 or 1.

    With 1, a walk of n steps gives a partition of 1..n + 1. That is the inverse of the paper's ϑ.
    """
    conjugated: bool = False
    """Whether rows and columns are swapped first, so that rows bound nestings, not crossings."""

    @abstractmethod
    def coerce(self, value: Any, n: int) -> D:
        """Return a user's value as a diagram of this type, or raise an error that says why not.

        The value may be a diagram or plain collections. Arcs alone are put on ``n`` vertices.
        """

    @abstractmethod
    def pieces(self, links: Links, pending: Iterable[int] = ()) -> Sequence[Piece]:
        """Return the blocks or arcs of the links, in ascending order.

        ``pending`` holds the starts of the arcs that an unfinished walk leaves open. For each of
        them, the last piece that ends in that start is the one to extend when the arc closes.
        """

    @abstractmethod
    def wrap(self, n: int, members: Iterable[tuple[Piece, ...]]) -> Iterator[D]:
        """Return an iterator of diagrams on 1..n, one for each tuple of pieces, unchecked."""

    def assemble(self, links: Links) -> D:
        """Return the diagram in which step v closes an arc from ``links[v - 1]``, unless 0."""
        return next(self.wrap(len(links) + self.shift, [tuple(self.pieces(links))]))

    def links(self, diagram: Partition | Braid) -> Links:
        """Return the links of a diagram, one for each step of its walk."""
        return diagram._links()[self.shift :]

    def decode(self, walk: Sequence[Move]) -> tuple[Links, Pending]:
        """Return the links of a walk, and the rows of the arcs that it leaves open, by start."""
        return bijections.decode(walk, self.conjugated)

    def encode(self, links: Links, most_rows: int) -> list[Move] | None:
        """Return the walk of the links, or None if it has more than ``most_rows`` rows."""
        return bijections.encode(links, self.conjugated, most_rows)

    def diagram(self, walk: Sequence[Move]) -> D:
        """Return the diagram of a whole walk."""
        return self.assemble(bijections.decode(walk, self.conjugated)[0])


class Blocks(Form[Partition]):
    """The form of partitions and matchings: arcs that share a vertex chain into a block."""

    def coerce(self, value: Any, n: int) -> Partition:
        return as_partition(value)

    def pieces(self, links: Links, pending: Iterable[int] = ()) -> Sequence[Piece]:
        return blocks_of([0, *links] if self.shift else links)

    def assemble(self, links: Links) -> Partition:
        return tuple.__new__(Partition, self.pieces(links))  # what ``wrap`` gives, but quicker

    def wrap(self, n: int, members: Iterable[tuple[Piece, ...]]) -> Iterator[Partition]:
        return map(tuple.__new__, repeat(Partition), members)


class Arcs(Form[Braid]):
    """The form of braids: each arc is a piece of its own."""

    def coerce(self, value: Any, n: int) -> Braid:
        if isinstance(value, Partition):
            raise TypeError(f"expected a braid, not {described(value)}")
        if isinstance(value, Braid):
            return value
        first, parts = spy(items(value, "a braid"), 3)
        is_pair = len(first) == 2 and not isinstance(first[0], Iterable)
        return Braid(*first) if is_pair and isinstance(first[1], Iterable) else Braid(n, parts)

    def pieces(self, links: Links, pending: Iterable[int] = ()) -> Sequence[Piece]:
        return sorted([*arcs_of(links), *zip(pending)]) if pending else arcs_of(links)

    def wrap(self, n: int, members: Iterable[tuple[Piece, ...]]) -> Iterator[Braid]:
        return map(tuple.__new__, repeat(Braid), zip(repeat(n), members))


def partition_form(n: int, *, conjugated: bool = False) -> Blocks:
    """Return the form in which a partition of 1..n is a walk of n − 1 steps, or of 0 if n = 0."""
    return Blocks(min(n, 1), conjugated)


def as_diagram(value: Any) -> Partition | Braid:
    """Return a ``Braid`` as it is, and anything else as a ``Partition``."""
    return value if isinstance(value, (Partition, Braid)) else as_partition(value)


def links_of(diagram: Partition | Braid) -> Links:
    """Return the links of a diagram's walk, which has n steps for a braid, and else n − 1."""
    links = diagram._links()
    return links if diagram._is_braid else links[1:]


def walk_of(diagram: Partition | Braid) -> list[Move]:
    """Return the walk of a diagram of any crossing number."""
    return bijections.encode_any(links_of(diagram))
