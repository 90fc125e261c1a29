"""Records of a header, a sequence and structures, as in Vienna and FASTA files.

Any part may be wrapped over several lines. The length of the sequence says where a structure ends.
"""

import re
from collections.abc import Iterator

from lazyncp.diagrams.writing import from_dot_bracket
from lazyncp.files.entries import Entry, attempt, fault
from lazyncp.files.source import Line
from lazyncp.notation import dotbracket
from lazyncp.support import limits

_NUMBERS = r"(\s+[-+]?[0-9.]*[0-9])*"  # RNAsubopt repeats the energy range after the sequence
_BASES = re.compile(rf"(?P<bases>[A-Za-z][-A-Za-z&+*\s]*?){_NUMBERS}")
SUMMARY = re.compile(r"frequency of|free energy of|minimum free energy|ensemble diversity|length =")
_SYMBOLS = re.compile(r"[-.,:_~()\[\]{}<>A-Za-z]+")


def is_sequence(text: str) -> bool:
    """Whether a line is one of nucleotides even with no header to announce it."""
    bases = _bases(text)
    return len(bases) > 1 and len(re.sub("[-ACGUTN&+]", "", bases.upper())) <= len(bases) // 10


def is_ensemble(text: str, before: str) -> bool:
    """RNAfold -p prints it with [an energy], just below the optimum with (an energy)."""
    return bool(re.search(r"\[\s*-?[0-9]+\.[0-9]+\]$", text) and re.search(r"\.[0-9]+\)$", before))


def _bases(text: str) -> str:
    match = _BASES.fullmatch(text)
    return "".join(match["bases"].split()) if match else ""


class Record:
    """One record, fed line by line. A structure is held back until it is sure to be complete."""

    def __init__(self, first: Line) -> None:
        self._line, self._has_header = first.number, first.text.startswith(">")
        self._bases = 0 if self._has_header else len(_bases(first.text))
        self._parts: list[str] = []
        self._start = self._size = self._found = 0
        self._in_turns, self._before = False, ""

    def takes(self, text: str) -> bool:
        """Whether the line belongs to this record."""
        if self._is_wrapped(text):
            return True
        if text.startswith(">"):
            return False
        if _bases(text) and not SUMMARY.match(text):
            return not self._found and (self._has_header or not self._parts)
        return True

    def feed(self, line: Line) -> Iterator[Entry]:
        number, text = line.number, line.text
        if SUMMARY.match(text) or text.startswith(";"):
            return
        if not self._is_wrapped(text) and (bases := _bases(text)):
            self._in_turns |= bool(self._parts)
            self._bases += len(bases)
            return
        symbols, energy = dotbracket.without_energy(text)
        if not (self._parts and self._size < (self._bases or limits.DIAGRAM.most)):
            yield from self._flush()
            self._start = number
        symbols = dotbracket.among_labels(symbols) or symbols
        self._parts.append(symbols)
        self._size += len("".join(symbols.split()))
        if is_ensemble(text, self._before):
            self._parts, self._size = [], 0
            yield fault(number, dotbracket.ENSEMBLE)
        elif energy:
            yield from self._flush()
        self._before = text

    def close(self) -> Iterator[Entry]:
        yield from self._flush()
        if not self._found:
            what = "a sequence but no structure" if self._bases else "a header and nothing else"
            yield fault(self._line, f"this record has {what}")

    def _is_wrapped(self, text: str) -> bool:
        """Whether the line goes on with a structure, though it might look like something else."""
        if not (self._parts and _SYMBOLS.fullmatch(text)):
            return False
        if self._bases:
            return self._size + len(text) <= self._bases
        return not (is_sequence(text) or re.match(">[A-Za-z]", text))

    def _flush(self) -> Iterator[Entry]:
        parts, size, self._parts, self._size = self._parts, self._size, [], 0
        if not parts:
            return
        self._found += 1
        entry = attempt(self._start, from_dot_bracket, "\n".join(parts).replace("-", "."))
        if self._bases and size != self._bases and "&" not in parts[0]:
            sizes = f"{size} positions, but its sequence has {self._bases}"
            yield fault(self._start, f"the structure has {sizes}")
        elif self._may_be_separate(parts):
            yield fault(
                self._start,
                f"ambiguous: {len(parts)} structures, or one that is wrapped; "
                "give each record a header, and its whole sequence first",
            )
        else:
            yield entry

    def _may_be_separate(self, parts: list[str]) -> bool:
        """Whether neither a sequence above them nor their lengths show that lines are wrapped."""
        unexplained = self._in_turns or (not self._bases and len(set(map(len, parts))) == 1)
        return unexplained and len(parts) > 1 and all(map(dotbracket.is_complete, parts))
