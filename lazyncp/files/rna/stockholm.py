"""Read Stockholm alignments, whose structures are in WUSS notation.

An alignment may come in several blocks of columns, so its rows are collected until the closing
``//``. It gives its consensus structure, or else the structure of each sequence. ``formats``
chooses this reader.
"""

from collections import defaultdict
from collections.abc import Iterator

from more_itertools import first

from lazyncp.diagrams.partition import Partition
from lazyncp.files.entries import Entry, attempt, fault
from lazyncp.files.source import Line, lines_of
from lazyncp.notation.dotbracket import WUSS, read_pairs
from lazyncp.notation.tokens import cleaned

_GAPS = ".-_~"
_UNFINISHED = "this alignment does not end with //, so it may be cut short"


class Alignment:
    """The rows of one alignment, each joined across its blocks."""

    def __init__(self, line: int) -> None:
        self.line = line
        # For each kind of row, and each name: the number of its first line, and its parts.
        self._rows: dict[str, dict[str, tuple[int, list[str]]]] = defaultdict(dict)

    def feed(self, line: Line) -> None:
        """Add a line to its row, if it is a sequence, a structure or a consensus structure."""
        match line.text.split():
            case ["#=GC", name, *symbols] if name.startswith("SS_cons"):
                kind = "consensus"
            case ["#=GR", name, "SS", *symbols]:
                kind = "structure"
            case [name, *symbols] if not name.startswith("#"):
                kind = "sequence"
            case _:
                return
        self._rows[kind].setdefault(name, (line.number, []))[1].extend(symbols)

    def entries(self) -> Iterator[Entry]:
        """Yield the consensus over all columns, or without one each sequence's own structure."""
        sequences = {name: "".join(parts) for name, (_, parts) in self._rows["sequence"].items()}
        if consensus := list(self._rows["consensus"].values()):
            layers = ["".join(parts) for _, parts in consensus]
            yield attempt(consensus[0][0], _overlaid, layers, first(sequences.values(), ""))
        elif own := self._rows["structure"]:
            for name, (line, parts) in own.items():
                yield attempt(line, _ungapped, "".join(parts), sequences.get(name, ""))
        else:
            yield fault(self.line, "this alignment has no structure: no line SS_cons and no SS")


def entries(fragments: Iterator[Line]) -> Iterator[Entry]:
    """Yield the entries of each alignment, or an error if it does not end."""
    alignment = None
    for line in lines_of(fragments):
        text = cleaned(line.text)
        if alignment and text.startswith("# STOCKHOLM"):
            yield fault(alignment.line, _UNFINISHED)
            alignment = None
        if text == "//":
            yield from alignment.entries() if alignment else ()
            alignment = None
        elif alignment or not text.startswith("#") or text.startswith(("#=", "# STOCKHOLM")):
            alignment = alignment or Alignment(line.number)
            alignment.feed(Line(line.number, text))
    if alignment:
        yield fault(alignment.line, _UNFINISHED)


def _overlaid(layers: list[str], sequence: str) -> Partition:
    """Return the pairs of all layers as one matching. Pseudoknots may have layers of their own."""
    columns, arcs = len(sequence or layers[0]), []
    for symbols in layers:
        if len(symbols) != columns:
            sizes = f"{len(symbols)} columns, but the alignment {columns}"
            raise ValueError(f"the structure has {sizes}")
        if {"H", "E"} & set(symbols) and not {"h", "e", "<", "("} & set(symbols):
            raise ValueError("this is the structure of a protein, which has no base pairs")
        arcs += read_pairs(symbols.translate(WUSS))[1]
    if len({end for arc in arcs for end in arc}) < 2 * len(arcs):
        raise ValueError("the consensus lines give a column two partners")
    return Partition.from_arcs(columns, arcs)


def _ungapped(symbols: str, sequence: str) -> Partition:
    """Return the structure on the bases of one sequence, without the pairs that end in a gap."""
    arcs, bases = _overlaid([symbols], sequence).arcs, sequence or "N" * len(symbols)
    kept = [column for column, base in enumerate(bases, 1) if base not in _GAPS]
    places = {column: place for place, column in enumerate(kept, 1)}
    arcs_kept = [(places[i], places[j]) for i, j in arcs if i in places and j in places]
    return Partition.from_arcs(len(kept), arcs_kept)
