"""Read CSV and TSV files that have a column of diagrams, under any title and header.

The first lines are cut at each possible delimiter, and the table that fits best shows the header
and the column. A row with as many cells as the header is read as it is. In any other row, commas
may have cut an unquoted diagram. ``formats`` chooses this reader.
"""

import re
from collections.abc import Iterator

from more_itertools import before_and_after, peekable, take

from lazyncp.files import columns
from lazyncp.files.columns import certainty, is_words
from lazyncp.files.entries import Entry
from lazyncp.files.rows import Row, cells_of, rejoined, rows_of, tidied
from lazyncp.files.single import is_diagram
from lazyncp.files.source import Line, ahead, lines_of, uncommented
from lazyncp.notation.tokens import depth_of, plain

_DELIMITERS = "\t;,"
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_UNLABELLED = re.compile(r'[0-9|, ]*|[0-9: ]*[(\[{][^\t"A-Za-z]*[)\]}]')


def entries(
    fragments: Iterator[Line], delimiters: str = _DELIMITERS, column: str | None = None
) -> Iterator[Entry]:
    """Yield the entries of the named column, or for None of the only one that holds diagrams."""
    lines, name = peekable(lines_of(fragments)), column and tidied(column)
    tables = {d: _first_rows(lines, d, name) for d in delimiters}
    delimiter = max(delimiters, key=lambda d: _fitness(tables[d], name))
    if not (top := tables[delimiter]):
        return
    try:
        place = columns.find([row.cells for row in top], name)
    except ValueError as error:
        yield Entry(top[0].number, error)
        return
    headings = _headings(top, place) if name is None else top[:1]
    header = headings[-1].cells if headings else []
    start = headings[-1].number + 1 if headings else 0
    width = len(header if place < len(header) else top[-1].cells)
    is_header_settled = name is not None

    def is_whole_row(cells: list[str]) -> bool:
        return len(cells) == width > place and is_diagram(cells[place])

    for number, cells, is_comment, texts in rows_of(lines, delimiter):
        if header == [name]:  # with a single column, a comma belongs to the diagram
            cells = [delimiter.join(cells)]
        cells = _mended(cells, delimiter, place, width)
        if number < start or not any(cells) or any(cells == row.cells for row in headings):
            continue  # files that were joined repeat their headings
        if is_comment and not is_whole_row(cells):
            continue
        entry = columns.read_cell(number, cells, place, header, name is not None)
        doubts = [entry.doubt]
        if is_comment and (not header or cells[place].isdigit()):
            doubts.append("this is read as a row, but may be a comment")
        if texts[1:] and sum(is_whole_row(cells_of(line.text, delimiter)) for line in texts) > 1:
            doubts.append("a quoted cell holds whole rows, so its quotes may be stray ones")
        if not (is_header_settled or is_comment or isinstance(entry.value, ValueError)):
            is_header_settled = True  # it is compared with the first row that has a diagram
            if _resembles_data(header, cells, place):
                doubts.append(f"line {start - 1} is read as a header, but may be a row of data")
        yield entry._replace(doubt="; ".join(filter(None, doubts)))


def begins_table(text: str, above: str) -> bool:
    """Return whether a line is a row of a table, by its own cells or by a header just above it."""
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


def has_cell(text: str, name: str) -> bool:
    """Return whether a line has this cell, with any delimiter."""
    return any(tidied(name) in cells_of(text, delimiter) for delimiter in _DELIMITERS)


def is_heading(text: str) -> bool:
    """Return whether a line or cell is words, and no attempt at a diagram."""
    return is_words(plain(text)) and not columns.BRACKETED.search(text) and not is_diagram(text)


def _is_labelled_diagram(cells: list[str]) -> bool:
    """Return whether the cells are a diagram and its labels, and not a bad diagram cut up."""
    others = [cell for cell in cells if not certainty(cell)]
    has_pieces = any(re.search(r"[()\[\]{}|]", cell) and not is_words(cell) for cell in others)
    return len(others) == len(cells) - 1 and not has_pieces


def _first_rows(lines: "peekable[Line]", delimiter: str, name: str | None) -> list[Row]:
    """Return the first rows. Cells are joined within brackets if that makes the rows more regular.

    If a column is named, the rows begin at the header. That is the first row with the name and no
    diagram, or else the last such comment above the rows.
    """
    leading, others = before_and_after(lambda row: row.is_comment, rows_of(ahead(lines), delimiter))
    comments = [
        Row(number, [first if first == name else tidied(first.lstrip("# ")), *rest], True)
        for number, (first, *rest), _, _ in leading
    ]
    rows = take(columns.DECIDING_ROWS, filter(_may_be_data, others))
    rows = rows or take(columns.DECIDING_ROWS, filter(_may_be_data, comments))
    if named := [row for row in rows + comments[::-1] if name in row.cells]:
        header = min(named, key=lambda row: any(map(certainty, row.cells)))
        rows = [header, *(row for row in rows if row.number > header.number)]
    joined = [row._replace(cells=rejoined(row.cells, delimiter)) for row in rows]
    return rows if joined == rows else max(joined, rows, key=_regularity)


def _may_be_data(row: Row) -> bool:
    """Return whether a row is no comment, or has a diagram beside an id that begins with ``#``."""
    return not row.is_comment or any(map(certainty, row.cells[1:]))


def _fitness(rows: list[Row], name: str | None) -> tuple[object, ...]:
    """Return a score for a delimiter: high for an early header, and then for regular rows."""
    header = [(not row.is_comment, -row.number) for row in rows[:1] if name in row.cells]
    return header, _regularity([row for row in rows if len(row.cells) > 1])


def _regularity(rows: list[Row]) -> tuple[int, int]:
    """Return how many rows have a diagram in a cell of its own, and how many are of one width."""
    widths = [len(row.cells) for row in rows]
    set_apart = sum(any(map(certainty, row.cells)) for row in rows)
    return set_apart, max(map(widths.count, widths), default=0)


def _headings(rows: list[Row], place: int) -> list[Row]:
    """Return the rows of the title and the header, which come before the first row of data."""
    headings: list[Row] = []
    for row in rows:
        cell, header = "".join(row.cells[place : place + 1]), headings[-1].cells if headings else []
        if any(row.cells) and row.cells != header:
            if _is_data(row.cells, header, place) or (cell and not is_heading(cell)):
                break
            headings.append(row)
    return headings


def _is_data(row: list[str], header: list[str], place: int) -> bool:
    """Return whether a row is data even without a diagram, as the row above must be the header."""
    if not (len(row) == len(header) > place and all(header[1:])):
        return len(header) > 1 and any(map(certainty, row))
    has_numbers = any(cell[:1].isdigit() for cell in row)
    return len(row) > 1 and (has_numbers or bool(columns.TITLE.search(header[place])))


def _resembles_data(header: list[str], row: list[str], place: int) -> bool:
    """Return whether a header may be a row of data that lacks its diagram.

    It may if one of its cells differs from the row's only in numbers, as "run1" does from "run2",
    and if it has no name such as "structure" for the column of the diagrams.
    """
    if columns.TITLE.search("".join(header[place : place + 1])):
        return False
    return any(a and b and _NUMBER.sub("0", a) == _NUMBER.sub("0", b) for a, b in zip(header, row))


def _mended(cells: list[str], delimiter: str, place: int, width: int) -> list[str]:
    """Return a row's cells, with the pieces joined into which a delimiter has cut its diagram."""
    if len(cells) == width > place and not depth_of(cells[place]):
        return cells
    cells = rejoined(cells, delimiter)
    end = place + 1 + len(cells) - width  # surplus cells may be the rest of one such as 1,3|2
    if place + 1 < end <= len(cells) and re.search("[0-9]", cells[place]):
        text = delimiter.join(cells[place:end])
        if is_diagram(text) or (cells[place] + cells[place + 1][:1]).isdigit():
            return [*cells[:place], text, *cells[end:]]
    return cells
