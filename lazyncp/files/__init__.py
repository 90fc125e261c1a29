"""Read diagrams from files, in the formats in which people have them.

``source`` decodes the file into lines, ``formats`` picks a reader, and the reader yields an entry
for each record: a diagram or an error. ``read`` turns the errors into exceptions or warnings. The
command calls ``entries_of``, and reports them itself.
"""

import os
import warnings
from collections.abc import Iterator
from typing import Literal, get_args

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.partition import Partition
from lazyncp.files import one_block
from lazyncp.files.entries import Entry, UnknownTextError, summarized, with_doubts
from lazyncp.files.formats import Format, reader_for
from lazyncp.files.source import Source, fragments_of
from lazyncp.support.checks import one_of

Errors = Literal["raise", "warn"]


def read(
    source: Source,
    *,
    format: Format | None = None,
    column: str | None = None,
    errors: Errors = "raise",
) -> Iterator[Partition | Braid]:
    r"""Return a lazy generator of the diagrams in a file.

    ``source`` is a path or an open file, which is left open. It may be compressed with gzip.
    ``format`` is one of those in ``docs/files.md``; by default the first lines decide. ``column``
    names the column of a table, or the key of JSON objects, if several hold diagrams. Blocks on
    0..n − 1 have 1 added to each element, with one warning for the file.

    A record that cannot be read raises a ``ValueError`` that names its line and the cause. With
    ``errors="warn"`` it gives a warning instead, and reading goes on; only a file that is no text,
    a damaged gzip file, or a record too large to hold still raises. A bad argument raises
    ``TypeError`` or ``ValueError`` at the call, and a path that cannot be read raises ``OSError``.

    >>> from io import StringIO
    >>> for diagram in read(StringIO(">hairpin\nGAAAC\n(...) (-0.10)")):
    ...     print(diagram)
    {{1, 5}, {2}, {3}, {4}}
    >>> list(read(StringIO("before,after\n1|2,12\n"), column="after"))
    [Partition([[1, 2]])]
    """
    one_of(errors, "errors", get_args(Errors))
    where = f"{os.fspath(source)}, line" if isinstance(source, str | os.PathLike) else "line"
    return _diagrams(entries_of(source, format, column), where, errors)


def entries_of(source: Source, format: Format | None, column: str | None = None) -> Iterator[Entry]:
    """Return the entries of all records, the faulty ones too. The arguments are checked at once."""
    reader = reader_for(format, column)
    return summarized(with_doubts(one_block.settled(reader(fragments_of(source)))))


def _diagrams(entries: Iterator[Entry], where: str, errors: Errors) -> Iterator[Partition | Braid]:
    """Yield the diagrams of the entries, and raise or warn for the rest."""
    for entry in entries:
        place = f"{where} {entry.line}"
        if not isinstance(entry.value, ValueError):
            if entry.doubt:
                warnings.warn(f"{place}: {entry.doubt}", stacklevel=2)
            yield entry.value
        elif errors == "warn":
            warnings.warn(f"{place}: {entry.value}", stacklevel=2)
        else:
            kind = ValueError if isinstance(entry.value, UnknownTextError) else type(entry.value)
            raise kind(f"{place}: {entry.value}")
