"""Read diagrams from files, in the formats in which people have them.

A *record* is the part of a file that is read as a unit, such as a line or the row of a table.
Reading has four steps:

1. ``source`` decodes the file into numbered lines.
2. ``formats`` picks a *reader*, which yields an *entry* for each diagram, and for each error.
3. ``one_block`` and the filters of ``entries`` settle what depends on the rest of the file.
4. ``read`` turns the errors into exceptions or warnings. The command calls ``entries_of`` instead,
   and reports them itself.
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

    ``source`` is a path or an open file, which is left open. The file may be compressed with gzip,
    but if you open such a file yourself, open it in binary mode. The file is read piece by piece,
    so it may be of any length, and so may a list of diagrams in it.

    The first lines of the file show its format. If they mislead, name it with ``format``, such as
    ``"rgs"`` or ``"csv"``. The manual's page "Reading files" lists the formats and describes them.

    ``column`` names the column of a table, or the key of JSON objects, that holds the diagrams. You
    need it if several do. It says only where to look, and not what the cells mean.

    ``errors`` says what happens at a record that is damaged or ambiguous. With ``"raise"``, the
    first one raises a ``ValueError`` that names its line and the cause. With ``"warn"``, each gives
    a warning instead, and reading goes on. Even then, a ``ValueError`` ends the reading if the file
    is no text, if its gzip data is damaged, or if a line or a member of a list has over 150 million
    characters. A diagram with n > 10⁷ may end it too.

    A bad argument raises ``TypeError`` or ``ValueError`` at the call, and a path that cannot be
    read raises ``OSError``.

    >>> from io import StringIO
    >>> for diagram in read(StringIO(">hairpin\nGAAAC\n(...) (-0.10)")):
    ...     print(diagram)
    {{1, 5}, {2}, {3}, {4}}
    >>> list(read(StringIO("before,after\n1|2,12\n"), column="after"))
    [Partition([[1, 2]])]
    >>> list(read(StringIO("13|24\n12|2\n")))
    Traceback (most recent call last):
    ValueError: line 2: the blocks overlap: 2 appears more than once
    """
    one_of(errors, "errors", get_args(Errors))
    where = f"{os.fspath(source)}, line" if isinstance(source, str | os.PathLike) else "line"
    return _diagrams(entries_of(source, format, column), where, errors)


def entries_of(source: Source, format: Format | None, column: str | None = None) -> Iterator[Entry]:
    """Return the entries of all records, the faulty ones too. The arguments are checked at once."""
    reader = reader_for(format, column)
    return summarized(with_doubts(one_block.settled(reader(fragments_of(source)))))


def _diagrams(entries: Iterator[Entry], where: str, errors: Errors) -> Iterator[Partition | Braid]:
    """Yield the diagrams of the entries. Warn of each doubt, and raise or warn at each error."""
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
