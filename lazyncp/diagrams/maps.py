"""The bijections between diagrams."""

from lazyncp.bijections import conjugate, decode_any
from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import (
    Arcs,
    Blocks,
    PartitionLike,
    as_partition,
    partition_form,
    walk_of,
)
from lazyncp.diagrams.partition import Partition
from lazyncp.support.checks import described


def dual(partition: PartitionLike) -> Partition:
    """The involution that conjugates every shape of the tableau.

    It swaps the crossing and nesting numbers, and keeps the set of the blocks' least elements
    and the set of their greatest elements.

    >>> print(dual([[1, 3], [2, 4]]))
    {{1, 4}, {2, 3}}
    """
    partition = as_partition(partition)
    return partition_form(partition.n).assemble(decode_any(conjugate(walk_of(partition))))


def to_braid(partition: PartitionLike) -> Braid:
    """The paper's ϑ, from partitions of [n] to braids on [n − 1]: (i, j) becomes (i, j − 1).

    >>> to_braid([[1, 2, 4], [3]])
    Braid(3, [(1, 1), (2, 3)])
    """
    partition = as_partition(partition)
    if not partition:
        raise ValueError("the empty partition has no braid: it would have -1 vertices")
    return Arcs().assemble(Blocks(shift=1).links(partition))


def to_partition(braid: Braid) -> Partition:
    """The inverse of ``to_braid``.

    >>> print(to_partition(Braid(3, [(1, 1), (2, 3)])))
    {{1, 2, 4}, {3}}
    """
    if not isinstance(braid, Braid):
        raise TypeError(f"expected a Braid, not {described(braid)}")
    return Blocks(shift=1).assemble(Arcs().links(braid))
