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

from lazyncp.files import columns, lines, lists, objects, sheets
from lazyncp.files.entries import Entry
from lazyncp.files.rna import partners, stockholm, vienna, words
from lazyncp.files.single import is_diagram
from lazyncp.files.source import MOST_AHEAD, Line, texts_ahead, uncommented, whole
from lazyncp.support.checks import described, one_of

Format = Literal[
    "text", "jsonl", "json", "gap", "rgs", "dot-bracket", "vienna", "fasta",
    "ct", "bpseq", "stockholm", "csv", "tsv",
]  # fmt: skip

Reader = Callable[[Iterator[Line]], Iterator[Entry]]

_CT, _BPSEQ = (partial(partners.entries, pattern=p) for p in (partners.CT_ROW, partners.BPSEQ_ROW))
_LONGEST_TITLE = 60  # lines with content that may come before the first that shows the format


def reader_for(format: Format | None, column: str | None) -> Reader:
    """Return the reader of the named format, or for None a reader that recognizes the format."""
    if format is not None:
        one_of(format, "format", get_args(Format))
    if not isinstance(column, str | None):
        raise TypeError(f"column must be the name of a column or key, not {described(column)}")
    if column is not None and format not in (None, "csv", "tsv", "json", "jsonl"):
        raise ValueError(f"the format {format!r} has no columns; only csv, tsv, json and jsonl do")

    if column is not None and format not in ("csv", "tsv"):
        return partial(_recognized, named=partial(sheets.entries, column=column), column=column)
    readers: dict[Format | None, Reader] = {
        None: _recognized,
        "text": partial(lines.entries, notation="text"),
        "jsonl": partial(_recognized, named=partial(lines.entries, notation="text")),
        "rgs": partial(lines.entries, notation="rgs"),
        "dot-bracket": partial(lines.entries, notation="dot-bracket"),
        "gap": _list_entries,
        "json": partial(_recognized, named=_list_entries),
        "ct": _CT,
        "bpseq": _BPSEQ,
        "stockholm": stockholm.entries,
        "csv": partial(sheets.entries, delimiters=";,", column=column),
        "tsv": partial(sheets.entries, delimiters="\t", column=column),
    }
    return readers.get(format, partial(_recognized, named=lines.entries))  # vienna and fasta


def _recognized(
    source: Iterator[Line], named: Reader | None = None, column: str | None = None
) -> Iterator[Entry]:
    """Yield the entries below any title: of JSON objects, or by the named or the fitting reader."""
    fragments = peekable(source)
    seen: list[Line] = []
    above: list[Line] = []  # the lines with content that showed no format
    reader: Reader | None = None
    for line in islice(fragments, MOST_AHEAD):
        if objects.begin_at(line, fragments) or (column and line.text.strip() == "[]"):
            damaged = [other for other in above if "}" in other.text]  # the rest is a title
            fragments.prepend(*damaged, line)
            yield from objects.entries(fragments, column)
            return
        line = line if line.more and lists.opens_list(line, fragments) else whole(line, fragments)
        seen.append(line)
        if column and sheets.has_cell(uncommented(line.text), column):
            break
        if (reader := _shown_by(line, above, fragments)) or len(above) > _LONGEST_TITLE:
            break
        above += [line] if uncommented(line.text) else []
    if not reader and any(sheets.begins_table(line.text, "") for line in seen if line not in above):
        reader = sheets.entries  # the id of every row begins with #
    has_title = reader is lines.entries and column is None  # the other readers skip it themselves
    title = _title(above, seen[-1]) if has_title else set()
    fragments.prepend(*(line for line in seen if line not in title))
    yield from (named or reader or lines.entries)(fragments)


def _list_entries(source: Iterator[Line]) -> Iterator[Entry]:
    """Return the entries of a list of diagrams. A file of ``[]`` alone has none."""
    fragments = peekable(source)
    is_empty = "".join(islice(texts_ahead(fragments), 3)).replace(" ", "") == "[]"
    return iter(()) if is_empty else lines.entries(fragments)


def _title(above: list[Line], first: Line) -> set[Line]:
    """Return those lines above the first record that are a title, and no damaged records."""
    if above and vienna.opens_record(uncommented(first.text)):
        return {line for line in above if words.is_prose(line.text)}
    return set(takewhile(lambda line: sheets.is_heading(line.text), above))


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
        return _CT
    if partners.is_bpseq_row(text):
        return _BPSEQ
    if line.more or vienna.opens_record(text):
        return lines.entries
    if columns.RGS_TITLE.fullmatch(text):  # the header of a single column
        return partial(sheets.entries, column=text)
    if sheets.begins_table(line.text, above[-1].text if above else ""):
        return sheets.entries
    return lines.entries if re.match(r"[(\[{]", text) or is_diagram(text) else None
