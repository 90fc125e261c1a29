"""Find the column of a table that holds the diagrams.

Unless the user names the column, the first rows decide. Cells that can be nothing but diagrams
count most, and next comes a header such as "structure". The readers of CSV files and of JSON
objects call this module with rows of text.
"""

import re
from collections.abc import Iterable, Sequence

from lazyncp.files.entries import FROM_ZERO
from lazyncp.files.single import is_diagram, read_one
from lazyncp.notation.tokens import plain
from lazyncp.support.digits import brief

DECIDING_ROWS = 20
TITLE = re.compile(
    r"partition|structure|diagram|matching|braid|bracket|rgs|growth.string", re.IGNORECASE
)
RGS_TITLE = re.compile(r"(?<![a-z])rgs|growth.string", re.IGNORECASE)
BRACKETED = re.compile(r'[(\[{]{2}|[(\[{]\s*[0-9]+\s*[,)\]}]|\(\.|\.\.\)|"[0-9 ,]+\|')
"""A sign that a text is meant as a diagram, or holds some."""

NUMBERS = re.compile(r"[\[(]?\s*[0-9][0-9,.\s]*[\])]?")
"""A flat list of numbers, such as ``0 1 0`` or ``[0, 1, 0]``."""

_FLAT_LIST = re.compile(r"[(\[{]\s*-?[0-9][-0-9,.\s]*[)\]}]")
_NAME_ONE = "name one with column= or --column"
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


def notation_under(title: str, cell: str) -> str | None:
    """Return "rgs" for numbers in a column with a title such as "rgs", and else None for any."""
    return "rgs" if RGS_TITLE.search(title) and NUMBERS.fullmatch(cell) else None


def is_announced(title: str, cell: str) -> bool:
    """Return whether a title promises diagrams, and a cell of its column is one."""
    if notation_under(title, cell):
        return is_diagram(cell, "rgs")
    return bool(TITLE.search(title)) and _may_be_diagram(cell)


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


def is_heading(text: str) -> bool:
    """Return whether a line or cell is words, and no attempt at a diagram."""
    return is_words(plain(text)) and not BRACKETED.search(text) and not is_diagram(text)


def _with_diagrams(rows: Sequence[list[str]]) -> list[int]:
    """Return the places of the columns that hold diagrams, by the best evidence that there is.

    The best is a cell that can be nothing but a diagram. Next comes a header such as "structure",
    then a diagram that is numbered from 0, and last any cell that can be read as a diagram.
    """
    places = range(max(map(len, rows), default=0))
    columns = [[row[place] for row in rows if place < len(row)] for place in places]
    titled = [place for place in places if _has_title(columns[place])]
    certainties = [list(map(certainty, column)) for column in columns]
    best = max(map(max, certainties), default=0)
    if best == 2 or (best and not titled):
        found = _with_most(best, certainties)
        if found[0] in titled or not _has_only_flat_lists(columns[found[0]]):
            return found
        return sorted({*found, *_rivals_of(columns[found[0]], columns)})
    if titled:
        return [place for place in titled if _has_diagram_below_title(columns[place])] or titled
    return [place for place in places if any(map(_may_be_diagram, columns[place]))]


def _has_title(column: list[str]) -> bool:
    """Return whether one of the first cells of a column is a name such as "structure"."""
    return any(is_words(cell) and TITLE.search(cell) for cell in column[:3])


def _has_diagram_below_title(column: list[str]) -> bool:
    """Return whether a column has a diagram, in any notation or in the one that its title names."""
    title = " ".join(column[:3])
    return any(is_diagram(cell, notation_under(title, cell)) for cell in column)


def _with_most(best: int, certainties: list[list[int]]) -> list[int]:
    """Return the column with the most cells of this certainty, and any with over half as many."""
    counts = [column.count(best) for column in certainties]
    return [place for place, count in enumerate(counts) if 2 * count > max(counts)]


def _has_only_flat_lists(column: list[str]) -> bool:
    """Return whether all the diagrams of a column are flat lists, such as ``[0, 1]``."""
    return all(NUMBERS.fullmatch(cell) for cell in column if certainty(cell))


def _rivals_of(lists: list[str], columns: list[list[str]]) -> list[int]:
    """Return the columns that may be the real data, if a column of flat lists only labels them.

    pandas writes its index as ``[0, 1, 2]``, which is also a growth string. Beside such an index,
    any brackets may be the data. Beside other lists, a column must seem to hold diagrams.
    """
    is_index = all(_counts_up(cell) for cell in lists if certainty(cell))
    is_rival = BRACKETED.search if is_index else _may_hold_diagrams
    return [place for place, column in enumerate(columns) if is_rival(";".join(column))]


def _counts_up(cell: str) -> bool:
    """Return whether the numbers of a flat list are 0, 1, 2 and so on."""
    diagram = read_one(0, cell).diagram
    return not diagram.arcs  # as a growth string, such a list gives each element its own block


def _may_hold_diagrams(text: str) -> bool:
    """Return whether a text has diagrams inside it, and not just statistics or arcs in brackets."""
    lists = _FLAT_LIST.findall(text)
    are_growth_strings = bool(lists) and all(is_diagram(found, "rgs") for found in lists)
    return are_growth_strings or bool(BRACKETED.search(_FLAT_LIST.sub("_", text)))


def _may_be_diagram(cell: str) -> bool:
    """Return whether a cell such as 13-24, which may be something else, is a diagram on 1..n."""
    return len(cell) > 2 and is_diagram(cell) and FROM_ZERO not in read_one(0, cell).doubt
