"""CSV and TSV files with one column of diagrams, under any title and header."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from lazyncp.files.entries import Entry, fault
from lazyncp.files.single import read_one
from lazyncp.files.source import Line, lines_of

DELIMITERS = "\t;,"

_ROWS = 20  # that decide which column holds the diagrams
_EMPTY_CELL = "the cell for the diagram is empty"
_LONGEST_CELL = 100  # in lines
_TOKEN = re.compile(r'"(?:[^"]|"")*"|[^"\t;,()\[\]{}]+|.', re.DOTALL)
_TITLE = re.compile(r"partition|structure|diagram|matching|braid|bracket|rgs", re.IGNORECASE)
_MARKED = re.compile(r"[(\[{<].+[)\]}>]|\||\.\.")  # unlike a number, a date or a name
_BRACKETED = re.compile(r"[(\[{]{2}|[(\[{]\s*[0-9]+\s*[,)\]}]|\(\.|\.\.\)")


def cells(text: str, delimiter: str) -> list[str]:
    """The cells of a row. A delimiter within quotes or within a diagram's brackets cuts none."""
    tokens = _TOKEN.findall(text)
    steps = [(token in "([{") - (token in ")]}") for token in tokens]
    found: list[list[str]] = [[]]
    depth, guards = 0, delimiter != "\t" and sum(steps) == 0
    for token, step in zip(tokens, steps):
        depth += step * guards
        if token == delimiter and depth <= 0:
            found.append([])
        else:
            is_quoted = len(token) > 1 and token[0] == '"'
            found[-1].append(token[1:-1].replace('""', '"') if is_quoted else token)
    return ["".join(parts).strip() for parts in found]


def is_marked(cell: str) -> bool:
    """Whether a cell is a diagram, and could be nothing else."""
    return bool(_MARKED.search(cell)) and not _is_words(cell) and _is_diagram(cell)


def is_row(cells: list[str], delimiter: str) -> bool:
    """Whether these are a diagram and its labels, and not the pieces of a bad diagram."""
    others = [cell for cell in cells if not is_marked(cell)]
    if not 0 < len(others) == len(cells) - 1:
        return False
    if any(re.search(r"[()\[\]{}|]", cell) and not _is_words(cell) for cell in others):
        return False
    return delimiter != "," or not re.fullmatch(r"[0-9|\s]*", "".join(cells))


def is_heading(text: str) -> bool:
    """Whether a line is words, and no attempt at a diagram."""
    return _is_words(text) and not _BRACKETED.search(text) and not _is_diagram(text)


def entries(pieces: Iterator[Line], delimiters: str = DELIMITERS) -> Iterator[Entry]:
    """The entries of the one column that holds diagrams."""
    lines = _joined(lines_of(pieces))
    top = list(islice(lines, _ROWS))
    delimiter = max(delimiters, key=lambda d: _fitness([cells(line.text, d) for line in top]))
    rows = ((line.number, cells(line.text, delimiter)) for line in chain(top, lines))
    match _columns([cells(line.text, delimiter) for line in top]):
        case [column]:
            yield from _below_headings(((n, row) for n, row in rows if any(row)), column)
        case []:
            yield from (fault(line.number, "no column holds diagrams") for line in top[:1])
        case columns:
            yield fault(top[0].number, f"ambiguous: {len(columns)} columns hold diagrams; keep one")


def _below_headings(rows: Iterable[tuple[int, list[str]]], column: int) -> Iterator[Entry]:
    headings: list[list[str]] = []
    has_begun = False
    for number, row in rows:
        cell = "".join(row[column : column + 1])
        follows_header = bool(headings) and _is_data(row, headings[-1], column)
        if not (has_begun or follows_header) and (not cell or is_heading(cell)):
            headings.append(row)
        elif row not in headings:  # files that were joined repeat theirs
            has_begun = True
            yield read_one(number, cell) if cell else fault(number, _EMPTY_CELL)


def _joined(lines: Iterator[Line]) -> Iterator[Line]:
    """Rows, without comments. A quoted cell may hold line breaks."""
    for number, text, _ in lines:
        if re.match(r"\s*#(?![0-9\t;,])", text):
            continue
        if re.search(r'(^|[\t;,])"', text):
            for _ in range(_LONGEST_CELL):
                if text.count('"') % 2 == 0 or not (more := next(lines, None)):
                    break
                text += " " + more.text
        yield Line(number, text)


def _fitness(rows: Sequence[list[str]]) -> tuple[int, int]:
    """A delimiter is right if it sets diagrams apart, in rows of equal length."""
    widths = [len(row) for row in rows if len(row) > 1]
    set_apart = sum(any(map(is_marked, row)) for row in rows if len(row) > 1)
    return set_apart, max(map(widths.count, widths), default=0)


def _columns(rows: Sequence[list[str]]) -> list[int]:
    """The columns that have diagrams; if none is unmistakable, those that a header names."""
    places = range(max(map(len, rows), default=0))
    columns = [[row[place] for row in rows if place < len(row)] for place in places]
    marks = [sum(map(is_marked, column)) for column in columns]
    if any(marks):
        return [place for place in places if 2 * marks[place] > max(marks)]
    named = [p for p in places if any(_is_words(c) and _TITLE.search(c) for c in columns[p][:3])]
    named = [place for place in named if any(map(_is_diagram, columns[place]))] or named
    return named or [p for p in places if any(len(c) > 2 and _is_diagram(c) for c in columns[p])]


def _is_data(row: list[str], header: list[str], column: int) -> bool:
    """Whether a row is data even with no diagram in it, as what is above it must be the header."""
    if not (len(row) == len(header) > column and all(header[1:])):
        return False
    has_numbers = any(cell[:1].isdigit() for cell in row)
    return len(row) > 1 and (has_numbers or bool(_TITLE.search(header[column])))


def _is_diagram(cell: str) -> bool:
    return bool(cell) and not isinstance(read_one(0, cell).value, ValueError)


def _is_words(text: str) -> bool:
    text = re.sub(r"[\s,;\"]|Partition\(|Braid\(|\\[a-z]+", "", text)
    return 2 * sum(map(str.isalpha, text)) >= len(text) > 0
