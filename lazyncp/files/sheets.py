"""Read CSV and TSV files that have a column of diagrams, under any title and header.

The standard ``csv`` module would cut an unquoted diagram at its commas, so rows are cut here, with
regard to brackets. The first rows decide the delimiter, and ``columns`` finds the column in them.
``formats`` chooses this reader.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from more_itertools import peekable

from lazyncp.files import columns
from lazyncp.files.columns import certainty, is_words
from lazyncp.files.entries import Entry
from lazyncp.files.single import is_diagram
from lazyncp.files.source import Line, lines_of, uncommented

_DELIMITERS = "\t;,"
_LONGEST_CELL = 100  # in lines
_TOKEN = re.compile(r'"(?:[^"]|"")*"|[^"\t;,()\[\]{}]+|.', re.DOTALL)
_COMMENT = re.compile(r"\s*#(?![0-9\t;,])")  # unlike the cells "#" and "#4"
_BRACKETED = re.compile(r"[(\[{]{2}|[(\[{]\s*[0-9]+\s*[,)\]}]|\(\.|\.\.\)")


def entries(
    fragments: Iterator[Line], delimiters: str = _DELIMITERS, column: str | None = None
) -> Iterator[Entry]:
    """Yield the entries of the named column, or for None of the only one that holds diagrams."""
    source, comment = peekable(lines_of(fragments)), None
    while source and _COMMENT.match(source.peek().text):
        comment = next(source)
    lines = _rows(source)
    if not (top := list(islice(lines, columns.DECIDING_ROWS))):
        return
    cells = (cell for line in top for d in delimiters for cell in _cells(line.text, d))
    if column and comment and column not in cells:  # the last comment may be the header
        header = comment.text if column.startswith("#") else comment.text.lstrip("# ")
        top.insert(0, Line(comment.number, header))
    tables = {d: [_cells(line.text, d) for line in top] for d in delimiters}
    delimiter = max(delimiters, key=lambda d: _fitness(tables[d], column))
    try:
        place = columns.find(tables[delimiter], column)
    except ValueError as error:
        yield Entry(top[0].number, error)
        return
    if column is not None:  # what stands above the header is a title
        header_index = next(i for i, row in enumerate(tables[delimiter]) if column in row)
        if len(tables[delimiter][header_index]) == 1:
            delimiter = "\n"  # with a single column, a comma belongs to the diagram
        top = top[header_index:]
    rows = ((line.number, _cells(line.text, delimiter)) for line in chain(top, lines))
    yield from _below_headings(rows, place, is_header_first=column is not None)


def begins_table(text: str, above: str) -> bool:
    """Return whether a line is a row of a table, by its own cells or by a header just above it."""
    is_whole = is_diagram(uncommented(text))
    has_header = is_heading(above) and not is_heading(uncommented(text))
    for delimiter in _DELIMITERS:
        cells = _cells(text, delimiter)
        width = len(_cells(above, delimiter)) if has_header else 0
        if width > 1 and (len(cells) == width or (len(cells) > 1 and not is_whole)):
            return True
        if not is_whole and _is_labelled_diagram(cells, delimiter):
            return True
    return False


def is_heading(text: str) -> bool:
    """Return whether a line or cell is words, and no attempt at a diagram."""
    return is_words(text) and not _BRACKETED.search(text) and not is_diagram(text)


def _cells(text: str, delimiter: str) -> list[str]:
    """Return the cells of a row. A delimiter within quotes or matching brackets does not cut."""
    tokens = _TOKEN.findall(text)
    steps = [(token in "([{") - (token in ")]}") for token in tokens]
    found: list[list[str]] = [[]]
    depth, heeds_brackets = 0, delimiter != "\t" and sum(steps) == 0
    for token, step in zip(tokens, steps):
        depth += step * heeds_brackets
        if token == delimiter and depth <= 0:
            found.append([])
        else:
            is_quoted = len(token) > 1 and token[0] == '"'
            found[-1].append(token[1:-1].replace('""', '"') if is_quoted else token)
    return ["".join(parts).strip() for parts in found]


def _is_labelled_diagram(cells: list[str], delimiter: str) -> bool:
    """Return whether the cells are a diagram and its labels, and not a bad diagram cut up."""
    others = [cell for cell in cells if not certainty(cell)]
    if not 0 < len(others) == len(cells) - 1:
        return False
    if any(re.search(r"[()\[\]{}|]", cell) and not is_words(cell) for cell in others):
        return False
    return delimiter != "," or not re.fullmatch(r"[0-9|\s]*", "".join(cells))


def _below_headings(
    rows: Iterable[tuple[int, list[str]]], place: int, is_header_first: bool
) -> Iterator[Entry]:
    """Yield the entries of one column of numbered rows, without the title and the header."""
    headings: list[list[str]] = []
    has_begun = False
    for number, row in rows:
        cell, header = "".join(row[place : place + 1]), headings[-1] if headings else []
        if not any(row) or row in headings:  # files that were joined repeat their headings
            continue
        if is_header_first:
            has_begun = bool(headings)
        elif not has_begun:
            has_begun = _is_data(row, header, place) or bool(cell and not is_heading(cell))
        if has_begun:
            yield columns.read_cell(number, row, place, header)
        else:
            headings.append(row)


def _rows(lines: Iterator[Line]) -> Iterator[Line]:
    """Yield the text of each row, without comments. A quoted cell may hold line breaks."""
    for number, text, _ in lines:
        if _COMMENT.match(text):
            continue
        if re.search(r'(^|[\t;,])"', text):
            for _ in range(_LONGEST_CELL):
                if text.count('"') % 2 == 0 or not (more := next(lines, None)):
                    break
                text += " " + more.text
        yield Line(number, text)


def _fitness(rows: Sequence[list[str]], column: str | None) -> tuple[int, ...]:
    """Return a score for a delimiter: it sets apart the name and the diagrams, in equal rows."""
    widths = [len(row) for row in rows if len(row) > 1]
    has_name = any(column in row for row in rows)
    set_apart = sum(any(map(certainty, row)) for row in rows if len(row) > 1)
    return has_name, set_apart, max(map(widths.count, widths), default=0)


def _is_data(row: list[str], header: list[str], place: int) -> bool:
    """Return whether a row is data even without a diagram, as the row above must be the header."""
    if not (len(row) == len(header) > place and all(header[1:])):
        return False
    has_numbers = any(cell[:1].isdigit() for cell in row)
    return len(row) > 1 and (has_numbers or bool(columns.TITLE.search(header[place])))
