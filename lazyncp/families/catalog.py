"""The families. Each one names the rules of its walks and the way to read them."""

from typing import SupportsIndex

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import Arcs, Blocks, partition_form
from lazyncp.diagrams.partition import Partition
from lazyncp.families.family import Family
from lazyncp.families.model import Model
from lazyncp.rules.automaton import Rules
from lazyncp.support.checks import flag, integer


def partitions(
    n: SupportsIndex, *, k: SupportsIndex = 3, regular: SupportsIndex = 1
) -> Family[Partition]:
    """The partitions of 1..n with no k mutually crossing arcs and no arc shorter than ``regular``.

    >>> [len(partitions(n)) for n in range(9)]
    [1, 1, 2, 5, 15, 52, 202, 859, 3930]
    >>> list(partitions(3, regular=2))
    [Partition([[1], [2], [3]]), Partition([[1, 3], [2]])]
    """
    n, k, regular = _size(n), _bound(k), integer(regular, "regular", least=1)
    model = Model(n, Rules(rows=k - 1, gap=regular - 1), partition_form(n))
    return Family("partitions", (("k", k), ("regular", regular)), model)


def braids(
    n: SupportsIndex, *, k: SupportsIndex = 3, loops: bool = True, isolated: bool = True
) -> Family[Braid]:
    """The braids on 1..n with no k mutually crossing arcs.

    ``loops`` and ``isolated`` say whether those may occur. With ``isolated=False``
    these are the enhanced k-noncrossing partitions.

    >>> list(braids(2, isolated=False))
    [Braid(2, [(1, 2)]), Braid(2, [(1, 1), (2, 2)])]
    """
    n, k, loops, isolated = _size(n), _bound(k), flag(loops, "loops"), flag(isolated, "isolated")
    model = Model(n, Rules(rows=k - 1, gap=0 if loops else 1, idle=isolated), Arcs())
    return Family("braids", (("k", k), ("loops", loops), ("isolated", isolated)), model)


def matchings(
    n: SupportsIndex, *, k: SupportsIndex = 3, regular: SupportsIndex = 1, perfect: bool = False
) -> Family[Partition]:
    """The members of ``partitions`` whose blocks have at most two elements, or exactly two.

    With ``regular`` of 2 or more these are RNA pseudoknot structures.

    >>> [len(matchings(2 * n, perfect=True)) for n in range(7)]
    [1, 1, 3, 14, 84, 594, 4719]
    """
    n, k, regular = _size(n), _bound(k), integer(regular, "regular", least=1)
    perfect = flag(perfect, "perfect")
    model = Model(n, Rules(rows=k - 1, gap=regular, idle=not perfect, double=False), Blocks())
    return Family("matchings", (("k", k), ("regular", regular), ("perfect", perfect)), model)


def nonnesting_partitions(n: SupportsIndex, *, k: SupportsIndex = 3) -> Family[Partition]:
    """The partitions of 1..n with no k mutually nested arcs: the duals of ``partitions``.

    >>> [[1, 4], [2, 3]] in nonnesting_partitions(4, k=2)
    False
    """
    n, k = _size(n), _bound(k)
    model = Model(n, Rules(rows=k - 1), partition_form(n, conjugated=True))
    return Family("nonnesting_partitions", (("k", k),), model)


def _size(n: object) -> int:
    return integer(n, "n", least=0)


def _bound(k: object) -> int:
    return integer(k, "k", least=2)
