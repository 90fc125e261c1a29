"""Read CSV and TSV files that have a column of diagrams, under any title and header.

``heads`` finds the layout of the table from its first rows, and this module reads the rows by it.
A row with as many cells as the header is read as it is. In any other row, commas may have cut an
unquoted diagram, whose pieces are then joined again. ``formats`` chooses this reader.
"""

import re
from collections.abc import Iterator

from more_itertools import peekable

from lazyncp.files import columns, heads, unnamed
from lazyncp.files.cells import read_cell
from lazyncp.files.columns import certainty, is_heading, is_words
from lazyncp.files.entries import Entry
from lazyncp.files.heads import Layout
from lazyncp.files.rows import Row, cells_of, rejoined, rows_of, tidied
from lazyncp.files.single import is_diagram, read_one
from lazyncp.files.source import Line, lines_of, uncommented
from lazyncp.notation.tokens import depth_of

_DELIMITERS = "\t;,"
_STRAY_QUOTES = "a quoted cell holds whole rows, so its quotes may be stray ones"
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_UNLABELLED = re.compile(r'[0-9|, ]*|[0-9: ]*[(\[{][^\t"A-Za-z]*[)\]}]')


def entries(
    fragments: Iterator[Line], delimiters: str = _DELIMITERS, column: str | None = None
) -> Iterator[Entry]:
    """Yield the entries of the named column, or for None of the only one that holds diagrams."""
    lines, name = peekable(lines_of(fragments)), column and tidied(column)
    delimiter, top = heads.first_rows(lines, delimiters, name)
    if not top:
        return
    try:
        layout = heads.layout_of(top, delimiter, name)
    except ValueError as error:
        yield Entry(top[0].number, error)
        return
    yield from _entries_of_rows(_rows_of_data(lines, layout), layout)


def _rows_of_data(lines: Iterator[Line], layout: Layout) -> Iterator[Row]:
    """Yield the rows with their diagrams in one piece, but no headings, comments or empty rows."""
    for row in rows_of(lines, layout.delimiter):
        cells = _mended(row.cells, layout)
        is_repeated = any(cells == heading.cells for heading in layout.headings)  # in joined files
        if row.number <= layout.header_line or is_repeated or not any(cells):
            continue
        if not row.is_comment or _is_whole_row(cells, layout):
            yield row._replace(cells=cells)


def _entries_of_rows(rows: Iterator[Row], layout: Layout) -> Iterator[Entry]:
    """Yield the entry of each row, with a warning if the table may be meant another way."""
    is_header_settled = is_chosen = layout.name is not None
    for row in rows:
        entry = read_cell(row.number, row.cells, layout.place, layout.header, is_chosen)
        if _may_be_comment(row, layout):
            entry = entry.with_doubt("this is read as a row, but may be a comment")
        if _encloses_rows(row, layout):
            entry = entry.with_doubt(_STRAY_QUOTES)
        if not (is_header_settled or row.is_comment or isinstance(entry.value, ValueError)):
            is_header_settled = True  # it is compared with the first row that has a diagram
            if _resembles_data(layout.header, row.cells, layout.place):
                doubt = f"line {layout.header_line} is read as a header, but may be a row of data"
                entry = entry.with_doubt(doubt)
        yield entry


def _is_whole_row(cells: list[str], layout: Layout) -> bool:
    """Return whether a row has the table's width, and a diagram in the column of diagrams."""
    if not len(cells) == layout.width > layout.place:
        return False
    as_block = read_one(0, cells[layout.place]).as_block
    return is_diagram(cells[layout.place]) or bool(as_block and as_block.style in layout.styles)


def _may_be_comment(row: Row, layout: Layout) -> bool:
    """Return whether a row begins with ``#``, and has no header above it or a mere number in it."""
    return row.is_comment and (not layout.header or row.cells[layout.place].isdigit())


def _encloses_rows(row: Row, layout: Layout) -> bool:
    """Return whether quotes join several lines into this row that would each be a row alone."""
    if len(row.lines) < 2:
        return False
    alone = (cells_of(line.text, layout.delimiter) for line in row.lines)
    return sum(_is_whole_row(cells, layout) for cells in alone) > 1


def _resembles_data(header: list[str], row: list[str], place: int) -> bool:
    """Return whether a header may be a row of data that lacks its diagram.

    It may if one of its cells differs from the row's only in numbers, as "run1" does from "run2",
    and if the column of the diagrams has neither its number nor a name such as "structure".
    """
    title = "".join(header[place : place + 1])
    is_numbered = unnamed.counts_up(header) and (title.isdecimal() or not header[0])
    if is_numbered or columns.TITLE.search(title):
        return False
    return any(a and b and _NUMBER.sub("0", a) == _NUMBER.sub("0", b) for a, b in zip(header, row))


def _mended(cells: list[str], layout: Layout) -> list[str]:
    """Return a row's cells, with the pieces joined into which a delimiter has cut its diagram."""
    delimiter, place, width = layout.delimiter, layout.place, layout.width
    if layout.header == [layout.name]:  # with a single column, a comma belongs to the diagram
        cells = [delimiter.join(cells)]
    if len(cells) == width > place and not depth_of(cells[place]):
        return cells
    cells = rejoined(cells, delimiter)
    # A diagram without brackets, such as 1,3|2, leaves the row with too many cells.
    end = place + 1 + len(cells) - width
    if place + 1 < end <= len(cells) and re.search("[0-9]", cells[place]):
        text = delimiter.join(cells[place:end])
        if is_diagram(text) or (cells[place] + cells[place + 1][:1]).isdigit():
            return [*cells[:place], text, *cells[end:]]
    return cells


def begins_table(text: str, above: str) -> bool:
    """Return whether a line is a row of a table, so that the file is one.

    It is if it has a diagram beside labels, or if the line above is a header of several cells. A
    line that is a diagram as a whole, such as ``1,3|2``, needs a header of just its own width.
    """
    has_header = is_heading(above) and not is_heading(uncommented(text))
    for delimiter in _DELIMITERS:
        width = len(rejoined(cells_of(above, delimiter), delimiter)) if has_header else 0
        if delimiter not in text or (width < 2 and _UNLABELLED.fullmatch(text)):
            continue
        cells = rejoined(cells_of(text, delimiter), delimiter)
        may_be_row = len(cells) > 1 and (width > 1 or _is_labelled_diagram(cells))
        if may_be_row and (len(cells) == width or not is_diagram(uncommented(text))):
            return True
    return False


def is_row_under(header: str, text: str) -> bool:
    """Return whether a line has a diagram in the very column for which a header announces one.

    That shows a table even if the line is mostly words, as ``rejection,0101`` is.
    """
    if not (columns.TITLE.search(header) and is_heading(header)):
        return False
    for delimiter in _DELIMITERS:
        titles, cells = cells_of(header, delimiter), cells_of(text, delimiter)
        if 1 < len(titles) <= len(cells) and any(map(columns.is_announced, titles, cells)):
            return True
    return False


def has_cell(text: str, name: str) -> bool:
    """Return whether a line has this cell, with any delimiter."""
    return any(tidied(name) in cells_of(text, delimiter) for delimiter in _DELIMITERS)


def _is_labelled_diagram(cells: list[str]) -> bool:
    """Return whether the cells are a diagram and its labels, and not a bad diagram cut up."""
    others = [cell for cell in cells if not certainty(cell)]
    has_pieces = any(re.search(r"[()\[\]{}|]", cell) and not is_words(cell) for cell in others)
    return len(others) == len(cells) - 1 and not has_pieces
