"""Find the column of a table that holds the diagrams, and read its cells.

Unless the user names the column, the first rows decide: cells that can be nothing but diagrams
count first, and then a header such as "structure". The readers of CSV files and of JSON objects
call this module with rows of text.
"""

import re
from collections.abc import Iterable, Sequence

from lazyncp.files.entries import FROM_ZERO, Entry, fault
from lazyncp.files.rna.words import bases_in, is_sequence
from lazyncp.files.single import NAME_RGS, is_diagram, read_one
from lazyncp.support.digits import brief

DECIDING_ROWS = 20
TITLE = re.compile(
    r"partition|structure|diagram|matching|braid|bracket|rgs|growth.string", re.IGNORECASE
)
RGS_TITLE = re.compile(r"(?<![a-z])rgs|growth.string", re.IGNORECASE)
BRACKETED = re.compile(r'[(\[{]{2}|[(\[{]\s*[0-9]+\s*[,)\]}]|\(\.|\.\.\)|"[0-9 ,]+\|')
"""A sign that a text is meant as a diagram, or holds some."""

_NUMBERS = re.compile(r"[\[(]?\s*[0-9][0-9,.\s]*[\])]?")
_PAIRS = re.compile(r"[\[({]\s*[\[(\]]")  # how a bare list of pairs begins
_NAME_ONE = "name one with column= or --column"
_MISSING = "NA", "NAN", "NAT"  # the marks of a missing value that are spelled with bases
_MARKED = re.compile(r"[(\[{<].+[)\]}>]|\||\.\.")  # unlike a number, a date or a name


def find(rows: Sequence[list[str]], name: str | None = None) -> int:
    """Return the index of the column with this name, or for None of the only one with diagrams."""
    if name is None:
        found = _with_diagrams(rows)
    else:
        header = next((row for row in rows if name in row), [])
        found = [place for place, cell in enumerate(header) if cell == name]
    if len(found) == 1:
        return found[0]
    header, number = max(rows, key=len), len(found)
    if name is not None:
        raise ValueError(f"{number or 'no'} columns are named {name!r} in {listed(header)}")
    several = f"ambiguous: {number} columns hold diagrams, {listed(header[p] for p in found)}"
    raise ValueError(f"{several}; {_NAME_ONE}" if found else "no column holds diagrams")


def listed(names: Iterable[str]) -> str:
    """Return the names of columns as text for a message."""
    return ", ".join(map(brief, names))


def read_cell(line: int, row: list[str], place: int, header: list[str], is_chosen: bool) -> Entry:
    """Return the entry of one cell, or an error if the row's sequence has another length.

    If the user has chosen the column, a cell that only looks like a sequence gives a warning.
    """
    if not any(row[place : place + 1]):
        return fault(line, "the cell for the diagram is empty")
    text, titles = row[place], [title.lower() for title in header] + [""] * len(row)
    is_rgs = RGS_TITLE.search(titles[place]) and _NUMBERS.fullmatch(text)
    entry = read_one(line, text, "rgs" if is_rgs else None)
    if isinstance(entry.value, ValueError):
        advised = str(entry.value).replace(NAME_RGS, "name its column rgs")
        return Entry(line, type(entry.value)(advised))
    n, given = entry.value.n, dict(zip(titles, row)).get("n", "")
    is_pairs = not entry.is_structure and 2 * len(entry.value.arcs) == n
    if is_pairs and _PAIRS.match(text) and given.isdecimal() and float(given) > n:
        return fault(line, f"n is {given}, but the list of pairs has only {n} elements")
    present = ((p, cell) for p, cell in enumerate(row) if cell.upper() not in _MISSING)
    sizes = {p: len(bases_in(cell)) for p, cell in present if is_sequence(cell)}
    if n in sizes.values():
        return entry
    for p, size in sizes.items():  # a short cell with no such header may be a name, such as "cat"
        is_named = titles[p] in ("seq", "sequence")
        if entry.is_structure and is_named:
            return fault(line, f"the structure has {n} positions, but its sequence has {size}")
        if is_named or (is_pairs and size > max(n, 4)):
            doubt = f"it has {n} vertices and the sequence {size}, so it may be a list of pairs"
            return entry._replace(doubt=doubt) if is_chosen and not is_named else fault(line, doubt)
    return entry


def certainty(cell: str) -> int:
    """Return how sure it is that a cell holds a diagram.

    That is 2 if it can be nothing else, 1 if it looks so but its elements are numbered from 0, and
    otherwise 0.
    """
    if not _MARKED.search(cell) or is_words(cell):
        return 0
    entry = read_one(0, cell)
    if FROM_ZERO in entry.doubt:
        return int(len(cell) > 3)  # unlike (0), or the genotype 0|1
    return 0 if isinstance(entry.value, ValueError) else 2


def is_words(text: str) -> bool:
    """Return whether at least half of a text is letters, apart from those of a diagram's text."""
    text = re.sub(r"[\s,;\"]|Partition\(|Braid\(|\\[a-z]+", "", text)
    return 2 * sum(map(str.isalpha, text)) >= len(text) > 0


def _with_diagrams(rows: Sequence[list[str]]) -> list[int]:
    """Return the columns with unmistakable diagrams, else with a fitting header, else with any.

    Diagrams that are numbered from 0 count less than a header. Flat lists of numbers may be mere
    numbers, so beside them a column also counts if its cells seem to hold several diagrams.
    """
    places = range(max(map(len, rows), default=0))
    columns = [[row[place] for row in rows if place < len(row)] for place in places]
    named = [p for p in places if any(is_words(c) and TITLE.search(c) for c in columns[p][:3])]
    certainties = [list(map(certainty, column)) for column in columns]
    best = max(map(max, certainties), default=0)
    if best == 2 or (best and not named):
        marks = [column.count(best) for column in certainties]
        found = [place for place in places if 2 * marks[place] > max(marks)]
        lists = [cell for cell in columns[found[0]] if certainty(cell)]
        if found[0] in named or not all(map(_NUMBERS.fullmatch, lists)):
            return found
        return [p for p in places if p in found or any(map(BRACKETED.search, columns[p]))]
    named = [place for place in named if any(map(is_diagram, columns[place]))] or named
    return named or [p for p in places if any(map(_may_be_diagram, columns[p]))]


def _may_be_diagram(cell: str) -> bool:
    """Return whether a cell such as 13-24, which may be something else, is a diagram on 1..n."""
    return len(cell) > 2 and is_diagram(cell) and FROM_ZERO not in read_one(0, cell).doubt
