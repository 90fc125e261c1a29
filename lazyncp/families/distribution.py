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
    """Return, for each value of the statistic that occurs, its number of members.

    ``statistic`` is a name, any function of a member whose values are hashable, or a tuple of
    these for their joint law. The values are in ascending order if they can be compared.

    >>> from lazyncp import partitions
    >>> distribution(partitions(6), "blocks")
    {1: 1, 2: 31, 3: 89, 4: 65, 5: 15, 6: 1}
    >>> distribution(partitions(5, k=None), ("crossing_number", "nesting_number"))
    {(0, 0): 1, (1, 1): 33, (1, 2): 8, (2, 1): 8, (2, 2): 2}
    >>> distribution(partitions(4), lambda partition: len(partition[0]))
    {1: 5, 2: 6, 3: 3, 4: 1}

    The names ``"blocks"``, ``"arcs"``, ``"singletons"``, ``"crossing_number"`` and
    ``"nesting_number"`` are counted without listing the family, also jointly. So are
    ``"number_of_crossings"``, ``"number_of_nestings"`` and ``"block_sizes"``, a descending tuple,
    in the families that have a formula for them; ``docs/reference.md`` says which. Our functions of
    the same names mean these, and so does ``len`` for blocks. Work beyond the memory budget raises
    ``TooLargeError``.

    All else is tallied member by member, as is any statistic of a slice. That raises
    ``TooLargeError`` above 10⁹ members.

    An unknown name raises ``ValueError``, and so do the blocks, singletons or sizes of braids.
    """
    law = Question(family, statistic).answer()
    with suppress(TypeError):
        return dict(sorted(law.items()))
    return dict(law)
