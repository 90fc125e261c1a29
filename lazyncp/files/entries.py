"""Define what every reader yields for a record: a diagram, or the error in its place.

Errors are values here, so that a bad record does not end the reading. ``entries_of`` passes the
entries of every format through the two filters at the end of this module.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from more_itertools import peekable

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.partition import Partition

FROM_ZERO = "the elements are numbered from 0, so 1 is added to each, in all such records"

_MOST_HELD = 20


class Entry(NamedTuple):
    """The result of reading one record, with the number of its line."""

    line: int
    value: Partition | Braid | ValueError
    is_structure: bool = False  # whether it was written in a notation that holds only matchings
    doubt: str = ""  # a warning, if another reading is possible
    style: str = ""  # for blocks written like (1,2)(3): their bracket and least element, as "(1"
    as_block: "Entry | None" = None  # for a text like (1,2,3): its entry if it is one such block

    @property
    def diagram(self) -> Partition | Braid:
        """The diagram of the record. For a faulty record, its error is raised."""
        if isinstance(self.value, ValueError):
            raise self.value
        return self.value

    def with_doubt(self, doubt: str) -> "Entry":
        """Return the entry with this warning after any that it has, in both of its readings."""
        as_block = self.as_block.with_doubt(doubt) if self.as_block else None
        return self._replace(doubt="; ".join(filter(None, [self.doubt, doubt])), as_block=as_block)


class UnknownTextError(ValueError):
    """The text looks like no diagram at all, so the whole file may be in an unknown format."""


def attempt(line: int, read: Callable[..., Partition | Braid], *args: Any) -> Entry:
    """Return the entry of the RNA structure ``read(*args)``, or of the error that it raises."""
    try:
        return Entry(line, read(*args), is_structure=True)
    except ValueError as error:
        return Entry(line, error)


def fault(line: int, message: str) -> Entry:
    """Return the entry of a record that cannot be read."""
    return Entry(line, ValueError(message))


def with_doubts(source: Iterator[Entry]) -> Iterator[Entry]:
    """Yield the entries, with the warnings that depend on the rest of the file.

    A line of dots is a structure without pairs. But next to a partition in another notation it may
    be an ellipsis, so there it gets a warning. The warning that a record is numbered from 0 speaks
    for the whole file, so only the first such record keeps it.
    """
    entries, is_from_zero = peekable(source), False
    before: Entry | None = None
    for entry in entries:
        if entry.is_structure and len(entry.diagram) == entry.diagram.n:
            other = before or (entries.peek() if entries else entry)
            if not (other.is_structure or isinstance(other.value, ValueError)):
                yield entry._replace(doubt="among partitions, a line of dots may be an ellipsis")
                continue
        before = entry
        yield entry._replace(doubt="") if is_from_zero and FROM_ZERO in entry.doubt else entry
        is_from_zero |= FROM_ZERO in entry.doubt


def summarized(entries: Iterator[Entry]) -> Iterator[Entry]:
    """Yield the entries, but shorten a long run of errors at the start of the file.

    A file in a wrong format would give an error for each line. So the first errors are held back
    until a diagram comes. If none comes, they are summed up in one, unless they are few and differ.
    """
    held: list[Entry] = []  # the first errors, while no diagram has come
    omitted = 0
    for entry in entries:
        if not isinstance(entry.value, ValueError):
            yield from held
            if omitted:
                yield fault(entry.line - 1, f"{omitted:,} more faults up to here")
            yield entry
            yield from entries
            return
        if len(held) < _MOST_HELD:
            held.append(entry)
        else:
            omitted += 1

    causes = {str(entry.value) for entry in held}
    if any(isinstance(entry.value, UnknownTextError) for entry in held):
        yield fault(held[0].line, f"this is in no known format, or has no diagram: {held[0].value}")
    elif omitted or len(causes) == 1 < len(held):
        others = f"the other {len(held) + omitted - 1:,} records cannot be read either"
        yield fault(held[0].line, f"{held[0].value}; {others}")
    else:
        yield from held
