"""Recognize the header 0, 1, 2, … that pandas writes above columns without names.

That line is also a growth string, so the row below it must show which is meant. ``0,1`` is a header
above ``13|2,7``, but a partition above ``0,0``. By default pandas also writes an *index*: a first
column of row numbers, above which the header has an empty cell.

``formats`` and ``heads`` call this module for tables, and ``lines`` for all other files.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from more_itertools import first

from lazyncp.files.columns import BRACKETED, is_heading
from lazyncp.files.rows import cells_of, rejoined
from lazyncp.files.single import is_diagram
from lazyncp.files.source import Line, uncommented

SAVED_WITH_MORE = (
    "this is a header of column numbers, so the rows below it have an index or other cells beside "
    "the diagrams; save the diagrams alone, with header=False, index=False"
)
MAY_BE_HEADER = "this is read as a partition, but it may be a header of column numbers"

_SHORT = re.compile(r".|0\W*[01]")
"""Cells that prove no header. One digit may be a label, and a listing by n begins 0, 00, 01."""

_GROWTH_STRING = re.compile(r"0[0-9,;\t]{2,}")


class Numbering(NamedTuple):
    """The cells of a row of column numbers, and those of the row below it."""

    cells: Sequence[str]
    below: Sequence[str]
    delimiter: str

    @property
    def has_index(self) -> bool:
        """Whether the first cell is empty, and the one below it is not."""
        return not self.cells[0] and bool(self.below[0])

    @property
    def is_header(self) -> bool:
        """Whether an index, or a diagram in a cell of its own, shows that the row is a header."""
        if self.has_index:
            return True
        return not self._may_be_listing and any(map(_holds_diagram, self.below))

    @property
    def is_above_growth_string(self) -> bool:
        """Whether the row below is a growth string without spaces. lazyncp's own have spaces."""
        return bool(_GROWTH_STRING.fullmatch(self.delimiter.join(self.below)))

    @property
    def _may_be_listing(self) -> bool:
        """Whether the row below may be one diagram in the same notation as the numbers above it."""
        if len(self.below) == 1:
            return self.below[0].startswith("0")
        return are_labels(self.below)

    @property
    def is_table(self) -> bool:
        """Whether the row is a header of several cells, which no spaces separate."""
        return self.is_header and len(self.cells) > 1 and self.delimiter != " "


def in_cells(cells: Sequence[str], below: Sequence[str], delimiter: str) -> Numbering | None:
    """Return the numbering if the cells are 0, 1, 2, … among any names, above a row as wide."""
    fits = len(cells) == len(below) and counts_up(cells)
    return Numbering(cells, below, delimiter) if fits else None


def in_line(text: str, lines_below: Iterable[Line]) -> Numbering | None:
    """Return the numbering that a line holds, with whichever delimiter it has, or None."""
    if not counts_up(re.split(r'[\s,;"]+', text)):  # so that no other line waits for the next one
        return None
    below = first((line.text for line in lines_below if uncommented(line.text)), "")
    if " " in text.rstrip() and not re.search("[\t;,]", text):
        return _between_spaces(text, below)
    delimiter = first((mark for mark in ";," if mark in text), "\t")
    return in_cells(_cut(text, delimiter), _cut(below, delimiter), delimiter)


def counts_up(cells: Iterable[str]) -> bool:
    """Return whether the cells that are neither empty nor names are 0, 1, 2 and so on."""
    numbers = [cell for cell in cells if cell and not is_heading(cell)]
    return bool(numbers) and all(cell == str(place) for place, cell in enumerate(numbers))


def are_labels(cells: Sequence[str]) -> bool:
    """Return whether the cells are the numbers of one growth string."""
    return all(map(str.isdecimal, cells)) and is_diagram(" ".join(cells), "rgs")


def _holds_diagram(cell: str) -> bool:
    """Return whether a cell is a diagram that is not very short, or the start of a long one."""
    return not _SHORT.fullmatch(cell) and (bool(BRACKETED.search(cell)) or is_diagram(cell))


def _between_spaces(text: str, below: str) -> Numbering | None:
    """Return the numbering of a line with spaces. With a name, such a line is a mere title."""
    cells, row = text.split(), list(filter(None, _cut(below, " ")))
    if not all(map(str.isdecimal, cells)):
        return None
    has_index = len(cells) < len(row) and text.startswith(" ") and not below.startswith(" ")
    return in_cells(["", *cells] if has_index else cells, row, " ")


def _cut(text: str, delimiter: str) -> list[str]:
    return rejoined(cells_of(text, delimiter), delimiter)
