"""Read the diagram in one cell of a table, and check it against the rest of its row.

The header of the column may name the notation, and another cell may give the size of the diagram,
as a number n or as a sequence of bases. The readers of CSV files and of JSON objects call this
module, once ``columns`` has found the column.
"""

import re

from lazyncp.diagrams.partition import Partition
from lazyncp.files.columns import NUMBERS, notation_under
from lazyncp.files.entries import Entry, fault
from lazyncp.files.rna.words import bases_in, is_sequence
from lazyncp.files.single import NAME_RGS, read_one
from lazyncp.notation.tokens import with_integers

_NESTED = re.compile(r"[\[({]\s*[\[(\]]")  # how a list of pairs begins, unlike {{1, 2}} or 12|34
_BLOCKS_TITLE = re.compile(r"partition|block")
_PAIRS_TITLE = re.compile(r"(arc|pair|edge|chord)s?(?![a-z])")
_MISSING = "NA", "NAN", "NAT"  # the marks of a missing value that are spelled with bases


def read_cell(line: int, row: list[str], place: int, header: list[str], is_chosen: bool) -> Entry:
    """Return the entry of the cell at this place, or an error if its row contradicts it.

    ``is_chosen`` says whether the user has named the column.
    """
    if not any(row[place : place + 1]):
        return fault(line, "the cell for the diagram is empty")
    titles = [title.lower() for title in header] + [""] * len(row)
    entry = _read_under_title(line, row[place], titles[place])

    def checked(reading: Entry) -> Entry:
        if isinstance(reading.value, ValueError):
            return reading
        given_n = with_integers(dict(zip(titles, row)).get("n", ""))
        return (
            _against_n(reading, row[place], titles[place], given_n)
            or _against_sequences(reading, row[place], row, titles, is_chosen)
            or reading
        )

    if entry.as_block is None:
        return checked(entry)
    as_block = checked(entry.as_block)._replace(style=entry.as_block.style)
    return checked(entry)._replace(as_block=as_block)


def _read_under_title(line: int, text: str, title: str) -> Entry:
    """Return the entry of a cell. Under a title such as "rgs", numbers are a growth string."""
    entry = read_one(line, text, notation_under(title, text))
    if isinstance(entry.value, ValueError):
        advised = str(entry.value).replace(NAME_RGS, "name its column rgs")
        return entry._replace(value=type(entry.value)(advised))
    return entry


def _against_n(entry: Entry, text: str, title: str, given: str) -> Entry | None:
    """Return an error if the cell may list only the pairs of a diagram with the given, larger n.

    A column n may also be a frequency. So it contradicts nothing but a list of pairs, and not even
    that if the title of the list says that it holds blocks.
    """
    n = entry.diagram.n
    is_larger = given.isdecimal() and float(given) > n
    if is_larger and _NESTED.match(text) and _may_be_pairs(entry, text) and not _says_blocks(title):
        cause = f"n is {given}, but the list of pairs has only {n} elements"
        return fault(entry.line, f"{cause}; if these are all its blocks, name its column partition")
    return None


def _says_blocks(title: str) -> bool:
    """Return whether a title announces blocks, as "partition" does but not "partition_arcs"."""
    return bool(_BLOCKS_TITLE.search(title)) and not _PAIRS_TITLE.search(title)


def _against_sequences(
    entry: Entry, text: str, row: list[str], titles: list[str], is_chosen: bool
) -> Entry | None:
    """Return the entry with an error or a warning if a sequence in the row has another length.

    A cell that is not titled as a sequence may be a name, such as "cat". So it counts only if it
    is long, and beside a list of pairs. If the user has chosen the column, it gives only a warning.
    """
    n, lengths = entry.diagram.n, _sequence_lengths(row)
    if n in lengths.values():
        return None
    may_be_pairs = _may_be_pairs(entry, text)
    for place, length in lengths.items():
        doubt = f"it has {n} vertices and the sequence {length}, so it may be a list of pairs"
        if titles[place] in ("seq", "sequence"):
            kind = "structure" if entry.is_structure else "diagram"
            damage = f"the {kind} has {n} positions, but its sequence has {length}"
            return fault(entry.line, doubt if may_be_pairs else damage)
        if may_be_pairs and length > max(n, 4):
            return entry._replace(doubt=doubt) if is_chosen else fault(entry.line, doubt)
    return None


def _sequence_lengths(row: list[str]) -> dict[int, int]:
    """Return the length of each cell that looks like a sequence of bases, by its place."""
    return {
        place: len(bases_in(cell))
        for place, cell in enumerate(row)
        if cell.upper() not in _MISSING and is_sequence(cell)
    }


def _may_be_pairs(entry: Entry, text: str) -> bool:
    """Return whether a cell lists blocks of two, and so may have left out the unpaired vertices.

    A structure, a growth string and a braid cannot leave them out, because they show their own n.
    """
    if entry.is_structure or NUMBERS.fullmatch(text) or not isinstance(entry.value, Partition):
        return False
    return all(len(block) == 2 for block in entry.value)
