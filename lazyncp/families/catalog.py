"""The four public functions that make families.

Each one checks its arguments, and then names the rules of the family's walks and the form that
reads a walk as a diagram. A restriction removes members and never reorders them. One that is
impossible gives an empty family.
"""

from typing import SupportsIndex

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import Arcs, Blocks, D, Form, partition_form
from lazyncp.diagrams.partition import Partition
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.families.family import Family
from lazyncp.families.model import Model
from lazyncp.support.caches import small_cache
from lazyncp.support.checks import flag, integer

Options = tuple[tuple[str, int | None], ...]


def partitions(
    n: SupportsIndex,
    *,
    k: SupportsIndex | None = 3,
    regular: SupportsIndex = 1,
    blocks: SupportsIndex | None = None,
    singletons: bool = True,
    max_nesting: SupportsIndex | None = None,
) -> Family[Partition]:
    """Return the family of the set partitions of 1..n with no k mutually crossing arcs.

    The arcs of a partition join the consecutive elements of each block. Each arc (i, j) must have
    j − i ≥ ``regular``. The family may be restricted to exactly so many ``blocks``, to no
    ``singletons``, and to at most ``max_nesting`` mutually nested arcs.

    With ``k=None`` any arcs may cross, here and in the other families. That gives the members and
    the order of every k that is large enough.

    An argument of the wrong type raises ``TypeError``. A negative number, k < 2 or ``regular`` < 1
    raises ``ValueError``.

    >>> [len(partitions(n)) for n in range(9)]
    [1, 1, 2, 5, 15, 52, 202, 859, 3930]
    >>> [len(partitions(n, k=None)) for n in range(9)]  # the Bell numbers
    [1, 1, 2, 5, 15, 52, 203, 877, 4140]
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
    partitions. The family may be restricted to exactly so many ``arcs``, loops included, and to at
    most ``max_nesting`` mutually nested arcs. The errors are those of ``partitions``.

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
    """Return the family of the members of ``partitions`` whose blocks have at most two elements.

    With ``perfect=True`` every block has two. No k arcs cross each other, and each arc (i, j) has
    j − i ≥ ``regular``. With ``regular`` of 2 or more these are RNA pseudoknot structures. The
    family may be restricted to exactly so many ``arcs``, and to at most ``max_nesting`` mutually
    nested arcs. The errors are those of ``partitions``.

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

    These are the images of ``partitions(n, k=k)`` under ``dual``. The family may be restricted to
    exactly so many ``blocks``, and to no ``singletons``. The errors are those of ``partitions``.

    >>> [[1, 4], [2, 3]] in nonnesting_partitions(4, k=2)
    False
    """
    n, k = _size(n), _bound(k)
    rules, options = _by_blocks(n, _optional(blocks, "blocks"), flag(singletons, "singletons"))
    form = partition_form(n, conjugated=True)
    return _family(
        "nonnesting_partitions", n, rules._replace(rows=_rows(k)), form, (("k", k), *options)
    )


_ARCS, _PAIRS = Arcs(), Blocks()


@small_cache(256)
def _partitions(
    n: int, k: int | None, regular: int, blocks: int | None, singletons: bool, columns: int | None
) -> Family[Partition]:
    rules, restrictions = _by_blocks(n, blocks, singletons)
    rules = rules._replace(rows=_rows(k), gap=regular - 1, columns=columns)
    options = ("k", k), ("regular", regular), *restrictions, ("max_nesting", columns)
    return _family("partitions", n, rules, partition_form(n), options)


def _by_blocks(n: int, blocks: int | None, singletons: bool) -> tuple[Rules, Options]:
    """Return rules and options for these two restrictions. The caller sets the rows.

    Each block ends at a step that adds no cell, or at vertex n. The empty partition has no block.
    """
    rests = None if blocks is None else blocks - min(n, 1)
    rules = Rules(rows=1, rests=rests, singletons=None if singletons or not n else 0)
    return rules, (("blocks", blocks), ("singletons", None if singletons else False))


@small_cache(256)  # families are made in loops, and a model remembers what it has worked out
def _family(name: str, n: int, rules: Rules, form: Form[D], options: Options) -> Family[D]:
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
