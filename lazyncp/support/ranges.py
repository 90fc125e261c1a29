"""Ranges of any length."""


def length_of(items: range) -> int:
    """``len(items)``, however large.

    >>> length_of(range(0, 10**30, 10)) == 10**29
    True
    """
    return items.index(items[-1]) + 1 if items else 0
