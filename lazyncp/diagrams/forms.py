"""How a walk is read as a diagram."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, Generic, SupportsIndex, TypeVar

from lazyncp import bijections
from lazyncp.bijections import Links, Pending
from lazyncp.diagrams.base import links_of
from lazyncp.diagrams.braid import Braid, arcs_of
from lazyncp.diagrams.partition import Partition, blocks_of
from lazyncp.diagrams.validation import items
from lazyncp.rules.automaton import Move
from lazyncp.support.checks import described

D = TypeVar("D", bound=Partition | Braid, covariant=True)

Piece = tuple[int, ...]
"""A block, or an arc."""

PartitionLike = Iterable[Iterable[SupportsIndex]]
"""A partition, or its blocks as plain collections."""


@dataclass(frozen=True)
class Form(ABC, Generic[D]):
    """A bijection between walks and one type of diagram."""

    shift: int = 0
    """How far the end of each arc moves right. With 1, this is the inverse of the paper's ϑ."""
    conjugated: bool = False
    """Whether the rows of the walk bound nestings instead of crossings."""

    @abstractmethod
    def coerce(self, value: Any, n: int) -> D:
        """A diagram from itself or from plain collections."""

    @abstractmethod
    def pieces(self, links: Links, pending: Iterable[int] = ()) -> Sequence[Piece]:
        """The pieces in order. That of a pending arc is the last that ends in its start."""

    @abstractmethod
    def wrap(self, n: int, members: Iterable[tuple[Piece, ...]]) -> Iterator[D]:
        """Diagrams from their pieces, without validation."""

    def assemble(self, links: Links) -> D:
        """The diagram in which step v closes an arc from ``links[v - 1]``."""
        return next(self.wrap(len(links) + self.shift, [tuple(self.pieces(links))]))

    def links(self, diagram: Partition | Braid) -> Links:
        """The inverse of ``assemble``."""
        return links_of(diagram)[self.shift :]

    def decode(self, walk: Sequence[Move]) -> tuple[Links, Pending]:
        return (bijections.decode_conjugate if self.conjugated else bijections.decode)(walk)

    def encode(self, links: Links, most_rows: int) -> list[Move] | None:
        encode = bijections.encode_conjugate if self.conjugated else bijections.encode
        return encode(links, most_rows)

    def diagram(self, walk: Sequence[Move]) -> D:
        """The diagram of a walk."""
        return self.assemble(self.decode(walk)[0])


class Blocks(Form[Partition]):
    """Arcs that share a vertex chain into a block."""

    def coerce(self, value: Any, n: int) -> Partition:
        return as_partition(value)

    def pieces(self, links: Links, pending: Iterable[int] = ()) -> Sequence[Piece]:
        return blocks_of([0, *links] if self.shift else links)

    def wrap(self, n: int, members: Iterable[tuple[Piece, ...]]) -> Iterator[Partition]:
        return map(tuple.__new__, repeat(Partition), members)


class Arcs(Form[Braid]):
    """Each arc stands alone."""

    def coerce(self, value: Any, n: int) -> Braid:
        if isinstance(value, Partition):
            raise TypeError(f"expected a braid, not {described(value)}")
        if isinstance(value, Braid):
            return value
        parts = list(items(value, "a braid"))
        is_pair = len(parts) == 2 and not isinstance(parts[0], Iterable)
        return Braid(*parts) if is_pair and isinstance(parts[1], Iterable) else Braid(n, parts)

    def pieces(self, links: Links, pending: Iterable[int] = ()) -> Sequence[Piece]:
        return sorted([*arcs_of(links), *zip(pending)]) if pending else arcs_of(links)

    def wrap(self, n: int, members: Iterable[tuple[Piece, ...]]) -> Iterator[Braid]:
        return map(tuple.__new__, repeat(Braid), zip(repeat(n), members))


def partition_form(n: int, *, conjugated: bool = False) -> Blocks:
    """A partition of [n] is a walk of n − 1 steps, and the empty partition one of none."""
    return Blocks(min(n, 1), conjugated)


def as_partition(value: Any) -> Partition:
    """A partition from itself or from its blocks."""
    if isinstance(value, Braid):
        raise TypeError(f"expected a partition, not {described(value)}")
    return value if isinstance(value, Partition) else Partition(value)


def as_diagram(value: Any) -> Partition | Braid:
    """A braid as it is, and anything else as a partition."""
    return value if isinstance(value, Braid) else as_partition(value)


def walk_of(diagram: Partition | Braid) -> list[Move]:
    """The walk of a diagram of any crossing number."""
    shift = isinstance(diagram, Partition)
    return bijections.encode_any(links_of(diagram)[shift:])
