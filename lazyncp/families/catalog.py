"""The four public functions that make families.

Each one checks its arguments, and then names the rules of the family's walks and the form that
reads a walk as a diagram. A restriction removes members and never reorders them. One that is
impossible gives an empty family.
"""

from collections.abc import Collection
from typing import Any, SupportsIndex

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import Arcs, Blocks, D, Form, partition_form
from lazyncp.diagrams.partition import Partition
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.engine.rules.conditioned import AnyRules
from lazyncp.families import keywords
from lazyncp.families.family import Family
from lazyncp.families.folding import BlockKeywords, folded
from lazyncp.families.model import Model
from lazyncp.support.caches import small_cache
from lazyncp.support.checks import flag, integer

Options = tuple[tuple[str, object], ...]
"""The keywords of a call, with their checked values. ``_family`` drops those that are None."""


Integers = Collection[SupportsIndex]


def partitions(
    n: SupportsIndex,
    *,
    k: SupportsIndex | None = 3,
    regular: SupportsIndex = 1,
    blocks: SupportsIndex | None = None,
    singletons: bool = True,
    max_nesting: SupportsIndex | None = None,
    minima: Integers | None = None,
    maxima: Integers | None = None,
    allowed_sizes: Integers | None = None,
    block_sizes: Integers | None = None,
) -> Family[Partition]:
    """Return the family of the set partitions of 1..n with no k mutually crossing arcs.

    The *arcs* of a partition join the consecutive elements of each block. By default k is 3. With
    ``k=2`` no arcs cross at all, and with ``k=None`` any may cross, which gives all set partitions.
    That has the same members, in the same order, as every k that is large enough.

    >>> [len(partitions(n)) for n in range(9)]
    [1, 1, 2, 5, 15, 52, 202, 859, 3930]
    >>> [len(partitions(n, k=None)) for n in range(9)]  # the Bell numbers
    [1, 1, 2, 5, 15, 52, 203, 877, 4140]

    The other keywords remove members, and never change the order of those that remain. They combine
    freely, and an impossible choice gives an empty family.

    ``regular``
        Each arc (i, j) has j − i ≥ ``regular``. With 2, no block holds two neighbours.
    ``blocks``
        There are exactly so many blocks.
    ``singletons``
        If this is False, no block has just one element.
    ``max_nesting``
        At most so many arcs lie one inside another.
    ``minima``, ``maxima``
        These are exactly the least elements of the blocks, or their greatest elements. Either may
        be given alone. Since 1 is always a minimum and n a maximum, the family is empty without
        them.
    ``allowed_sizes``
        Every block has one of these sizes, and any number of blocks may have each. A ``range`` may
        be of any length, and sizes above n are dropped.
    ``block_sizes``
        The blocks have exactly these sizes, in any order. They must sum to n.

    >>> list(partitions(3, regular=2))
    [Partition([[1], [2], [3]]), Partition([[1, 3], [2]])]
    >>> list(partitions(4, minima={1, 2}, maxima={3, 4}))
    [Partition([[1, 4], [2, 3]]), Partition([[1, 3], [2, 4]])]
    >>> len(partitions(10, k=None, block_sizes=(4, 3, 3)))
    2100

    The bound k applies to these families too. So to divide people into groups in all possible ways,
    pass ``k=None``, as the last example does.

    ``minima``, ``maxima``, ``allowed_sizes`` and ``block_sizes`` are called *conditions*. Each
    takes a collection of integers in any order, such as a set, a list, a range or a NumPy array.
    The family keeps it in one standard form, so the type of the collection makes no difference:

    >>> partitions(9, allowed_sizes={3, 1, 2})
    partitions(9, k=3, regular=1, allowed_sizes=range(1, 4))

    An argument of the wrong type raises ``TypeError``, and so does an iterator, a dictionary or a
    table in place of a collection. ``ValueError`` is raised for a negative number, for k < 2 or
    ``regular`` < 1, for a minimum or maximum outside 1..n, for a size below 1, for a repeat in
    ``allowed_sizes``, and for ``block_sizes`` with another sum than n. A collection with more than
    10,000,000 items raises ``TooLargeError``, unless it is a built-in ``range``.
    """
    n, k, regular = _size(n), _bound(k), integer(regular, "regular", least=1)
    columns = None if max_nesting is None else integer(max_nesting, "max_nesting", least=0)
    given = (  # a plain tuple, since a loop of samples may make its family anew each time
        None if blocks is None else integer(blocks, "blocks", least=0),
        flag(singletons, "singletons"),
        None if minima is None else keywords.elements(minima, "minima", n),
        None if maxima is None else keywords.elements(maxima, "maxima", n),
        None if allowed_sizes is None else keywords.allowed_sizes(allowed_sizes, n),
        None if block_sizes is None else keywords.block_sizes(block_sizes, n),
    )
    return _partitions(n, k, regular, columns, *given)


def braids(
    n: SupportsIndex,
    *,
    k: SupportsIndex | None = 3,
    loops: bool = True,
    isolated: bool = True,
    arcs: SupportsIndex | None = None,
    max_nesting: SupportsIndex | None = None,
) -> Family[Braid]:
    """Return the family of the braids on 1..n with no k mutually crossing arcs.

    A braid is like the arcs of a partition, but it may have loops (i, i), and the arcs (i, j) and
    (j, l) count as crossing. ``loops`` says whether loops may occur, and ``isolated`` whether a
    vertex may be on no arc. With ``isolated=False`` these are the enhanced k-noncrossing
    partitions.

    ``arcs`` fixes the number of arcs, loops included. ``k``, ``max_nesting`` and the errors are as
    in ``partitions``.

    >>> list(braids(2, isolated=False))
    [Braid(2, [(1, 2)]), Braid(2, [(1, 1), (2, 2)])]
    """
    n, k, loops, isolated = _size(n), _bound(k), flag(loops, "loops"), flag(isolated, "isolated")
    arcs, columns = _optional(arcs, "arcs"), _optional(max_nesting, "max_nesting")
    rules = Rules(_rows(k), 0 if loops else 1, idle=isolated, columns=columns, arcs=arcs)
    options = ("k", k), ("loops", loops), ("isolated", isolated)
    return _family("braids", n, rules, _ARCS, (*options, ("arcs", arcs), ("max_nesting", columns)))


def matchings(
    n: SupportsIndex,
    *,
    k: SupportsIndex | None = 3,
    regular: SupportsIndex = 1,
    perfect: bool = False,
    arcs: SupportsIndex | None = None,
    max_nesting: SupportsIndex | None = None,
) -> Family[Partition]:
    """Return the family of the matchings on 1..n with no k mutually crossing arcs.

    A *matching* is a partition whose blocks have one or two elements. With ``perfect=True`` every
    block has two. With ``regular`` of 2 or more, matchings are RNA structures with pseudoknots.

    ``arcs`` fixes the number of arcs, which are the blocks of two. ``k``, ``regular``,
    ``max_nesting`` and the errors are as in ``partitions``.

    >>> [len(matchings(2 * n, perfect=True)) for n in range(7)]
    [1, 1, 3, 14, 84, 594, 4719]
    """
    n, k, regular = _size(n), _bound(k), integer(regular, "regular", least=1)
    perfect = flag(perfect, "perfect")
    arcs, columns = _optional(arcs, "arcs"), _optional(max_nesting, "max_nesting")
    rules = Rules(_rows(k), regular, idle=not perfect, double=False, columns=columns, arcs=arcs)
    options = ("k", k), ("regular", regular), ("perfect", perfect)
    return _family(
        "matchings", n, rules, _PAIRS, (*options, ("arcs", arcs), ("max_nesting", columns))
    )


def nonnesting_partitions(
    n: SupportsIndex,
    *,
    k: SupportsIndex | None = 3,
    blocks: SupportsIndex | None = None,
    singletons: bool = True,
) -> Family[Partition]:
    """Return the family of the set partitions of 1..n with no k mutually nested arcs.

    These are the images of ``partitions(n, k=k)`` under ``dual``. ``k=None``, ``blocks``,
    ``singletons`` and the errors are as in ``partitions``.

    >>> [[1, 4], [2, 3]] in nonnesting_partitions(4, k=2)
    False
    """
    n, k = _size(n), _bound(k)
    given = BlockKeywords(_optional(blocks, "blocks"), flag(singletons, "singletons"))
    rules, form = folded(Rules(_rows(k)), n, given), partition_form(n, conjugated=True)
    options = ("k", k), *_options_for_blocks(given)
    return _family("nonnesting_partitions", n, rules, form, options)


_ARCS, _PAIRS = Arcs(), Blocks()


@small_cache(256)
def _partitions(
    n: int, k: int | None, regular: int, columns: int | None, *block_keywords: Any
) -> Family[Partition]:
    given = BlockKeywords(*block_keywords)
    rules = folded(Rules(_rows(k), regular - 1, columns=columns), n, given)
    options = (
        ("k", k),
        ("regular", regular),
        *_options_for_blocks(given),
        ("max_nesting", columns),
        ("minima", given.minima),
        ("maxima", given.maxima),
        ("allowed_sizes", given.allowed_sizes),
        ("block_sizes", given.block_sizes),
    )
    return _family("partitions", n, rules, partition_form(n), options)


def _options_for_blocks(given: BlockKeywords) -> Options:
    return ("blocks", given.blocks), ("singletons", None if given.singletons else False)


@small_cache(256)  # families are made in loops, and a model remembers what it has worked out
def _family(name: str, n: int, rules: AnyRules, form: Form[D], options: Options) -> Family[D]:
    given = tuple(
        (option, value) for option, value in options if value is not None or option == "k"
    )
    return Family(name, given, Model(n, rules, form))


def _size(n: object) -> int:
    return integer(n, "n", least=0)


def _bound(k: object) -> int | None:
    try:
        return None if k is None else integer(k, "k", least=2)
    except TypeError as error:
        raise TypeError(f"{error}; for no bound, pass k=None") from None


def _rows(k: int | None) -> int:
    return NO_BOUND if k is None else k - 1


def _optional(value: object, name: str) -> int | None:
    return None if value is None else integer(value, name, least=0)
