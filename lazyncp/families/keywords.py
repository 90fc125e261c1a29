"""Checks of the keywords of ``partitions`` that take collections of integers.

Each check returns the collection in one canonical form. So two calls that mean the same make equal
families, with the same ``repr`` and the same pickle.
"""

from collections.abc import Collection, Iterator, Mapping, Set
from itertools import pairwise
from typing import Any

from lazyncp.support import limits
from lazyncp.support.checks import described, integer
from lazyncp.support.containers import flat_length
from lazyncp.support.digits import brief

Sizes = range | tuple[int, ...]
"""Allowed sizes, in ascending order. They are a range if there are three or more, evenly spaced."""

_BOTH_FORMS = (
    "allowed_sizes={3} allows any number of blocks of three, and "
    "block_sizes=(4, 3, 3) asks for exactly one block of four and two of three"
)


def elements(value: object, name: str, n: int) -> tuple[int, ...]:
    """Return the given minima or maxima as an ascending tuple, without repeats."""
    found = set()
    for element in _integers(value, name, n):
        if not 1 <= element <= n:
            raise ValueError(f"{name} must lie in 1..{n}, but one is {brief(element)}")
        found.add(element)
    return tuple(sorted(found))


def allowed_sizes(value: object, n: int) -> Sizes:
    """Return the allowed sizes up to n. A range may have any length, and is never listed."""
    sizes: Sizes
    if isinstance(value, range):
        sizes = value if value.step > 0 else value[::-1]
    else:
        sizes = tuple(sorted(_integers(value, "allowed_sizes", n, f"; {_BOTH_FORMS}")))
        if repeats := [a for a, b in pairwise(sizes) if a == b]:
            raise ValueError(f"allowed_sizes repeats {brief(repeats[0])}; {_BOTH_FORMS}")
    if sizes:
        integer(sizes[0], "a size in allowed_sizes", least=1)
    if isinstance(sizes, range):
        return compact(range(sizes.start, min(sizes.stop, n + 1), sizes.step))
    return compact(tuple(size for size in sizes if size <= n))


def compact(sizes: Sizes) -> Sizes:
    """Return ascending sizes in their canonical form.

    >>> compact((2, 4, 6)), compact(range(2, 6, 2))
    (range(2, 7, 2), (2, 4))
    """
    if not sizes[2:]:
        return tuple(sizes)
    step = sizes[1] - sizes[0]
    is_even = isinstance(sizes, range) or all(b - a == step for a, b in pairwise(sizes))
    return range(sizes[0], sizes[-1] + 1, step) if is_even else sizes


def block_sizes(value: object, n: int) -> tuple[int, ...]:
    """Return the given sizes in descending order. They must sum to n."""
    sizes, total = [], 0
    for size in _integers(value, "block_sizes", n, f"; {_BOTH_FORMS}"):
        sizes.append(integer(size, "a size in block_sizes", least=1))
        if (total := total + size) > n:  # stop here, since a range may be very long
            break
    if total != n:
        found = "more" if total > n else total
        name = "block_sizes, a set without repeats," if isinstance(value, Set) else "block_sizes"
        raise ValueError(f"{name} must sum to n = {n}, not to {found}; {_BOTH_FORMS}")
    return tuple(sorted(sizes, reverse=True))


def _integers(value: Any, name: str, n: int, advice: str = "") -> Iterator[int]:
    """Return an iterator over a collection of integers, or raise ``TypeError``.

    An iterator is refused, since a loop over n would use it up in its first call. So is a mapping,
    which may be meant as sizes with their multiplicities.
    """
    is_collection = isinstance(value, Collection) and not isinstance(value, str | bytes | Mapping)
    if not is_collection or (length := flat_length(value, name)) is None:
        kinds = "a collection of integers, such as a set, a list or a range"
        raise TypeError(f"{name} must be {kinds}, not {described(value)}{advice}")
    limits.DIAGRAM.check(min(length, n))  # the callers stop reading a long range after n items
    return (integer(item, f"an element of {name}") for item in value)
