"""Diagrams from files, in the formats that people have them in."""

import os
import warnings
from collections.abc import Iterator
from typing import get_args

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.partition import Partition
from lazyncp.files.entries import Entry, UnknownTextError
from lazyncp.files.formats import READERS, Format, recognized
from lazyncp.files.source import Source, pieces_of
from lazyncp.support.checks import one_of

_HELD_BACK = 20


def read(source: Source, *, format: Format | None = None) -> Iterator[Partition | Braid]:
    r"""A lazy generator of the diagrams in a path or an open file.

    The format is recognized unless it is named; ``docs/files.md`` lists them. The first record
    that cannot be read raises a ``ValueError`` that names its line and the cause.

    >>> from io import StringIO
    >>> for diagram in read(StringIO(">hairpin\nGAAAC\n(...) (-0.10)")):
    ...     print(diagram)
    {{1, 5}, {2}, {3}, {4}}
    """
    where = f"{os.fspath(source)}, line" if isinstance(source, str | os.PathLike) else "line"
    return _diagrams(entries_of(source, format), where)


def entries_of(source: Source, format: Format | None) -> Iterator[Entry]:
    """Every record, the faulty ones too."""
    if format is not None:
        one_of(format, "format", get_args(Format))
    pieces = pieces_of(source)
    return _summarized(READERS[format](pieces) if format else recognized(pieces))


def _diagrams(entries: Iterator[Entry], where: str) -> Iterator[Partition | Braid]:
    for line, value, _, doubt in entries:
        if isinstance(value, ValueError):
            kind = ValueError if isinstance(value, UnknownTextError) else type(value)
            raise kind(f"{where} {line}: {value}")
        if doubt:
            warnings.warn(f"{where} {line}: {doubt}", stacklevel=2)
        yield value


def _summarized(entries: Iterator[Entry]) -> Iterator[Entry]:
    """The same, but a file that yields errors alone gets one for all, unless they are few."""
    held: list[Entry] = []
    untold = 0
    for entry in entries:
        if not isinstance(entry.value, ValueError):
            yield from held
            if untold:
                yield Entry(entry.line - 1, ValueError(f"{untold:,} more faults up to here"))
            yield entry
            yield from entries
            return
        untold += len(held) == _HELD_BACK
        held += [entry][: _HELD_BACK - len(held)]

    causes = {str(entry.value) for entry in held}
    if any(isinstance(entry.value, UnknownTextError) for entry in held):
        yield Entry(
            held[0].line,
            ValueError(f"this is in no known format, or has no diagram: {held[0].value}"),
        )
    elif untold or len(causes) == 1 < len(held):
        others = f"the other {len(held) + untold - 1:,} records cannot be read either"
        yield Entry(held[0].line, ValueError(f"{held[0].value}; {others}"))
    else:
        yield from held
