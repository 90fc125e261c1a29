"""The formats by name, and how a file shows which one it is in."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice, takewhile
from typing import Literal

from lazyncp.files import lines, partners, sheets, stockholm, vienna
from lazyncp.files.entries import Entry
from lazyncp.files.single import read_one
from lazyncp.files.source import Line, uncommented

Format = Literal[
    "text", "jsonl", "json", "gap", "rgs", "dot-bracket", "vienna", "fasta",
    "ct", "bpseq", "stockholm", "csv", "tsv",
]  # fmt: skip

Reader = Callable[[Iterator[Line]], Iterator[Entry]]

READERS: dict[str, Reader] = {
    **dict.fromkeys(["text", "jsonl"], partial(lines.entries, notation="text")),
    **dict.fromkeys(["json", "gap", "vienna", "fasta"], lines.entries),
    "rgs": partial(lines.entries, notation="rgs"),
    "dot-bracket": partial(lines.entries, notation="dot-bracket"),
    "ct": partners.ct_entries,
    "bpseq": partners.bpseq_entries,
    "stockholm": stockholm.entries,
    "csv": partial(sheets.entries, delimiters=";,"),
    "tsv": partial(sheets.entries, delimiters="\t"),
}

_TOP = 12  # lines with content that may come before the first that decides
_MOST_COMMENTS = 10_000


def recognized(pieces: Iterator[Line]) -> Iterator[Entry]:
    """The entries in the format that the first lines show. It reads no further than it must."""
    seen: list[Line] = []
    above: list[Line] = []  # the lines with content that did not decide
    reader = None
    for piece in islice(pieces, _MOST_COMMENTS):
        seen.append(piece)
        if (reader := _reader_for(piece, above)) or len(above) > _TOP:
            break
        above += [piece] if uncommented(piece.text) else []
    if reader is lines.entries:  # skip a title, or the header of a single column
        headings = set(takewhile(lambda line: sheets.is_heading(line.text), above))
        seen = [line for line in seen if line not in headings]
    yield from (reader or lines.entries)(chain(seen, pieces))


def _reader_for(line: Line, above: list[Line]) -> Reader | None:
    if line.text.lstrip().startswith(("# STOCKHOLM", "#=GC", "#=GF")):
        return stockholm.entries
    text = uncommented(line.text)
    if not text or text.isdigit():  # a number alone may be the header of a CT file
        return None
    if (row := partners.CT_ROW.fullmatch(text)) and row["base"][0].isalpha():
        return partners.ct_entries
    if (row := partners.BPSEQ_ROW.fullmatch(text)) and _is_base(row):
        return partners.bpseq_entries
    if line.more or text.startswith(">") or vienna.is_sequence(text):
        return lines.entries

    is_diagram = not isinstance(read_one(0, text).value, ValueError)
    has_header = bool(above) and sheets.is_heading(above[-1].text) and not sheets.is_heading(text)
    for delimiter in sheets.DELIMITERS:
        cells = sheets.cells(line.text, delimiter)
        columns = len(sheets.cells(above[-1].text, delimiter)) if has_header else 0
        if columns > 1 and (len(cells) == columns or (len(cells) > 1 and not is_diagram)):
            return sheets.entries
        if not is_diagram and sheets.is_row(cells, delimiter):
            return sheets.entries
    return lines.entries if is_diagram or re.match(r"[(\[{]", text) else None


def _is_base(row: re.Match[str]) -> bool:
    """Unlike the title in a CT header such as ``76 seq 1``."""
    return row["base"][0].isalpha() and (len(row["base"]) == 1 or row["index"] == "1")
