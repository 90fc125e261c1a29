"""Read CT and BPSEQ files, which have a row for each base that names its partner, or 0.

A BPSEQ row is the index, the base and the partner. A CT row is the index, the base, the indices
before and after, the partner, and a historical number; a header above gives the number of rows and
a title. The rows of a record are collected and checked against each other. ``formats`` chooses
these readers.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from more_itertools import peekable

from lazyncp.diagrams.partition import Partition
from lazyncp.files.entries import Entry, fault
from lazyncp.files.source import Line, content_of
from lazyncp.notation.dotbracket import TWO_STRANDS
from lazyncp.support import limits
from lazyncp.support.digits import brief

_INDEX_AND_BASE = r"(?P<index>[0-9]{1,9})\s+(?P<base>[A-Za-z?*_~.-]\w{0,2})\s+"
_PARTNER = r"(?P<partner>-?[0-9]{1,9})"
CT_ROW = re.compile(rf"{_INDEX_AND_BASE}[0-9]+\s+(?P<next>[0-9]+)\s+{_PARTNER}(\s.*)?")
BPSEQ_ROW = re.compile(_INDEX_AND_BASE + _PARTNER)
_LINKER = "III"  # RNAstructure joins two strands by three bases of this name


class Row(NamedTuple):
    """What a row says about one base, with the number of its line."""

    line: int
    position: int
    partner: int
    ends_strand: bool
    base: str


class Header(NamedTuple):
    """The first line of a CT record."""

    line: int
    size: int  # the number of rows that it announces


def is_ct_row(text: str) -> bool:
    """Return whether a line shows that its file is in CT format."""
    return bool((row := CT_ROW.fullmatch(text)) and row["base"][0].isalpha())


def is_bpseq_row(text: str) -> bool:
    """Return whether a line shows that its file is in BPSEQ format, unlike ``76 seq 1``."""
    row = BPSEQ_ROW.fullmatch(text)
    return bool(row and row["base"][0].isalpha() and (len(row["base"]) == 1 or row["index"] == "1"))


def entries(fragments: Iterator[Line], pattern: re.Pattern[str]) -> Iterator[Entry]:
    """Yield an entry for each record. ``pattern`` is ``CT_ROW`` or ``BPSEQ_ROW``.

    A record ends before the next row with the index 1, or at a line that is no row.
    """
    lines = peekable(content_of(fragments))
    record = _Record(pattern)
    for line in lines:
        row = _row_in(line, pattern)
        if row and record.may_be_next_header(row) and _first_row_follows(lines, pattern):
            row = None  # the title of a header can look like the rest of a row
        if row:
            if row.position == 1 and record.rows:
                yield from record.entries()
                record = _Record(pattern)
            record.add(row)
        elif record.is_damaged_row(line):
            record.add_damaged(line)
        else:
            yield from record.entries()
            record = _Record(pattern)
            yield from record.begin_below(line)
    yield from record.entries()


class _Record:
    """The header and the rows of one record, as far as they have been read."""

    def __init__(self, pattern: re.Pattern[str]) -> None:
        self.rows: list[Row] = []
        self._is_ct = pattern is CT_ROW
        self._header: Header | None = None
        self._damage: Entry | None = None  # the error of the first damaged row

    def begin_below(self, line: Line) -> Iterator[Entry]:
        """Take in a line above the rows, and yield its error if it has one.

        A line that begins with a number is the header in CT, and a fault in BPSEQ, which has no
        header. Any other line is a remark.
        """
        size = _leading_number(line.text)
        if size is None:
            return
        if self._is_ct:
            self._header = Header(line.number, size)
        else:
            text = brief(line.text)
            yield fault(line.number, f"{text} is not a row of an index, a base and a partner")

    def may_be_next_header(self, row: Row) -> bool:
        """Return whether a row has no place in this record, so it may be the header of the next."""
        if self._expects_row():
            return False
        return bool(self._header) or row.position not in (1, self._next_position())

    def is_damaged_row(self, line: Line) -> bool:
        """Return whether a line that is no row begins with the index of the row that is due."""
        is_row_due = self._has_begun() and self._expects_row()
        return is_row_due and _leading_number(line.text) == self._next_position()

    def add(self, row: Row) -> None:
        """Add a row, or raise ``TooLargeError`` if there are too many for a diagram."""
        limits.DIAGRAM.check(self._next_position())
        self.rows.append(row)

    def add_damaged(self, line: Line) -> None:
        """Note the damage, and fill the row's place so that the next rows stay in this record."""
        if self._damage is None:
            self._damage = fault(line.number, f"{brief(line.text)} is not a complete row")
        self.rows.append(Row(line.number, self._next_position(), 0, False, ""))

    def entries(self) -> Iterator[Entry]:
        """Yield the entry of this record, or nothing if it has neither a header nor a row."""
        if self._has_begun():
            yield self._damage or _matching(self.rows, self._header)

    def _has_begun(self) -> bool:
        return bool(self.rows or self._header)

    def _next_position(self) -> int:
        return len(self.rows) + 1

    def _expects_row(self) -> bool:
        """Return whether a CT header announces more rows. In BPSEQ, more can always follow."""
        if not self._is_ct:
            return True
        return self._header is not None and len(self.rows) < self._header.size


def _row_in(line: Line, pattern: re.Pattern[str]) -> Row | None:
    """Return the row that a line holds, or None if it does not fit the pattern."""
    if not (match := pattern.fullmatch(line.text)):
        return None
    ends_strand = match.groupdict().get("next") == "0"
    return Row(line.number, int(match["index"]), int(match["partner"]), ends_strand, match["base"])


def _first_row_follows(lines: "peekable[Line]", pattern: re.Pattern[str]) -> bool:
    """Return whether the next line is a row with the index 1, without consuming it."""
    below = pattern.fullmatch(lines.peek(Line(0, "")).text)
    return bool(below and below["index"] == "1")


def _leading_number(text: str) -> int | None:
    """Return the number with which a text begins, or None."""
    match = re.match(r"[0-9]{1,9}\b", text)
    return int(match[0]) if match else None


def _matching(rows: list[Row], header: Header | None) -> Entry:
    """Return the entry of the matching in the rows, or of the first fault among them."""
    for expected, row in enumerate(rows, 1):
        if row.position != expected:
            return fault(row.line, f"the index is {row.position}, but {expected} is next")
    if header and header.size != len(rows):
        sizes = f"{header.size} bases, but {len(rows)} follow"
        return fault(header.line, f"the header announces {sizes}")
    if any(row.ends_strand for row in rows[:-1]) or _LINKER in "".join(row.base for row in rows):
        return fault(rows[0].line, TWO_STRANDS)
    for line, position, partner, _, _ in rows:
        if not 0 <= partner <= len(rows) or partner == position:
            return fault(line, f"base {position} of {len(rows)} cannot pair with {partner}")
        if partner and (other := rows[partner - 1]).partner != position:
            claim = f"the partners disagree: {position} pairs with {partner}"
            answer = f"line {other.line} pairs {partner} with {other.partner or 'nothing'}"
            return fault(line, f"{claim}, but {answer}")
    arcs = [(row.position, row.partner) for row in rows if row.position < row.partner]
    line = header.line if header else rows[0].line
    return Entry(line, Partition.from_arcs(len(rows), arcs), is_structure=True)
