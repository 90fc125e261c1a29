"""The public bijections between diagrams: ``dual``, ``to_braid`` and ``to_partition``.

``dual`` turns a partition into its walk on Young diagrams, swaps rows with columns, and turns the
walk back. The other two only move the end of each arc by one vertex.
"""

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import Arcs, Blocks, walk_of
from lazyncp.diagrams.partition import Partition, PartitionLike, as_partition
from lazyncp.support.checks import described

_BRAIDS, _PARTITIONS = Arcs(), Blocks(shift=1)
_CONJUGATED = Blocks(shift=1, conjugated=True)


def dual(partition: PartitionLike) -> Partition:
    """Return the partition whose tableau is this one's, with rows and columns swapped.

    ``partition`` is a ``Partition`` or its blocks. The map is its own inverse. It swaps the
    crossing and nesting numbers, and keeps the set of the blocks' least elements and the set of
    their greatest elements.

    >>> print(dual([[1, 3], [2, 4]]))
    {{1, 4}, {2, 3}}

    Raises ``TypeError`` for a braid, and the errors of ``Partition`` for faulty blocks.
    """
    partition = as_partition(partition)
    return _CONJUGATED.diagram(walk_of(partition)) if partition else partition


def to_braid(partition: PartitionLike) -> Braid:
    """Return the braid on 1..n − 1 that has an arc (i, j − 1) for each arc (i, j) of a partition.

    ``partition`` is a ``Partition`` of 1..n, or its blocks. This is the bijection ϑ of the paper's
    Corollary 4.2. It keeps the crossing number, and an arc between neighbours becomes a loop.

    >>> to_braid([[1, 2, 4], [3]])
    Braid(3, [(1, 1), (2, 3)])

    Raises ``ValueError`` for the empty partition, ``TypeError`` for a braid, and the errors of
    ``Partition`` for faulty blocks.
    """
    partition = as_partition(partition)
    if not partition:
        raise ValueError("the empty partition has no braid: it would have -1 vertices")
    return _BRAIDS.assemble(_PARTITIONS.links(partition))


def to_partition(braid: Braid) -> Partition:
    """Return the partition of 1..n + 1 that has an arc (i, j + 1) for each arc (i, j) of a braid.

    ``braid`` is a ``Braid`` on 1..n; anything else raises ``TypeError``. This undoes ``to_braid``.

    >>> print(to_partition(Braid(3, [(1, 1), (2, 3)])))
    {{1, 2, 4}, {3}}
    """
    if not isinstance(braid, Braid):
        raise TypeError(f"expected a Braid, not {described(braid)}")
    return _PARTITIONS.assemble(_BRAIDS.links(braid))
