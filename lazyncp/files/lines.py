"""Read the usual file, which has a diagram on each line, in any notation.

A diagram or a list of diagrams may also span lines, and ``lists`` reads those. From the first
``>`` header or sequence on, the file consists of records, and ``vienna`` reads the rest of it.
``formats`` chooses this reader.
"""

import re
from collections.abc import Iterator
from itertools import chain, dropwhile, islice

from more_itertools import peekable

from lazyncp.files import lists, unnamed
from lazyncp.files.entries import Entry, fault
from lazyncp.files.rna import rulers, vienna
from lazyncp.files.single import is_diagram, read_one
from lazyncp.files.source import Line, ahead, content_of, texts_ahead, uncommented, whole
from lazyncp.notation import dotbracket
from lazyncp.notation.tokens import plain

# What RNAfold prints between structures. Inside a record, all such lines are commentary.
_SUMMARY = re.compile("frequency of|free energy of|minimum free energy|ensemble diversity|length =")
_R_INDEX = re.compile(r"\[1\]\s|\[,1\]|\[\[2\]\]$|\[\[1\]\]\[\[|\[\[1\]\]\$")
_R_PRINT = "this is R's print format, in which [[1]] is an index; write the list as JSON instead"
_BROKEN_BY_GAP = re.compile(r"(?=.*[0-9])(?=.*[,\[\]])[0-9\s,.\[\]]*\\\s*")
_MIXED = "strings from 0 and from 1 are mixed, so a label may be lost, or each be on its own line"
_MAY_BE_RULER = "this is read as a partition, but it may number the bases below it"


def entries(source: Iterator[Line], notation: str | None = None) -> Iterator[Entry]:
    """Yield the entries of lines in the named notation. With None, each may have its own.

    The first line may be the header of column numbers that ``unnamed`` describes.
    """
    lines = peekable(dropwhile(lambda line: not (line.more or uncommented(line.text)), source))
    top = lines.peek(Line(0, ""))
    numbering = unnamed.in_line(top.text, islice(ahead(lines), 1, None))
    if numbering is None:
        yield from _entries(lines, notation)
    elif not numbering.is_header:
        for entry in _entries(lines, notation):
            is_in_doubt = entry.line == top.number and numbering.is_above_growth_string
            yield entry.with_doubt(unnamed.MAY_BE_HEADER) if is_in_doubt else entry
    elif len(numbering.below) == 1 or dotbracket.among_labels(" ".join(numbering.below)):
        # Only a structure may have labels beside it. The header is repeated in joined files.
        yield from _entries((line for line in lines if line.text != top.text), notation)
    else:
        yield fault(top.number, unnamed.SAVED_WITH_MORE)


def _entries(source: Iterator[Line], notation: str | None) -> Iterator[Entry]:
    """Yield the entries of the lines below any header."""
    fragments, above = peekable(map(_tidied, source)), ""
    has_blocks, has_records = notation in (None, "text"), notation in (None, "dot-bracket")
    for fragment in fragments:
        if has_blocks and lists.opens_list(fragment, fragments):
            yield from lists.members(fragment, fragments)
            continue
        line = whole(fragment, fragments)
        if not (text := uncommented(line.text)):
            continue
        opens_record = has_records and vienna.opens_record(text)
        # A word such as Aa is a sequence, but a structure if the format dot-bracket is named.
        if opens_record and not (notation and dotbracket.is_complete(text)):
            yield from vienna.entries(content_of(chain([line], fragments)), above)
        elif text == "[[1]]" and any(map(_R_INDEX.match, islice(texts_ahead(fragments), 5))):
            yield fault(line.number, _R_PRINT)
            return
        elif vienna.is_ensemble(text, above) and not is_diagram(text, "text"):
            yield fault(line.number, dotbracket.ENSEMBLE)
        elif not (_SUMMARY.match(text) or vienna.is_shape_heading(text, texts_ahead(fragments))):
            text = lists.continued(Line(line.number, text), fragments) if has_blocks else text
            entry = read_one(line.number, text, notation)
            if notation == "rgs" and {text[0], above[:1]} == {"0", "1"}:
                entry = entry.with_doubt(_MIXED)
            if notation is None and rulers.may_number_bases(text, texts_ahead(fragments)):
                entry = entry.with_doubt(_MAY_BE_RULER)
            yield entry
        above = text


def _tidied(line: Line) -> Line:
    """Return the line with plain dashes and quotes.

    If GAP has broken it with a backslash, return it as a fragment that the next line continues.
    """
    if "\\" in line.text and _BROKEN_BY_GAP.fullmatch(line.text):
        return Line(line.number, line.text.rstrip()[:-1], more=True)
    return line if line.text.isascii() else line._replace(text=plain(line.text))
