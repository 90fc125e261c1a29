"""Choose the reader for a file, by the name of its format or by its first lines.

A reader is a function from lines to entries. Without a name, each line from the top is asked in
turn whether it shows a format, so a pipe is read no further than it must be. ``entries_of`` calls
this module.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, takewhile
from typing import Literal, get_args

from more_itertools import peekable

from lazyncp.files import lines, objects, sheets
from lazyncp.files.entries import Entry
from lazyncp.files.rna import partners, stockholm, vienna, words
from lazyncp.files.single import is_diagram
from lazyncp.files.source import Line, texts_ahead, uncommented
from lazyncp.support.checks import described, one_of

Format = Literal[
    "text", "jsonl", "json", "gap", "rgs", "dot-bracket", "vienna", "fasta",
    "ct", "bpseq", "stockholm", "csv", "tsv",
]  # fmt: skip

Reader = Callable[[Iterator[Line]], Iterator[Entry]]

_LONGEST_TITLE = 60  # lines with content that may come before the first that shows the format
_MOST_COMMENTS = 10_000


def reader_for(format: Format | None, column: str | None) -> Reader:
    """Return the reader of the named format, or for None a reader that recognizes the format."""
    if format is not None:
        one_of(format, "format", get_args(Format))
    if not isinstance(column, str | None):
        raise TypeError(f"column must be the name of a column or key, not {described(column)}")
    if column is not None and format not in (None, "csv", "tsv", "json", "jsonl"):
        raise ValueError(f"the format {format!r} has no columns; only csv, tsv, json and jsonl do")

    table = partial(sheets.entries, column=column)
    readers: dict[Format | None, Reader] = {
        None: _recognized,
        "text": partial(lines.entries, notation="text"),
        "jsonl": partial(lines.entries, notation="text"),
        "json": lines.entries,
        "gap": lines.entries,
        "rgs": partial(lines.entries, notation="rgs"),
        "dot-bracket": partial(lines.entries, notation="dot-bracket"),
        "vienna": partial(_recognized, named=lines.entries),
        "fasta": partial(_recognized, named=lines.entries),
        "ct": partners.ct_entries,
        "bpseq": partners.bpseq_entries,
        "stockholm": stockholm.entries,
        "csv": partial(table, delimiters=";,"),
        "tsv": partial(table, delimiters="\t"),
    }
    if format in (None, "json", "jsonl"):
        return partial(objects.entries_or, readers[format] if column is None else table, column)
    return readers[format]


def _recognized(source: Iterator[Line], named: Reader | None = None) -> Iterator[Entry]:
    """Yield the entries below any title, by the named reader or the one that the lines call for."""
    fragments = peekable(source)
    seen: list[Line] = []
    above: list[Line] = []  # the lines with content that showed no format
    reader = None
    for line in islice(fragments, _MOST_COMMENTS):
        seen.append(line)
        if (reader := _shown_by(line, above, fragments)) or len(above) > _LONGEST_TITLE:
            break
        above += [line] if uncommented(line.text) else []
    title: set[Line] = set()  # the other readers skip a title themselves
    if reader is lines.entries and vienna.opens_record(uncommented(seen[-1].text)):
        title = {line for line in above if words.is_prose(line.text)}
    elif reader is lines.entries:
        title = set(takewhile(lambda line: sheets.is_heading(line.text), above))
    fragments.prepend(*(line for line in seen if line not in title))
    yield from (named or reader or lines.entries)(fragments)


def _shown_by(line: Line, above: list[Line], below: "peekable[Line]") -> Reader | None:
    """Return the reader that this line calls for, or None if it shows no format."""
    if line.text.lstrip().startswith(("# STOCKHOLM", "#=GC", "#=GF")):
        return stockholm.entries
    text = uncommented(line.text)
    if not text or text.isdigit():  # a number alone may be the header of a CT file
        return None
    may_be_ct_header = re.match(r"[0-9]+\s.*[A-Za-z.]", text)  # its title can look like anything
    if partners.is_ct_row(text) or (
        may_be_ct_header and partners.is_ct_row(next(texts_ahead(below), ""))
    ):
        return partners.ct_entries
    if partners.is_bpseq_row(text):
        return partners.bpseq_entries
    if line.more or vienna.opens_record(text):
        return lines.entries
    if sheets.begins_table(line.text, above[-1].text if above else ""):
        return sheets.entries
    return lines.entries if is_diagram(text) or re.match(r"[(\[{]", text) else None
