"""Choose the reader for a file, by the name of its format or by its first lines.

A *reader* is a function from lines to entries. If no format is named, the lines are examined one by
one from the top, until one of them shows a format. So reading from a pipe waits for no more lines
than it must. ``entries_of`` calls this module.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, takewhile
from typing import Literal, get_args

from more_itertools import peekable

from lazyncp.files import columns, lines, lists, objects, sheets, unnamed
from lazyncp.files.entries import Entry
from lazyncp.files.rna import partners, rulers, stockholm, vienna, words
from lazyncp.files.single import is_diagram
from lazyncp.files.source import MOST_AHEAD, Line, ahead, texts_ahead, uncommented, whole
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
    """Yield the entries of a file below its title, if it has one.

    JSON objects are always read as such. Anything else is read by the ``named`` reader, or without
    one by the reader that the first lines call for.
    """
    fragments = peekable(source)
    top = _Top()
    for line in islice(fragments, MOST_AHEAD):
        if _begins_objects(line, fragments, column):
            fragments.prepend(*top.damaged_objects(), line)
            yield from objects.entries(fragments, column)
            return
        top.add(_whole_unless_list(line, fragments), fragments, column)
        if top.is_complete:
            break
    reader = top.reader()
    has_title = reader is lines.entries and column is None  # the other readers skip it themselves
    fragments.prepend(*(top.without_title() if has_title else top.seen))
    yield from (named or reader or lines.entries)(fragments)


class _Top:
    """The first lines of a file, up to the one that shows its format."""

    def __init__(self) -> None:
        self.seen: list[Line] = []
        self.is_complete = False  # no further line needs to be looked at
        self._above: list[Line] = []  # the lines with content that showed no format
        self._previous = ""  # the last text that was taken in, even if it was dropped
        self._shown: Reader | None = None

    def add(self, line: Line, below: "peekable[Line]", column: str | None) -> None:
        """Take in the next line, and note whether it shows a format or has the named column.

        Rulers, underlines and headings with a shape are dropped here, as they pass for diagrams.
        """
        text = uncommented(line.text)
        is_dropped = self._is_ruler(text, below) or self._adorns_title(text, below)
        self._previous = text or self._previous
        if is_dropped:
            return
        self.seen.append(line)
        if column and sheets.has_cell(text, column):
            self.is_complete = True
            return
        self._shown = _shown_by(line, self._above, below)
        if self._shown or len(self._above) > _LONGEST_TITLE:
            self.is_complete = True
        elif text:
            self._above.append(line)

    def _is_ruler(self, text: str, below: "peekable[Line]") -> bool:
        """Return whether a line numbers the bases below it, and does not end a list of diagrams."""
        if not rulers.stands_above_record(text, texts_ahead(below)):
            return False
        return not any(is_diagram(uncommented(line.text)) for line in self._above)

    def _adorns_title(self, text: str, below: "peekable[Line]") -> bool:
        """Return whether a line is drawn under or over a title, or is a heading with a shape."""
        if not words.UNDERLINE.fullmatch(text):
            return vienna.is_shape_heading(text, texts_ahead(below))
        is_overline = list(islice(texts_ahead(below), 2))[1:] == [text]
        return is_overline or any(map(str.isalpha, self._previous))

    def reader(self) -> Reader | None:
        """Return the reader that the lines call for, or None if they show no format."""
        if self._shown:
            return self._shown
        # If the id of every row begins with #, a table has looked like comments so far.
        comments = (line for line in self.seen if line not in self._above)
        has_rows = any(sheets.begins_table(line.text, "") for line in comments)
        return sheets.entries if has_rows else None

    def damaged_objects(self) -> list[Line]:
        """Return the lines above the first JSON object that are remains of others, and no title."""
        return [line for line in self._above if "}" in line.text]

    def without_title(self) -> list[Line]:
        """Return the lines without those of a title. A damaged record stays, to be reported."""
        if self._above and vienna.opens_record(uncommented(self.seen[-1].text)):
            title = {line for line in self._above if words.is_prose(line.text)}
        else:
            title = set(takewhile(lambda line: columns.is_heading(line.text), self._above))
        return [line for line in self.seen if line not in title]


def _begins_objects(line: Line, below: "peekable[Line]", column: str | None) -> bool:
    """Return whether JSON objects begin here. If a key is named, ``[]`` is a list of no objects."""
    return objects.begin_at(line, below) or bool(column and line.text.strip() == "[]")


def _whole_unless_list(first: Line, fragments: "peekable[Line]") -> Line:
    """Return the whole line, but only the first fragment of a list, which may be too long."""
    is_long_list = first.more and lists.opens_list(first, fragments)
    return first if is_long_list else whole(first, fragments)


def _list_entries(source: Iterator[Line]) -> Iterator[Entry]:
    """Return the entries of a list of diagrams. A file of ``[]`` alone has none."""
    fragments = peekable(source)
    is_empty = "".join(islice(texts_ahead(fragments), 3)).replace(" ", "") == "[]"
    return iter(()) if is_empty else lines.entries(fragments)


def _shown_by(line: Line, above: list[Line], below: "peekable[Line]") -> Reader | None:
    """Return the reader that this line calls for, or None if it shows no format.

    ``above`` holds the earlier lines with content, none of which showed a format.
    """
    if line.text.lstrip().startswith(("# STOCKHOLM", "#=GC", "#=GF")):
        return stockholm.entries
    text = uncommented(line.text)
    if text and (numbering := unnamed.in_line(line.text, ahead(below))) and numbering.is_header:
        return sheets.entries if numbering.is_table else lines.entries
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
    if columns.is_heading(text) and any(
        sheets.is_row_under(header.text, line.text) for header in above
    ):
        return sheets.entries
    return lines.entries if re.match(r"[(\[{]", text) or is_diagram(text) else None
