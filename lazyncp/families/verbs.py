"""The public functions that count and shard a family, and that rank its members."""

from collections.abc import Iterator
from itertools import chain, pairwise
from typing import SupportsIndex

from lazyncp import engine
from lazyncp.diagrams.forms import D
from lazyncp.engine.rules.automaton import Rules
from lazyncp.families.family import Family, model_of, number_of_members, position_in, resized
from lazyncp.support import limits
from lazyncp.support.checks import integer
from lazyncp.support.digits import brief

_MOST_SHARDS = 1_000_000


def count(family: Family[D]) -> int:
    """Return the exact number of members of a family, however large that number is.

    >>> from lazyncp import partitions
    >>> count(partitions(25))
    90913254352507057

    By default Python refuses to print an integer of more than 4,300 digits, which the count of
    ``partitions(n)`` has from n = 4,530. Call ``sys.set_int_max_str_digits(0)`` first to print it.

    Raises ``TypeError`` for anything but a family, and ``TooLargeError`` if counting it needs more
    than the memory budget.
    """
    return number_of_members(family)


def counts_up_to(family: Family[D]) -> Iterator[int]:
    """Return a lazy iterator over the counts of a whole family for each n from 0 to its own.

    The family must have been made without conditions, since those are tied to one n.
    """
    model = model_of(family)
    assert isinstance(model.rules, Rules)
    totals = engine.totals_up_to(engine.Walks(model.rules, model.length, model.n))
    return chain([count(resized(family, 0))] * model.form.shift, engine.lazily(totals))


def rank(family: Family[D], member: object) -> int:
    """Return the number of members of the family that come before this one.

    This is the inverse of ``unrank``. The member may be given as plain lists or sets.

    If it is no member, a ``ValueError`` says why. A value of the wrong type raises ``TypeError``. A
    rank that needs more than the memory budget raises ``TooLargeError``.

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
    """Cut a family into so many ``parts``, for example to hand one to each process.

    The result is a list of consecutive slices. Their sizes differ by at most one.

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
