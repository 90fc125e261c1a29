"""Sets of sums, which tell whether some elements can be shared out among blocks of allowed sizes.

A set of numbers from 0 to some ``limit`` is kept as an integer, whose bit i is set if i is in it.
Adding the same number to all of them is then one shift.
"""

from collections.abc import Sequence
from functools import reduce
from operator import or_


def totals_of_blocks(sizes: Sequence[int], limit: int) -> int:
    """Return the numbers of elements that fill any number of blocks with these ascending sizes.

    >>> sums = totals_of_blocks((3, 5), 9)
    >>> [total for total in range(10) if sums >> total & 1]
    [0, 3, 5, 6, 8, 9]
    """
    least = sizes[0]
    sums = _plus_multiples(1, least, limit, limit)
    while (more := sums | plus_excess(sums << least, sizes, 1, limit)) != sums:
        sums = more
    return sums


def plus_excess(sums: int, sizes: Sequence[int], blocks: int, limit: int) -> int:
    """Return each of the sums plus what so many blocks can hold beyond the least of the sizes.

    Two blocks of 3 or 5 elements hold 0, 2 or 4 more than two blocks of 3:

    >>> bin(plus_excess(1, (3, 5), 2, limit=9))
    '0b10101'
    """
    if isinstance(sizes, range):  # which may be long, so we do not go through its sizes
        return _plus_multiples(sums, sizes.step, blocks * (len(sizes) - 1), limit)
    for _ in range(blocks):
        more = reduce(or_, [sums << size - sizes[0] for size in sizes]) & _up_to(limit)
        if more == sums:  # further blocks would add nothing either
            break
        sums = more
    return sums


def _plus_multiples(sums: int, step: int, most: int, limit: int) -> int:
    """Return each of the sums plus 0, 1, …, ``most`` times the step, by repeated doubling."""
    added, most = 0, min(most, limit // step)
    while added < most:
        further = min(added + 1, most - added)
        sums |= sums << further * step
        added += further
    return sums & _up_to(limit)


def _up_to(limit: int) -> int:
    return (2 << limit) - 1
