"""The usual file: a diagram on each line, in any notation, with records and lists among them."""

from collections.abc import Iterator

from more_itertools import peekable

from lazyncp.files import lists, vienna
from lazyncp.files.entries import Entry, fault
from lazyncp.files.single import read_one
from lazyncp.files.source import Line, uncommented, whole
from lazyncp.notation import dotbracket


def entries(source: Iterator[Line], notation: str | None = None) -> Iterator[Entry]:
    """The entries of lines in the named notation, or in any."""
    pieces, record, before = peekable(source), None, ""
    has_blocks = notation in (None, "text")
    for piece in pieces:
        if has_blocks and not record and lists.opens_list(piece, pieces):
            yield from lists.members(piece, pieces)
            continue
        line = whole(piece, pieces)
        if not (text := uncommented(line.text)):
            continue
        line = Line(line.number, text)
        if record and record.takes(text):
            yield from record.feed(line)
            continue
        yield from record.close() if record else ()
        record = vienna.Record(line) if _opens_record(text, notation) else None
        if vienna.is_ensemble(text, before):
            yield fault(line.number, dotbracket.ENSEMBLE)
        elif not (record or vienna.SUMMARY.match(text)):
            text = lists.continued(line, pieces) if has_blocks else text
            yield read_one(line.number, text, notation)
        before = text
    yield from record.close() if record else ()


def _opens_record(text: str, notation: str | None) -> bool:
    if notation not in (None, "dot-bracket"):
        return False
    if text.startswith(">"):
        return True
    return vienna.is_sequence(text) and not (notation and dotbracket.is_complete(text))
