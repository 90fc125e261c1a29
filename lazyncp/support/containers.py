"""Checks that a user's collection can be listed, and that a loop over it gives what was meant.

The types of pandas, NumPy and SymPy are known only by their attributes, so none is imported.
"""

from typing import Any

from lazyncp.support.checks import described
from lazyncp.support.limits import DIAGRAM, TooLargeError
from lazyncp.support.ranges import length_of


def is_data_frame(value: object) -> bool:
    """Return whether this is a table with named columns. A loop over it does not give its rows."""
    return hasattr(type(value), "columns") and hasattr(type(value), "shape")


def flat_length(value: Any, name: str) -> int | None:
    """Return the length of a value that should be a flat collection, or None if it has none.

    Raise ``TypeError`` for a table. Raise ``TooLargeError`` if the collection is endless, or has
    more items than a diagram may have vertices. A built-in range passes, as it need not be listed.
    """
    if is_data_frame(value) or getattr(value, "ndim", 1) > 1:
        kind = type(value).__name__
        raise TypeError(f"{name} must be flat, but the {kind} is a table; pass one column of it")
    if isinstance(value, range):
        return length_of(value)
    try:
        if (length := len(value)) <= DIAGRAM.most:
            return length
    except TypeError:  # as for an iterator
        return None
    except (OverflowError, ValueError, NotImplementedError):  # as for an endless set
        pass
    raise TooLargeError(
        f"{name} must have a length of at most {DIAGRAM.most:,}, unlike {described(value)}"
    )
