"""The type ``Partition``: a set partition of 1..n, as a tuple of blocks in canonical order.

Every family but ``braids`` has these as its members; a matching is a partition whose blocks have
one or two elements. The constructors check a user's input. Families skip the checks, and call
``blocks_of`` themselves. The algorithms behind its methods are in ``operations``.
"""

import warnings
from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import chain, pairwise
from typing import Any, Self, SupportsIndex

from lazyncp.diagrams import operations
from lazyncp.diagrams.base import REPR_LIMIT, ArcDiagram
from lazyncp.diagrams.validation import (
    ANY_LABELS_ADVICE,
    Arc,
    Block,
    canonical_blocks,
    hashable_labels,
    integers,
    items,
    links_of_arcs,
)
from lazyncp.engine.bijections import Links
from lazyncp.notation.parsing import as_written, doubt_about, read_blocks
from lazyncp.notation.tokens import braced
from lazyncp.pickles import Reduced, as_call
from lazyncp.support import limits
from lazyncp.support.checks import described, integer
from lazyncp.support.digits import brief

PartitionLike = Iterable[Iterable[SupportsIndex]]
"""A partition, or its blocks as plain collections."""


class Partition(ArcDiagram, tuple[Block, ...]):
    """A set partition of 1..n: an immutable tuple of ascending blocks, ordered by least element.

    ``blocks`` is a collection of collections of integers, in any order, that hold each of 1..n
    once. The *arcs* of a partition join the consecutive elements of each block.

    >>> p = Partition([{2, 6}, {3}, {1, 4, 5, 7}])
    >>> p
    Partition([[1, 4, 5, 7], [2, 6], [3]])
    >>> len(p), p[1]
    (3, (2, 6))

    ``<=`` and ``+`` are those of tuples. For the order of refinement, see ``refines``. Above
    n = 1,000 the ``repr`` is abridged, but ``str`` is always complete.

    The attributes, such as ``arcs``, are computed each time that they are read. They and the
    methods take near-linear time.

    Raises ``ValueError`` if a block is empty, or an element is below 1, repeated or missing. Raises
    ``TypeError`` if a block is no collection of integers, and ``TooLargeError`` if n is above
    10,000,000.
    """

    __slots__ = ()

    def __new__(cls, blocks: PartitionLike) -> Self:
        return tuple.__new__(cls, canonical_blocks(blocks))

    @classmethod
    def from_arcs(cls, n: SupportsIndex, arcs: Iterable[Iterable[SupportsIndex]]) -> Self:
        """Return the partition of 1..n whose arcs are the pairs (i, j) in ``arcs``.

        >>> print(Partition.from_arcs(4, [(1, 3), (3, 4)]))
        {{1, 3, 4}, {2}}

        Raises ``ValueError`` if n is negative, if an arc is no pair with 1 ≤ i < j ≤ n, or if two
        arcs have the same start or the same end. Raises ``TypeError`` if n or a vertex is no
        integer, and ``TooLargeError`` if n is above 10,000,000.
        """
        return tuple.__new__(cls, blocks_of(links_of_arcs(n, arcs, loops=False)))

    @classmethod
    def from_rgs(cls, rgs: Iterable[SupportsIndex]) -> Self:
        """Return the partition with the restricted growth string ``rgs``.

        The string gives the number of each element's block. Blocks are numbered in the order in
        which they first appear, from 0, or from 1 as in R and the OEIS.

        >>> print(Partition.from_rgs([0, 1, 0, 0]), Partition.from_rgs([1, 2, 1, 1]))
        {{1, 3, 4}, {2}} {{1, 3, 4}, {2}}

        Raises ``ValueError`` if the blocks are numbered otherwise, ``TypeError`` if ``rgs`` is no
        sequence of integers, and ``TooLargeError`` if it has more than 10,000,000 of them.
        """
        name = "a restricted growth string"
        if isinstance(rgs, Mapping | Set):  # it would be read as its keys, or in no order
            raise TypeError(f"{name} must be a sequence of labels, not {described(rgs)}")
        try:
            labels = integers(rgs, name)
        except TypeError as error:
            raise TypeError(f"{error}{ANY_LABELS_ADVICE}") from None
        limits.DIAGRAM.check(len(labels))
        blocks, start = operations.blocks_by_label(labels), 1 if labels[:1] == [1] else 0
        for expected, block in enumerate(blocks, start):
            if (label := labels[block[0] - 1]) != expected:
                raise ValueError(
                    f"not a restricted growth string: the block that starts at element {block[0]} "
                    f"must be number {expected}, not {brief(label)}{ANY_LABELS_ADVICE}"
                )
        return tuple.__new__(cls, blocks)

    @classmethod
    def from_labels(cls, labels: Iterable[Hashable]) -> Self:
        """Return the partition that has i and j in one block if their labels are equal.

        ``labels`` has a label for each of the elements 1, 2, … in turn. Any hashable values will
        do, such as the letters of a rhyme scheme, or the array or tensor that a clustering returns.
        In a string every character is a label, even a space.

        >>> print(Partition.from_labels("ABAB"), Partition.from_labels([7, 7, -1, 7]))
        {{1, 3}, {2, 4}} {{1, 2, 4}, {3}}

        Raises ``TypeError`` if a label is not hashable, and for a set or a dictionary, whose labels
        have no positions. A table, such as a pandas ``DataFrame``, raises it too: pass one column.

        Raises ``ValueError`` for a missing value, which does not equal itself, also inside a tuple.
        That is NaN, ``pandas.NA``, or ``NaT`` from pandas or NumPy. ``None`` is an ordinary label.
        Raises ``TooLargeError`` for more than 10,000,000 labels.
        """
        return tuple.__new__(cls, operations.blocks_by_label(hashable_labels(labels)))

    @classmethod
    def from_zero_based(cls, blocks: Iterable[Iterable[SupportsIndex]]) -> Self:
        """Return the partition of 1..n that results from adding 1 to ``blocks`` on 0..n − 1.

        >>> print(Partition.from_zero_based([[0, 2], [1]]))
        {{1, 3}, {2}}

        Raises the errors of ``Partition``, whose messages name the elements after adding 1.
        """
        shifted = [[v + 1 for v in integers(block, "a block")] for block in items(blocks, "blocks")]
        try:
            return cls(shifted)
        except ValueError as error:
            raise type(error)(f"after adding 1 to each element, {error}") from None

    @classmethod
    def parse(cls, text: str) -> "Partition":
        """Return the partition that ``text`` describes.

        The text may be ``str(p)``, JSON, Python tuples, ``1 3 | 2``, ``13|2``, ``13-2`` or
        ``13/2``. Digits that run together are read for n < 100, if they spell just one partition.

        It may also be a partition as SymPy, GAP, FindStat, LaTeX or the OEIS prints it, such as
        ``Partition({1, 3}, {2})``, ``[ [ 1 .. 2 ], [ 3 ] ]``, ``{{1,3},{2}} => 1``, ``{13}{2}`` or
        ``[13|2]``.

        >>> Partition.parse("1457|26|3")
        Partition([[1, 4, 5, 7], [2, 6], [3]])

        Raises ``ValueError`` if the text is ambiguous or no partition, ``TooLargeError`` if n is
        above 10,000,000, and ``TypeError`` if ``text`` is no string. Warns if the text was read
        but may well mean something else.
        """
        blocks = read_blocks(text)
        with as_written():
            partition = Partition(blocks)
        if doubt := doubt_about(text, blocks):
            warnings.warn(doubt, stacklevel=2)
        return partition

    @property
    def n(self) -> int:
        """The number of elements. ``len`` gives the number of blocks.

        >>> Partition([[1, 3], [2]]).n
        3
        """
        return sum(map(len, self))

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """The pairs of consecutive elements of a block, in ascending order.

        >>> Partition([[1, 4, 5], [2, 3]]).arcs
        ((1, 4), (2, 3), (4, 5))
        """
        return tuple(sorted(chain.from_iterable(map(pairwise, self))))

    @property
    def rgs(self) -> tuple[int, ...]:
        """The restricted growth string: the number, from 0, of each element's block.

        >>> Partition([[1, 4, 5], [2, 3]]).rgs
        (0, 1, 1, 0, 0)
        """
        labels = [0] * self.n
        for label, block in enumerate(self):
            for element in block:
                labels[element - 1] = label
        return tuple(labels)

    @property
    def minima(self) -> tuple[int, ...]:
        """The least element of each block, in ascending order.

        >>> Partition([[1, 4, 5], [2, 3]]).minima
        (1, 2)
        """
        return tuple([block[0] for block in self])

    @property
    def maxima(self) -> tuple[int, ...]:
        """The greatest element of each block, in ascending order.

        >>> Partition([[1, 4, 5], [2, 3]]).maxima
        (3, 5)
        """
        return tuple(sorted([block[-1] for block in self]))

    @property
    def block_sizes(self) -> tuple[int, ...]:
        """The size of each block, in descending order.

        >>> Partition([[1], [2, 3, 5], [4]]).block_sizes
        (3, 1, 1)
        """
        return tuple(sorted(map(len, self), reverse=True))

    def refines(self, other: PartitionLike) -> bool:
        """Return whether every block lies within a block of ``other``.

        ``other`` is a partition or its blocks. If it has another n, this raises ``ValueError``.

        >>> Partition.parse("13|2|4").refines([[1, 3, 4], [2]])
        True
        """
        return len(self.meet(other)) == len(self)

    def meet(self, other: PartitionLike) -> "Partition":
        """Return the coarsest partition that refines both. ``other`` is as for ``refines``.

        >>> print(Partition.parse("123|4").meet([[1, 2], [3, 4]]))
        {{1, 2}, {3}, {4}}
        """
        return _unchecked(operations.blocks_by_label(zip(self.rgs, self._alike(other).rgs)))

    def join(self, other: PartitionLike) -> "Partition":
        """Return the finest partition that both refine. ``other`` is as for ``refines``.

        Its ``noncrossing_closure`` is the join among the noncrossing partitions.

        >>> print(Partition.parse("13|2|4").join([[1], [2, 4], [3]]))
        {{1, 3}, {2, 4}}
        """
        return _unchecked(operations.join(self.rgs, self._alike(other)))

    def noncrossing_closure(self) -> "Partition":
        """Return the finest noncrossing partition that this one refines.

        A partition is called connected if that has one block.

        >>> print(Partition.parse("14|26|3|5").noncrossing_closure())
        {{1, 2, 4, 6}, {3}, {5}}
        """
        return _unchecked(operations.noncrossing_closure(self, self.rgs))

    def kreweras_complement(self) -> "Partition":
        """Return the Kreweras complement of a noncrossing partition, as in Nica and Speicher.

        Put a point i′ just after each i. The complement is the coarsest partition of those points
        that crosses no block of this one. A crossing partition raises ``ValueError``.

        >>> print(Partition.parse("14|23|5").kreweras_complement())
        {{1, 3}, {2}, {4, 5}}
        """
        labels = operations.kreweras_labels(self, self.n)
        if operations.genus(self, labels) > 0:
            raise ValueError(
                "only a noncrossing partition has a Kreweras complement, but two arcs cross"
            )
        return _unchecked(operations.blocks_by_label(labels))

    def rotate(self, steps: SupportsIndex = 1) -> "Partition":
        """Return the partition in which each i has become i + ``steps``, modulo n.

        That can change the crossing number, unless the partition is noncrossing or a matching.
        ``steps`` may be negative, and raises ``TypeError`` if it is no integer.

        >>> print(Partition.parse("12|3|4").rotate(-1))
        {{1, 4}, {2}, {3}}
        """
        labels, cut = self.rgs, -integer(steps, "steps") % (self.n or 1)
        return _unchecked(operations.blocks_by_label(labels[cut:] + labels[:cut]))

    def reflect(self) -> "Partition":
        """Return the mirror image, in which each i has become n + 1 − i.

        >>> print(Partition.parse("12|3|4").reflect())
        {{1}, {2}, {3, 4}}
        """
        return _unchecked(operations.blocks_by_label(reversed(self.rgs)))

    def _alike(self, other: PartitionLike) -> "Partition":
        """Return another partition of the same elements, or raise an error that says why not."""
        other = as_partition(other)
        if other.n != self.n:
            raise ValueError(f"the partitions must have one size, not n = {self.n} and {other.n}")
        return other

    def _links(self) -> list[int]:
        links = [0] * self.n
        for block in self:
            before = 0
            for element in block:
                links[element - 1], before = before, element
        return links

    def __reduce__(self) -> Reduced:
        return as_call("Partition", tuple(self))

    def __str__(self) -> str:
        return braced(self)

    def __repr__(self) -> str:
        if self.n > REPR_LIMIT:
            return f"<Partition of 1..{self.n} with {len(self)} blocks: {brief(self[:7])}>"
        return f"Partition({list(map(list, self))})"


def as_partition(value: Any) -> Partition:
    """Return a ``Partition`` as it is, or make one from blocks. A braid raises ``TypeError``."""
    if isinstance(value, Partition):
        return value
    if isinstance(value, ArcDiagram):
        raise TypeError(f"expected a partition, not {described(value)}")
    return Partition(value)


def _unchecked(blocks: Iterable[Block]) -> Partition:
    """Return the partition of blocks that are in canonical order already."""
    return tuple.__new__(Partition, blocks)


def blocks_of(links: Links) -> list[Block]:
    """Return the sorted blocks, where ``links[v - 1]`` precedes v in its block, or is 0."""
    blocks = []
    block_of: list[list[int]] = [[]]
    for element, link in enumerate(links, 1):
        if link:
            block = block_of[link]
            block.append(element)
        else:
            block = [element]
            blocks.append(block)
        block_of.append(block)
    return list(map(tuple, blocks))
