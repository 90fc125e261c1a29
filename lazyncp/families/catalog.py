"""The families. Each one names the rules of its walks and the way to read them.

A restriction removes members and never reorders them. One that is impossible gives an empty family.
"""

from functools import lru_cache
from typing import SupportsIndex

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import Arcs, Blocks, D, Form, partition_form
from lazyncp.diagrams.partition import Partition
from lazyncp.families.family import Family
from lazyncp.families.model import Model
from lazyncp.rules.automaton import Rules
from lazyncp.support.checks import flag, integer

Options = tuple[tuple[str, int | None], ...]


def partitions(
    n: SupportsIndex,
    *,
    k: SupportsIndex = 3,
    regular: SupportsIndex = 1,
    blocks: SupportsIndex | None = None,
    singletons: bool = True,
    max_nesting: SupportsIndex | None = None,
) -> Family[Partition]:
    """The partitions of 1..n with no k mutually crossing arcs and no arc shorter than ``regular``.

    They may be restricted to exactly so many ``blocks``, to no ``singletons``, and to a nesting
    number of at most ``max_nesting``.

    >>> [len(partitions(n)) for n in range(9)]
    [1, 1, 2, 5, 15, 52, 202, 859, 3930]
    >>> list(partitions(3, regular=2))
    [Partition([[1], [2], [3]]), Partition([[1, 3], [2]])]
    >>> list(partitions(4, blocks=2, singletons=False, max_nesting=1))
    [Partition([[1, 3], [2, 4]]), Partition([[1, 2], [3, 4]])]
    """
    return _partitions(
        _size(n),
        _bound(k),
        integer(regular, "regular", least=1),
        _optional(blocks, "blocks"),
        flag(singletons, "singletons"),
        _optional(max_nesting, "max_nesting"),
    )


def braids(
    n: SupportsIndex,
    *,
    k: SupportsIndex = 3,
    loops: bool = True,
    isolated: bool = True,
    arcs: SupportsIndex | None = None,
    max_nesting: SupportsIndex | None = None,
) -> Family[Braid]:
    """The braids on 1..n with no k mutually crossing arcs.

    ``loops`` and ``isolated`` say whether those may occur. With ``isolated=False`` these are the
    enhanced k-noncrossing partitions. They may be restricted to exactly so many ``arcs``, loops
    included, and to a nesting number of at most ``max_nesting``.

    >>> list(braids(2, isolated=False))
    [Braid(2, [(1, 2)]), Braid(2, [(1, 1), (2, 2)])]
    """
    n, k, loops, isolated = _size(n), _bound(k), flag(loops, "loops"), flag(isolated, "isolated")
    arcs, columns = _optional(arcs, "arcs"), _optional(max_nesting, "max_nesting")
    rules = Rules(k - 1, 0 if loops else 1, idle=isolated, columns=columns, arcs=arcs)
    options = ("k", k), ("loops", loops), ("isolated", isolated)
    return _family("braids", n, rules, _ARCS, (*options, ("arcs", arcs), ("max_nesting", columns)))


def matchings(
    n: SupportsIndex,
    *,
    k: SupportsIndex = 3,
    regular: SupportsIndex = 1,
    perfect: bool = False,
    arcs: SupportsIndex | None = None,
    max_nesting: SupportsIndex | None = None,
) -> Family[Partition]:
    """The members of ``partitions`` whose blocks have at most two elements, or exactly two.

    With ``regular`` of 2 or more these are RNA pseudoknot structures. They may be restricted to
    exactly so many ``arcs``, and to a nesting number of at most ``max_nesting``.

    >>> [len(matchings(2 * n, perfect=True)) for n in range(7)]
    [1, 1, 3, 14, 84, 594, 4719]
    """
    n, k, regular = _size(n), _bound(k), integer(regular, "regular", least=1)
    perfect = flag(perfect, "perfect")
    arcs, columns = _optional(arcs, "arcs"), _optional(max_nesting, "max_nesting")
    rules = Rules(k - 1, regular, idle=not perfect, double=False, columns=columns, arcs=arcs)
    options = ("k", k), ("regular", regular), ("perfect", perfect)
    return _family(
        "matchings", n, rules, _PAIRS, (*options, ("arcs", arcs), ("max_nesting", columns))
    )


def nonnesting_partitions(
    n: SupportsIndex,
    *,
    k: SupportsIndex = 3,
    blocks: SupportsIndex | None = None,
    singletons: bool = True,
) -> Family[Partition]:
    """The partitions of 1..n with no k mutually nested arcs: the duals of ``partitions``.

    ``blocks`` and ``singletons`` restrict them as they do there.

    >>> [[1, 4], [2, 3]] in nonnesting_partitions(4, k=2)
    False
    """
    n, k = _size(n), _bound(k)
    rules, options = _by_blocks(n, _optional(blocks, "blocks"), flag(singletons, "singletons"))
    form = partition_form(n, conjugated=True)
    return _family(
        "nonnesting_partitions", n, rules._replace(rows=k - 1), form, (("k", k), *options)
    )


_ARCS, _PAIRS = Arcs(), Blocks()


@lru_cache(256)
def _partitions(
    n: int, k: int, regular: int, blocks: int | None, singletons: bool, columns: int | None
) -> Family[Partition]:
    rules, restrictions = _by_blocks(n, blocks, singletons)
    rules = rules._replace(rows=k - 1, gap=regular - 1, columns=columns)
    options = ("k", k), ("regular", regular), *restrictions, ("max_nesting", columns)
    return _family("partitions", n, rules, partition_form(n), options)


def _by_blocks(n: int, blocks: int | None, singletons: bool) -> tuple[Rules, Options]:
    """Each block ends at a step that does not add, or at vertex n. The empty partition has none."""
    rests = None if blocks is None else blocks - min(n, 1)
    rules = Rules(rows=1, rests=rests, singletons=None if singletons or not n else 0)
    return rules, (("blocks", blocks), ("singletons", None if singletons else False))


@lru_cache(256)  # families are made in loops, and a model remembers what it has worked out
def _family(name: str, n: int, rules: Rules, form: Form[D], options: Options) -> Family[D]:
    given = tuple((option, value) for option, value in options if value is not None)
    return Family(name, given, Model(n, rules, form))


def _size(n: object) -> int:
    return integer(n, "n", least=0)


def _bound(k: object) -> int:
    return integer(k, "k", least=2)


def _optional(value: object, name: str) -> int | None:
    return None if value is None else integer(value, name, least=0)
