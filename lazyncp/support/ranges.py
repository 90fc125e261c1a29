"""The length of a range that is too long for ``len``, which fails above ``sys.maxsize``.

The ranks in a slice of a family make such a range, and so may one that a user passes as a block.
"""


def length_of(items: range) -> int:
    """Return ``len(items)``, however large it is.

    >>> length_of(range(0, 10**30, 10)) == 10**29
    True
    """
    return items.index(items[-1]) + 1 if items else 0
