"""Find the layout of a CSV or TSV file from its first rows: its delimiter, header and column.

The first lines are cut at each possible delimiter, and the delimiter that gives the most regular
table wins. The rows above the first row of data are *headings*: any title, and then the header.
``sheets`` calls this module before it reads the rows.
"""

from typing import NamedTuple

from more_itertools import before_and_after, peekable, take

from lazyncp.files import columns, unnamed
from lazyncp.files.columns import certainty, is_heading
from lazyncp.files.rows import Row, rejoined, rows_of, tidied
from lazyncp.files.single import read_one
from lazyncp.files.source import Line, ahead


class Layout(NamedTuple):
    """What the first rows of a table show about all of its rows."""

    delimiter: str
    name: str | None  # of the column of diagrams, if the user has given it
    place: int  # the index of that column
    width: int  # the number of cells in a row
    headings: list[Row]
    styles: set[str]  # the values of ``Entry.style`` in that column

    @property
    def header(self) -> list[str]:
        """The names of the columns, or no names if the table has no header."""
        return self.headings[-1].cells if self.headings else []

    @property
    def header_line(self) -> int:
        """The number of the header's line, or 0 if the table has no header."""
        return self.headings[-1].number if self.headings else 0


def first_rows(lines: "peekable[Line]", delimiters: str, name: str | None) -> tuple[str, list[Row]]:
    """Return the delimiter that fits best, and the first rows as it cuts them. Consume no line."""
    tables = {delimiter: _rows_cut_at(delimiter, lines, name) for delimiter in delimiters}
    best = max(delimiters, key=lambda delimiter: _fitness(tables[delimiter], name))
    return best, tables[best]


def layout_of(top: list[Row], delimiter: str, name: str | None) -> Layout:
    """Return the layout that the first rows show, or raise ``ValueError`` if no one column fits."""
    if name is None and _has_index_and_growth_strings(top, delimiter):
        raise ValueError(unnamed.SAVED_WITH_MORE)
    place = columns.find([row.cells for row in top], name)
    headings = _headings(top, place, delimiter) if name is None else top[:1]
    has_header = bool(headings) and place < len(headings[-1].cells)
    model = headings[-1] if has_header else top[-1]
    styles = {read_one(0, row.cells[place]).style for row in top if place < len(row.cells)}
    return Layout(delimiter, name, place, len(model.cells), headings, styles)


def _rows_cut_at(delimiter: str, lines: "peekable[Line]", name: str | None) -> list[Row]:
    """Return the first rows, as this delimiter cuts them.

    A comma may also cut an unquoted diagram. So the cells within a pair of brackets are joined
    again, if that makes the rows more regular.

    If a column is named, the rows begin at the header. That is the first row that has the name and
    no diagram. If there is none, it is the last such comment above the rows.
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
    """Return a score for the delimiter that gave these rows. The highest score wins.

    What counts first is to find the named column, outside a comment and near the top. After that,
    the rows should be regular.
    """
    header = [(not row.is_comment, -row.number) for row in rows[:1] if name in row.cells]
    return header, _regularity([row for row in rows if len(row.cells) > 1])


def _regularity(rows: list[Row]) -> tuple[int, int]:
    """Return how many rows have a diagram in a cell of its own, and how many are of one width."""
    widths = [len(row.cells) for row in rows]
    set_apart = sum(any(map(certainty, row.cells)) for row in rows)
    return set_apart, max(map(widths.count, widths), default=0)


def _has_index_and_growth_strings(rows: list[Row], delimiter: str) -> bool:
    """Return whether column numbers stand above an index and growth strings, a number to a cell."""
    match [row.cells for row in rows if any(row.cells[2:])]:  # a title has fewer cells
        case [header, first, *others] if numbering := unnamed.in_cells(header, first, delimiter):
            return numbering.has_index and all(unnamed.are_labels(r[1:]) for r in [first, *others])
    return False


def _headings(rows: list[Row], place: int, delimiter: str) -> list[Row]:
    """Return the rows of the title and the header, which come before the first row of data."""
    headings: list[Row] = []
    for row, below in zip(rows, [*(row.cells for row in rows[1:]), []]):
        cell, header = "".join(row.cells[place : place + 1]), headings[-1].cells if headings else []
        if any(row.cells) and row.cells != header:
            if _is_data(row.cells, header, place):
                break
            if (numbering := unnamed.in_cells(row.cells, below, delimiter)) and numbering.is_header:
                return [*headings, row]
            if cell and not is_heading(cell):
                break
            headings.append(row)
    return headings


def _is_data(row: list[str], header: list[str], place: int) -> bool:
    """Return whether a row is data, even if it lacks a diagram. ``header`` is the row above it.

    Below a complete header of its own width, a row is data if it has numbers, or if the header has
    a name such as "structure" at this place. Below any other row of several cells, it is data if
    some cell holds a diagram.
    """
    if not (len(row) == len(header) > place and all(header[1:])):
        return len(header) > 1 and any(map(certainty, row))
    is_indexed_header = not row[0] and unnamed.counts_up(row)  # below a title with a delimiter
    has_numbers = any(cell[:1].isdigit() for cell in row) and not is_indexed_header
    return len(row) > 1 and (has_numbers or bool(columns.TITLE.search(header[place])))
