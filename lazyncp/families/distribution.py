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
    The dictionary is called its *law*. A tuple of statistics gives their joint law, whose keys are
    tuples. Only the values that occur are keys. They come in ascending order, or in the order of
    their first members if they cannot be compared.

    >>> from lazyncp import partitions
    >>> distribution(partitions(6), "blocks")
    {1: 1, 2: 31, 3: 89, 4: 65, 5: 15, 6: 1}
    >>> distribution(partitions(5, k=None), ("crossing_number", "nesting_number"))
    {(0, 0): 1, (1, 1): 33, (1, 2): 8, (2, 1): 8, (2, 2): 2}
    >>> distribution(partitions(4), lambda partition: len(partition[0]))
    {1: 5, 2: 6, 3: 3, 4: 1}

    The names are ``"blocks"``, ``"arcs"``, ``"singletons"``, ``"block_sizes"``,
    ``"crossing_number"``, ``"nesting_number"``, ``"number_of_crossings"``,
    ``"number_of_nestings"`` and ``"genus"``. The value of ``"block_sizes"`` is a descending tuple.
    Passing ``lazyncp.crossing_number`` or its like is the same as passing its name, and ``len``
    stands for ``"blocks"``.

    A law is either *tallied*, by evaluating the statistic on each member, or *counted* without
    listing them. A tally serves any statistic, but raises ``TooLargeError`` above 10⁹ members.
    Counting serves far larger families, and raises it only at the memory budget or at the limit on
    n. The manual's page on limits has the largest n for common laws.

    As a rule, the named statistics are counted, also jointly with the blocks, arcs and singletons.
    The exceptions are ``"block_sizes"`` and ``"genus"``, which are counted only in some families.
    A function of your own is tallied, and so is any law of a slice of a family. For any other case,
    such as a family with ``allowed_sizes``, ``explain(family, statistic)`` tells you what happens.

    An unknown name raises ``ValueError``. So do the blocks, singletons, sizes and genus of braids.
    """
    law = Question(family, statistic).answer()
    with suppress(TypeError):
        return dict(sorted(law.items()))
    return dict(law)
