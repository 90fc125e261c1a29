"""CT and BPSEQ files: a row for each base, which names its partner or 0.

A BPSEQ row is the index, the base and the partner. A CT row is the index, the base, the indices
before and after, the partner, and a historical number; a line above gives the number of rows.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lazyncp.diagrams.partition import Partition
from lazyncp.files.entries import Entry, fault
from lazyncp.files.source import Line, lines_of, uncommented
from lazyncp.notation.dotbracket import TWO_STRANDS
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


def ct_entries(pieces: Iterator[Line]) -> Iterator[Entry]:
    return _entries(lines_of(pieces), CT_ROW)


def bpseq_entries(pieces: Iterator[Line]) -> Iterator[Entry]:
    return _entries(lines_of(pieces), BPSEQ_ROW)


def _entries(lines: Iterable[Line], pattern: re.Pattern[str]) -> Iterator[Entry]:
    """A record ends at the next line that is no row, or where the index starts again."""
    rows: list[Row] = []
    header: tuple[int, int] | None = None  # a CT header's line, and how many rows it announces
    damage: Entry | None = None
    for number, raw, _ in lines:
        text = uncommented(raw)
        row = pattern.fullmatch(text)
        lead = re.match(r"[0-9]{1,9}\b", text)
        is_due = pattern is BPSEQ_ROW or (header and len(rows) < header[1])
        if not row and lead and is_due and (rows or header) and int(lead[0]) == len(rows) + 1:
            damage = damage or fault(number, f"{brief(text)} is not a complete row")
            rows.append(Row(number, len(rows) + 1, 0, False, ""))
            continue
        if (rows and row and int(row["index"]) == 1) or (text and not row and (rows or header)):
            yield damage or _record(rows, header)
            rows, header, damage = [], None, None
        if row:
            ends = row.groupdict().get("next") == "0"
            rows.append(Row(number, int(row["index"]), int(row["partner"]), ends, row["base"]))
        elif lead and pattern is CT_ROW:
            header = number, int(lead[0])
        elif lead:
            yield fault(number, f"{brief(text)} is not a row of an index, a base and a partner")
    if rows or header:
        yield damage or _record(rows, header)


def _record(rows: list[Row], header: tuple[int, int] | None) -> Entry:
    for expected, row in enumerate(rows, 1):
        if row.position != expected:
            return fault(row.line, f"the index is {row.position}, but {expected} is next")
    if header and header[1] != len(rows):
        return fault(header[0], f"the header announces {header[1]} bases, but {len(rows)} follow")
    if any(row.ends_strand for row in rows[:-1]) or "III" in "".join(row.base for row in rows):
        return fault(rows[0].line, TWO_STRANDS)
    for line, position, partner, _, _ in rows:
        if not 0 <= partner <= len(rows) or partner == position:
            return fault(line, f"base {position} of {len(rows)} cannot pair with {partner}")
        if partner and (other := rows[partner - 1]).partner != position:
            answer = f"line {other.line} pairs {partner} with {other.partner or 'nothing'}"
            return fault(
                line, f"the partners disagree: {position} pairs with {partner}, but {answer}"
            )
    arcs = [(row.position, row.partner) for row in rows if row.position < row.partner]
    return Entry(header[0] if header else rows[0].line, Partition.from_arcs(len(rows), arcs), True)
