"""Read JSON objects as the rows of a table, whose columns are their keys.

The objects may stand one after another, or in a list, on any number of lines. ``brackets`` cuts
each out and ``json`` parses it alone, so a long list is never held whole. ``columns`` finds the key
that holds the diagrams. ``formats`` chooses this reader.
"""

import json
import re
from collections.abc import Iterator
from itertools import chain, islice

from more_itertools import peekable
from toolz import unique

from lazyncp.files import brackets, columns
from lazyncp.files.cells import read_cell
from lazyncp.files.entries import Entry, fault
from lazyncp.files.source import Line, ahead
from lazyncp.notation.tokens import cleaned, plain

_UP_TO_KEY = r'\[?\s*\{\s*"([^"\\]++|\\.)*'
_OPENING = re.compile(rf'{_UP_TO_KEY}"\s*:')
_UNDECIDED = re.compile(rf"\[?\s*\{{?|{_UP_TO_KEY}")


def begin_at(line: Line, below: "peekable[Line]") -> bool:
    """Return whether an object, or a list of them, begins here. Look ahead only while unclear."""
    start = ""
    for _, text, _ in chain([line], ahead(below)):
        start += "" if text.lstrip().startswith("#") else text.strip()
        if not _UNDECIDED.fullmatch(start):
            break
    return bool(_OPENING.match(start) or _OPENING.match(plain(start)))


def entries(fragments: Iterator[Line], column: str | None) -> Iterator[Entry]:
    """Yield the entry of each object: the diagram under the named key, or under the only one."""
    rows = ((line.number, _cells(line.text)) for line in _objects(peekable(fragments)))
    top = list(islice(rows, columns.DECIDING_ROWS))
    valid = [row for _, row in top if isinstance(row, dict)]
    keys = list(unique(chain.from_iterable(valid)))
    key = column
    try:
        if valid and column is None:
            key = keys[columns.find([keys, *([row.get(k, "") for k in keys] for row in valid)])]
    except ValueError as error:
        yield Entry(top[0][0], error)
        return
    for number, row in chain(top, rows):
        if isinstance(row, str):
            yield fault(number, row)
        elif key not in row:
            yield fault(number, f"this object has no key {key!r}, only {columns.listed(row)}")
        else:
            cells, header = list(row.values()), list(row)
            yield read_cell(number, cells, header.index(key), header, column is not None)


def _cells(text: str) -> dict[str, str] | str:
    """Return an object's values as text by key, or a message if it is no object."""
    try:
        value = json.loads(text)
    except (ValueError, RecursionError) as error:
        if plain(text) != text:  # an editor may have made its quotes typographic
            return _cells(plain(text))
        return f"this is not a valid JSON object: {getattr(error, 'msg', error)}"
    if not isinstance(value, dict):
        return f"expected a JSON object, not {text[:20]}"
    # A number such as 123 would pass for a partition of one block, so numbers become empty cells.
    # The exception is the key n, against which ``cells`` checks the diagram.
    texts = {k: json.dumps(v) for k, v in value.items() if isinstance(v, list | dict) or k == "n"}
    return {k: cleaned(v) if isinstance(v, str) else texts.get(k, "") for k, v in value.items()}


def _objects(fragments: "peekable[Line]") -> Iterator[Line]:
    """Yield the text of each object, and of anything else between them, with its first line."""
    open_lists: list[Line] = []
    while value := brackets.take(fragments, alone=("[",)):
        if value.text == "[":
            open_lists.append(value)
        elif value.text == "]":
            del open_lists[-1:]
        else:
            yield value
    yield from open_lists[:1]  # it is no valid JSON, so the caller reports it
