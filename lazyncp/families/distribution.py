"""The public function ``distribution``. ``question`` has the work behind it."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, Literal, TypeVar, overload

from lazyncp.diagrams.forms import D
from lazyncp.families.family import Family
from lazyncp.families.question import Question

V = TypeVar("V", bound=Hashable)

Several = tuple[str | Callable[[Any], Hashable], ...] | list[Any]


@overload
def distribution(  # type: ignore[overload-overlap]  # this name is a str too
    family: Family[D], statistic: Literal["block_sizes"]
) -> dict[tuple[int, ...], int]: ...
@overload
def distribution(family: Family[D], statistic: str) -> dict[int, int]: ...
@overload
def distribution(family: Family[D], statistic: Callable[[D], V]) -> dict[V, int]: ...
@overload
def distribution(family: Family[D], statistic: Several) -> dict[tuple[Any, ...], int]: ...
def distribution(family: Family[D], statistic: Any) -> dict[Any, int]:
    """Return a dictionary that tells how many members have each value of a statistic.

    ``statistic`` is one of the names below, or any function of a member whose values are hashable.
    A tuple of these gives their joint law, whose keys are tuples. Only the values that occur are
    keys. They come in ascending order, or in the order of their first members if they cannot be
    compared.

    >>> from lazyncp import partitions
    >>> distribution(partitions(6), "blocks")
    {1: 1, 2: 31, 3: 89, 4: 65, 5: 15, 6: 1}
    >>> distribution(partitions(5, k=None), ("crossing_number", "nesting_number"))
    {(0, 0): 1, (1, 1): 33, (1, 2): 8, (2, 1): 8, (2, 2): 2}
    >>> distribution(partitions(4), lambda partition: len(partition[0]))
    {1: 5, 2: 6, 3: 3, 4: 1}

    Some laws are counted without listing the members, so the family may have very many. That can
    still need more than the memory budget, and then raises ``TooLargeError``.
    ``explain(family, statistic)`` tells you in advance.

    ``"blocks"``, ``"arcs"``, ``"singletons"``, ``"crossing_number"``, ``"nesting_number"``
        These need no listing, also jointly. But with ``allowed_sizes`` or ``block_sizes``, most of
        them need a search whose time grows exponentially with n. The manual's page "Memory and
        limits" names the exceptions.
    ``"number_of_crossings"``, ``"number_of_nestings"``
        These need no listing with ``k=2``, with ``max_nesting=1``, or with ``k=None`` and no
        ``max_nesting``, if the family has no condition such as ``minima``. Nor do the crossings of
        any family without crossings, which are 0.
    ``"block_sizes"``
        The value is a descending tuple. It needs no listing in matchings. Nor does it in partitions
        with ``k=None`` or ``k=2``, ``regular=1``, and no ``max_nesting``, minima or maxima. Without
        ``allowed_sizes``, ``k=None`` with ``max_nesting=1`` will do too.
    ``"genus"``
        This needs listing, except in partitions and matchings with ``k=2``, where it is 0. If all
        their other keywords have the defaults, the blocks, arcs or singletons may join it.

    Any other statistic that needs no listing also needs none jointly with the blocks, the arcs or
    the singletons. Passing ``lazyncp.crossing_number`` or its like is the same as passing its name,
    and ``len`` stands for ``"blocks"``.

    Nearly every other law is *tallied*: the statistic is evaluated on each member. So is every
    law of a slice. A tally raises ``TooLargeError`` above 10⁹ members.

    An unknown name raises ``ValueError``. So do the blocks, singletons, sizes and genus of braids.
    """
    law = Question(family, statistic).answer()
    with suppress(TypeError):
        return dict(sorted(law.items()))
    return dict(law)
