"""The public functions that count, explain and shard a family, and that rank its members."""

from collections.abc import Iterator
from itertools import chain, pairwise
from typing import SupportsIndex

from lazyncp import engine
from lazyncp.diagrams.forms import D
from lazyncp.families.family import Family, model_of, number_of_members, position_in, resized, whole
from lazyncp.support import limits
from lazyncp.support.checks import integer
from lazyncp.support.digits import brief

_MOST_SHARDS = 1_000_000


def count(family: Family[D]) -> int:
    """Return the exact number of members of a family, however large that number is.

    Raise ``TypeError`` for anything but a family, and ``TooLargeError`` if counting it needs more
    than the memory budget.

    >>> from lazyncp import partitions
    >>> count(partitions(25))
    90913254352507057
    """
    return number_of_members(family)


def counts_up_to(family: Family[D]) -> Iterator[int]:
    """Return a lazy iterator over the counts of a whole family for each n from 0 to its own."""
    model = model_of(family)
    totals = engine.totals_up_to(engine.Walks(model.rules, model.length, model.n))
    return chain([count(resized(family, 0))] * model.form.shift, engine.lazily(totals))


def explain(family: Family[D]) -> str:
    """Return a few lines on how a family would be counted, sampled and ranked, without doing so.

    For ``count``, ``sample`` and a *deep* ``rank``, one that is far from both ends of the family, a
    line names the method, its predicted memory, and whether that fits the budget. The result itself
    is not part of that memory. If a cheaper method is tried first, which may give up, a second line
    names it. For a slice, the lines describe the whole family.

    Predictions are rough and rather too low, and the wording may change between releases. Anything
    but a family raises ``TypeError``.

    >>> from lazyncp import partitions
    >>> print(explain(partitions(2000, k=4)))
    partitions(2000, k=4, regular=1)
      count: the layers, ... GiB or more, does not fit the budget of 1 GiB
      sample: the layers of halves, ... MiB or more, fits the budget of 1 GiB
      deep rank: the table, ... TiB or more, does not fit the budget of 1 GiB
      iteration, and ranks near either end: a search, up to n = 1,000,000
    """
    lines = engine.explain(model_of(family).walks)
    return "\n  ".join([repr(whole(family)), *lines])


def rank(family: Family[D], member: object) -> int:
    """Return the number of members of the family that come before this one.

    The member may be given as plain lists or sets. For a non-member, ``ValueError`` says why it is
    none; a value of the wrong type raises ``TypeError``. A family whose ranks need more than the
    memory budget raises ``TooLargeError``.

    >>> from lazyncp import partitions
    >>> rank(partitions(4), [{1, 3}, {2, 4}])
    9
    """
    return position_in(family, member)


def unrank(family: Family[D], index: SupportsIndex) -> D:
    """Return the member with this rank. That is ``family[index]``, but no rank is negative.

    A rank outside the family raises ``IndexError``, and one that is no integer ``TypeError``. A
    family whose ranks need more than the memory budget raises ``TooLargeError``.

    >>> from lazyncp import partitions
    >>> print(unrank(partitions(4), 9))
    {{1, 3}, {2, 4}}
    """
    model_of(family)
    if (position := integer(index, "a rank")) < 0:
        raise IndexError(f"rank {brief(position)} is out of range: ranks start at 0")
    return family[position]


def shards(family: Family[D], parts: SupportsIndex) -> list[Family[D]]:
    """Return ``parts`` contiguous slices that make up the family, their sizes at most one apart.

    Fewer than one part raises ``ValueError``. Over a million parts, or a family that is too large
    to count, raises ``TooLargeError``.

    >>> from lazyncp import partitions
    >>> [len(shard) for shard in shards(partitions(5), 3)]
    [17, 17, 18]
    """
    parts, model = integer(parts, "parts", least=1), model_of(family)
    if parts > _MOST_SHARDS:
        raise limits.TooLargeError(f"the limit for parts is {_MOST_SHARDS:,}, not {brief(parts)}")
    limits.PATH.check(model.n)
    size = count(family)
    return [family[a:b] for a, b in pairwise(size * part // parts for part in range(parts + 1))]
