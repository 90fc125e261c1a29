"""Set partitions of 1..n."""

import warnings
from collections.abc import Iterable, Mapping, Set
from itertools import chain, pairwise
from typing import Self, SupportsIndex

from toolz import groupby

from lazyncp.bijections import Links
from lazyncp.diagrams.base import REPR_LIMIT, Diagram
from lazyncp.diagrams.validation import (
    Arc,
    Block,
    canonical_blocks,
    integers,
    items,
    links_of_arcs,
)
from lazyncp.notation.layout import Layout, layout
from lazyncp.notation.parsing import as_written, doubt_about, read_blocks
from lazyncp.notation.tokens import braced
from lazyncp.pickles import Reduced, as_call
from lazyncp.support import limits
from lazyncp.support.checks import described
from lazyncp.support.digits import brief


class Partition(Diagram, tuple[Block, ...]):
    """A set partition of 1..n: a tuple of ascending blocks, ordered by least element.

    Its arcs join the consecutive elements of each block.

    >>> p = Partition([{2, 6}, {3}, {1, 4, 5, 7}])
    >>> p
    Partition([[1, 4, 5, 7], [2, 6], [3]])
    >>> p.n, p.arcs, p.rgs
    (7, ((1, 4), (2, 6), (4, 5), (5, 7)), (0, 1, 2, 0, 0, 1, 0))
    """

    __slots__ = ()

    def __new__(cls, blocks: Iterable[Iterable[SupportsIndex]]) -> Self:
        return tuple.__new__(cls, canonical_blocks(blocks))

    @classmethod
    def from_arcs(cls, n: SupportsIndex, arcs: Iterable[Iterable[SupportsIndex]]) -> Self:
        """The partition of 1..n with exactly these arcs.

        >>> print(Partition.from_arcs(4, [(1, 3), (3, 4)]))
        {{1, 3, 4}, {2}}
        """
        return tuple.__new__(cls, blocks_of(links_of_arcs(n, arcs, loops=False)))

    @classmethod
    def from_rgs(cls, rgs: Iterable[SupportsIndex]) -> Self:
        """The partition with this restricted growth string, which starts at 0.

        >>> print(Partition.from_rgs([0, 1, 0, 0]))
        {{1, 3, 4}, {2}}
        """
        name = "a restricted growth string"
        if isinstance(rgs, Mapping | Set):  # it would be read as its keys, or in no order
            raise TypeError(f"{name} must be a sequence of labels, not {described(rgs)}")
        labels = [0, *integers(rgs, name)]
        blocks = groupby(labels.__getitem__, range(1, limits.DIAGRAM.check(len(labels) - 1) + 1))
        for expected, (label, block) in enumerate(blocks.items()):
            if label != expected:
                raise ValueError(
                    f"not a restricted growth string: the block that starts at element {block[0]} "
                    f"must be number {expected}, not {brief(label)}"
                )
        return tuple.__new__(cls, map(tuple, blocks.values()))

    @classmethod
    def from_zero_based(cls, blocks: Iterable[Iterable[SupportsIndex]]) -> Self:
        """The partition whose elements are one more than these, which are on 0..n−1.

        >>> print(Partition.from_zero_based([[0, 2], [1]]))
        {{1, 3}, {2}}
        """
        shifted = [[v + 1 for v in integers(block, "a block")] for block in items(blocks, "blocks")]
        try:
            return cls(shifted)
        except ValueError as error:
            raise type(error)(f"after adding 1 to each element, {error}") from None

    @classmethod
    def parse(cls, text: str) -> "Partition":
        """Read ``str(p)``, JSON, Python tuples, ``1 3 | 2``, or ``13|2``, ``13-2`` and ``13/2``.

        So are the ways that SymPy, GAP, FindStat, LaTeX and the OEIS print a partition.
        Digits that run together are read only if they have one reading; otherwise, and for any
        other fault, ``ValueError`` says what is wrong.

        >>> Partition.parse("1457|26|3")
        Partition([[1, 4, 5, 7], [2, 6], [3]])
        """
        blocks = read_blocks(text)
        with as_written():
            partition = Partition(blocks)
        if doubt := doubt_about(text, blocks):
            warnings.warn(doubt, stacklevel=2)
        return partition

    @property
    def n(self) -> int:
        """The number of elements."""
        return sum(map(len, self))

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """The pairs of consecutive elements of a block, in ascending order."""
        return tuple(sorted(chain.from_iterable(map(pairwise, self))))

    @property
    def rgs(self) -> tuple[int, ...]:
        """The restricted growth string: the number, from 0, of each element's block."""
        labels = [0] * self.n
        for label, block in enumerate(self):
            for element in block:
                labels[element - 1] = label
        return tuple(labels)

    def _layout(self) -> Layout:
        return layout(self.n, self.arcs, is_braid=False)

    def __reduce__(self) -> Reduced:
        return as_call("Partition", tuple(self))

    def __str__(self) -> str:
        return braced(self)

    def __repr__(self) -> str:
        if self.n > REPR_LIMIT:
            return f"<Partition of 1..{self.n} with {len(self)} blocks: {brief(self[:7])}>"
        return f"Partition({list(map(list, self))})"


def blocks_of(links: Links) -> list[Block]:
    """The blocks in which each element follows its link."""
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
