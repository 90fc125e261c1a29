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


class Row(NamedTuple):
    line: int
    position: int
    partner: int
    ends_strand: bool
    base: str


class Header(NamedTuple):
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
    """Yield an entry for each record. One ends at a line that is no row, or a row of index 1."""
    rows: list[Row] = []
    header: Header | None = None
    damage: Entry | None = None
    lines = peekable(content_of(fragments))
    for number, text, _ in lines:
        row = pattern.fullmatch(text)
        lead = re.match(r"[0-9]{1,9}\b", text)  # the index of a damaged row, or a header's size
        expects_row = pattern is BPSEQ_ROW or (header and len(rows) < header.size)
        if row and not expects_row and (header or int(row["index"]) not in (1, len(rows) + 1)):
            below = pattern.fullmatch(lines.peek(Line(0, "")).text)
            row = None if below and below["index"] == "1" else row  # a header that looks like a row
        if not row and lead and expects_row and (rows or header) and int(lead[0]) == len(rows) + 1:
            damage = damage or fault(number, f"{brief(text)} is not a complete row")
            rows.append(Row(number, len(rows) + 1, 0, False, ""))
            continue
        if (rows and row and int(row["index"]) == 1) or (not row and (rows or header)):
            yield damage or _record(rows, header)
            rows, header, damage = [], None, None
        if row:
            limits.DIAGRAM.check(len(rows) + 1)
            ends = row.groupdict().get("next") == "0"
            rows.append(Row(number, int(row["index"]), int(row["partner"]), ends, row["base"]))
        elif lead and pattern is CT_ROW:
            header = Header(number, int(lead[0]))
        elif lead:
            yield fault(number, f"{brief(text)} is not a row of an index, a base and a partner")
    if rows or header:
        yield damage or _record(rows, header)


def _record(rows: list[Row], header: Header | None) -> Entry:
    """Return the entry of the matching in the rows, or of the first fault among them."""
    for expected, row in enumerate(rows, 1):
        if row.position != expected:
            return fault(row.line, f"the index is {row.position}, but {expected} is next")
    if header and header.size != len(rows):
        sizes = f"{header.size} bases, but {len(rows)} follow"
        return fault(header.line, f"the header announces {sizes}")
    if any(row.ends_strand for row in rows[:-1]) or "III" in "".join(row.base for row in rows):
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
