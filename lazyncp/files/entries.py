"""What every format yields: for each record a diagram, or what is wrong with it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.partition import Partition


class Entry(NamedTuple):
    line: int
    value: Partition | Braid | ValueError
    is_structure: bool = False
    """Whether it was written in a notation that can only hold a matching."""
    doubt: str = ""
    """A warning: another reading is possible."""

    @property
    def diagram(self) -> Partition | Braid:
        if isinstance(self.value, ValueError):
            raise self.value
        return self.value


class UnknownTextError(ValueError):
    """The text is not a faulty diagram, but none at all."""


def attempt(line: int, read: Callable[..., Partition | Braid], *args: Any) -> Entry:
    """The entry of an RNA structure, or of the error in reading it."""
    try:
        return Entry(line, read(*args), is_structure=True)
    except ValueError as error:
        return Entry(line, error)


def fault(line: int, message: str) -> Entry:
    return Entry(line, ValueError(message))
