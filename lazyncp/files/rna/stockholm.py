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


class Alignment:
    """The rows of one alignment, each joined across its blocks."""

    def __init__(self, line: int) -> None:
        self.line = line
        # Both are keyed by the kind of row and its name.
        self._starts: dict[tuple[str, str], int] = {}
        self._rows: dict[tuple[str, str], list[str]] = defaultdict(list)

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
        self._starts.setdefault((kind, name), line.number)
        self._rows[kind, name] += symbols

    def entries(self) -> Iterator[Entry]:
        """Yield the consensus over all columns, or without one each sequence's own structure."""
        consensus, own = self._named("consensus"), self._named("structure")
        sequences = self._named("sequence")
        if consensus:
            line = self._starts["consensus", first(consensus)]
            yield attempt(line, _overlaid, list(consensus.values()), first(sequences.values(), ""))
        elif own:
            for name, symbols in own.items():
                line = self._starts["structure", name]
                yield attempt(line, _ungapped, symbols, sequences.get(name, ""))
        else:
            yield fault(
                self.line, "this alignment has no structure: no SS_cons line and no SS line"
            )

    def _named(self, wanted: str) -> dict[str, str]:
        """Return the whole rows of one kind, by name."""
        return {
            name: "".join(parts) for (kind, name), parts in self._rows.items() if kind == wanted
        }


def entries(fragments: Iterator[Line]) -> Iterator[Entry]:
    """Yield the entries of each alignment, or an error if it does not end."""
    alignment = None
    for line in lines_of(fragments):
        text = cleaned(line.text)
        if alignment and text.startswith("# STOCKHOLM"):
            yield _unfinished(alignment)
            alignment = None
        if text == "//":
            yield from alignment.entries() if alignment else ()
            alignment = None
        elif alignment or not text.startswith("#") or text.startswith(("#=", "# STOCKHOLM")):
            alignment = alignment or Alignment(line.number)
            alignment.feed(Line(line.number, text))
    if alignment:
        yield _unfinished(alignment)


def _unfinished(alignment: Alignment) -> Entry:
    return fault(alignment.line, "this alignment does not end with //, so it may be cut short")


def _overlaid(layers: list[str], sequence: str) -> Partition:
    """Return the pairs of all layers as one matching. Pseudoknots may have layers of their own."""
    columns, arcs = len(sequence or layers[0]), []
    for symbols in layers:
        if len(symbols) != columns:
            raise ValueError(
                f"the structure has {len(symbols)} columns, but the alignment {columns}"
            )
        if {"H", "E"} & set(symbols) and not {"h", "e", "<", "("} & set(symbols):
            raise ValueError(
                "this is the secondary structure of a protein, which has no base pairs"
            )
        arcs += read_pairs(symbols.translate(WUSS))[1]
    if len({end for arc in arcs for end in arc}) < 2 * len(arcs):
        raise ValueError("the consensus lines give a column two partners")
    return Partition.from_arcs(columns, arcs)


def _ungapped(symbols: str, sequence: str) -> Partition:
    """Return the structure on the bases of one sequence, without the pairs that end in a gap."""
    arcs = _overlaid([symbols], sequence).arcs
    kept = [
        column for column, base in enumerate(sequence or "N" * len(symbols), 1) if base not in _GAPS
    ]
    places = {column: place for place, column in enumerate(kept, 1)}
    return Partition.from_arcs(
        len(kept), [(places[i], places[j]) for i, j in arcs if i in places and j in places]
    )
