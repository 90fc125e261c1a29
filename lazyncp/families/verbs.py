"""Counting, ranking and cutting, for every family."""

from collections.abc import Iterator
from itertools import chain, pairwise
from typing import SupportsIndex

from lazyncp.diagrams.forms import D
from lazyncp.families.counting import sizes_up_to
from lazyncp.families.family import Family, model_of, position_in, ranks_of, resized
from lazyncp.support import limits
from lazyncp.support.checks import integer
from lazyncp.support.digits import brief
from lazyncp.support.ranges import length_of

_MOST_SHARDS = 1_000_000


def count(family: Family[D]) -> int:
    """The number of members, exactly.

    >>> from lazyncp import partitions
    >>> count(partitions(25))
    90913254352507057
    """
    return length_of(ranks_of(family))


def counts_up_to(family: Family[D]) -> Iterator[int]:
    """The counts of a whole family for each size from 0 to its own, at the cost of the last."""
    model = model_of(family)
    return chain([count(resized(family, 0))] * model.form.shift, sizes_up_to(model))


def rank(family: Family[D], member: object) -> int:
    """The number of members before this one, which may be given as plain lists or sets.

    For a non-member, ``ValueError`` says why it is none.

    >>> from lazyncp import partitions
    >>> rank(partitions(4), [{1, 3}, {2, 4}])
    9
    """
    return position_in(family, member)


def unrank(family: Family[D], index: SupportsIndex) -> D:
    """The member with this rank: ``family[index]``, except that no rank is negative.

    >>> from lazyncp import partitions
    >>> print(unrank(partitions(4), 9))
    {{1, 3}, {2, 4}}
    """
    model_of(family)
    if (position := integer(index, "a rank")) < 0:
        raise IndexError(f"rank {brief(position)} is out of range: ranks start at 0")
    return family[position]


def shards(family: Family[D], parts: SupportsIndex) -> list[Family[D]]:
    """So many contiguous slices that make up the family, their sizes at most one apart.

    >>> from lazyncp import partitions
    >>> [len(shard) for shard in shards(partitions(5), 3)]
    [17, 17, 18]
    """
    parts = integer(parts, "parts", least=1)
    if parts > _MOST_SHARDS:
        raise limits.TooLargeError(f"the limit for parts is {_MOST_SHARDS:,}, not {brief(parts)}")
    limits.PATH.check(model_of(family).n)
    size = count(family)
    return [family[a:b] for a, b in pairwise(size * part // parts for part in range(parts + 1))]
