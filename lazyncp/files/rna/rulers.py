"""Recognize the lines that number the bases of a sequence below them.

Such a *ruler* may be the number of the first base alone, several numbers, or tick marks. Some
rulers, such as ``1`` and ``1 2 3``, are also partitions, and only the sequence below tells them
apart. ``formats`` skips a ruler at the top of a file, and ``lines`` warns of one further down.
"""

import re
from collections.abc import Iterator
from itertools import dropwhile, islice

from more_itertools import is_sorted

from lazyncp.files.rna.vienna import opens_record

_RULER = re.compile(
    r"""[-+]?[0-9]+(\s+[-+]?[0-9]+)*   # 1   10   20
      | [|\s]+                         # |   |    |
      | (?=.*\.[0-9])[0-9.,:]+         # ....,....1....,....2
    """,
    re.VERBOSE,
)
_NUMBER = re.compile("-?[0-9]+")
_BASES = re.compile("[ACGUT]{4}")
_MOST_LINES = 3  # a line for the tens, one for the units, and one for tick marks


def is_ruler(text: str) -> bool:
    """Return whether a line looks like a ruler. Its numbers must ascend, unlike ``0 1 0``.

    >>> is_ruler("1    10    20"), is_ruler("....,....1"), is_ruler("0 1 0"), is_ruler("1|2")
    (True, True, False, False)
    """
    if not _RULER.fullmatch(text):
        return False
    numbers = (float(match[0]) for match in _NUMBER.finditer(text))  # int refuses very many digits
    return is_sorted(numbers, strict=True)


def stands_above_record(text: str, below: Iterator[str]) -> bool:
    """Return whether a line is part of a ruler, and a header or a sequence comes right after it."""
    return is_ruler(text) and opens_record(_after_ruler(below))


def may_number_bases(text: str, below: Iterator[str]) -> bool:
    """Return whether a line may be part of a ruler, because the line after it has bases in it."""
    if not is_ruler(text):
        return False
    after = _after_ruler(below)
    return opens_record(after) or bool(_BASES.search(after))


def _after_ruler(below: Iterator[str]) -> str:
    """Return the first text after the further lines of a ruler, or "" if they are too many."""
    return next(dropwhile(is_ruler, islice(below, _MOST_LINES)), "")
