"""Read the diagram in one cell of a table, and check it against the rest of its row.

The header of the column may name the notation, and another cell may give the size of the diagram,
as a number n or as a sequence of bases. The readers of CSV files and of JSON objects call this
module, once ``columns`` has found the column.
"""

import re

from lazyncp.files.columns import NUMBERS, RGS_TITLE
from lazyncp.files.entries import Entry, fault
from lazyncp.files.rna.words import bases_in, is_sequence
from lazyncp.files.single import NAME_RGS, read_one

_PAIRS = re.compile(r"[\[({]\s*[\[(\]]")  # how a bare list of pairs begins
_MISSING = "NA", "NAN", "NAT"  # the marks of a missing value that are spelled with bases


def read_cell(line: int, row: list[str], place: int, header: list[str], is_chosen: bool) -> Entry:
    """Return the entry of the cell at this place, or an error if its row contradicts it.

    ``is_chosen`` says whether the user has named the column.
    """
    if not any(row[place : place + 1]):
        return fault(line, "the cell for the diagram is empty")
    titles = [title.lower() for title in header] + [""] * len(row)
    entry = _read_under_title(line, row[place], titles[place])
    if isinstance(entry.value, ValueError):
        return entry
    return (
        _against_n(entry, row[place], dict(zip(titles, row)).get("n", ""))
        or _against_sequences(entry, row, titles, is_chosen)
        or entry
    )


def _read_under_title(line: int, text: str, title: str) -> Entry:
    """Return the entry of a cell. Under a title such as "rgs", numbers are a growth string."""
    is_rgs = RGS_TITLE.search(title) and NUMBERS.fullmatch(text)
    entry = read_one(line, text, "rgs" if is_rgs else None)
    if isinstance(entry.value, ValueError):
        advised = str(entry.value).replace(NAME_RGS, "name its column rgs")
        return entry._replace(value=type(entry.value)(advised))
    return entry


def _against_n(entry: Entry, text: str, given: str) -> Entry | None:
    """Return an error if the cell may list only the pairs of a diagram of the given, larger n."""
    n = entry.diagram.n
    is_larger = given.isdecimal() and float(given) > n
    if is_larger and _may_be_pairs(entry) and _PAIRS.match(text):
        return fault(entry.line, f"n is {given}, but the list of pairs has only {n} elements")
    return None


def _against_sequences(
    entry: Entry, row: list[str], titles: list[str], is_chosen: bool
) -> Entry | None:
    """Return the entry with an error or a warning if a sequence in the row has another length.

    A cell that is not titled as a sequence may be a name, such as "cat". So it counts only if it
    is long, and beside a list of pairs. If the user has chosen the column, it gives only a warning.
    """
    n, lengths = entry.diagram.n, _sequence_lengths(row)
    if n in lengths.values():
        return None
    for place, length in lengths.items():
        doubt = f"it has {n} vertices and the sequence {length}, so it may be a list of pairs"
        if titles[place] in ("seq", "sequence"):
            damage = f"the structure has {n} positions, but its sequence has {length}"
            return fault(entry.line, damage if entry.is_structure else doubt)
        if length > max(n, 4) and _may_be_pairs(entry):
            return entry._replace(doubt=doubt) if is_chosen else fault(entry.line, doubt)
    return None


def _sequence_lengths(row: list[str]) -> dict[int, int]:
    """Return the length of each cell that looks like a sequence of bases, by its place."""
    return {
        place: len(bases_in(cell))
        for place, cell in enumerate(row)
        if cell.upper() not in _MISSING and is_sequence(cell)
    }


def _may_be_pairs(entry: Entry) -> bool:
    """Return whether the blocks of an entry may be meant as a list of pairs."""
    return not entry.is_structure and 2 * len(entry.diagram.arcs) == entry.diagram.n
