"""Read records of a ``>`` header, a sequence and structures, as RNA folding programs print them.

One rule sorts the lines of a record. Its sequence, gaps included, fixes the length n. A structure
is a word of n structure symbols, perhaps wrapped over lines. Any other line is commentary and is
skipped, unless it looks like a structure or a sequence: then it is damaged, and gets an error.

``words`` judges a line by its look, and this module adds what the lines around it show. ``lines``
hands over to this module where the first record begins.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import filterfalse, takewhile

from more_itertools import peekable

from lazyncp.diagrams.writing import from_dot_bracket
from lazyncp.files.entries import Entry, attempt, fault
from lazyncp.files.rna import words
from lazyncp.files.rna.words import IUPAC, NUCLEOTIDES, bases_in, is_sequence, structure_in
from lazyncp.files.source import Line, ahead
from lazyncp.notation import dotbracket
from lazyncp.support import limits

_SYMBOLS = re.compile(r"[-.,:_~()\[\]{}<>A-Za-z]+")
_DASHES = re.compile(r"[-_~]+")  # gaps in a sequence, but unpaired bases in a structure
_BLOCKS = re.compile(r"[(\[{]\s*[(\[{]\s*[0-9]+\s*[,)\]}].*[0-9]|[0-9 ,]+\|[0-9 ,|]+$")
_SQUARE_ENERGY = re.compile(r"\[\s*-?[0-9]+[.,][0-9]")
_LEADING_ENERGY = re.compile(r"-?[0-9]+\.[0-9]")
_ENERGY_AND_START = re.compile(r"[0-9]\)\s+[0-9]+(\s|$)")  # after a structure of part of a sequence
_MOST_AHEAD = 100  # lines
_FURTHER = "the line has a second structure, and only the first is read"
_AMBIGUOUS = "or one that is wrapped; give each record a header, and its whole sequence first"


def opens_record(text: str) -> bool:
    """Return whether a line is a header, or a sequence that needs none to be recognized."""
    # Most letters are IUPAC codes, so these are allowed only in a long word, mostly of capitals.
    is_long_word = len(text) >= 10 and " " not in text
    may_have_codes = is_long_word and sum(map(str.isupper, text)) > sum(map(str.islower, text))
    return text.startswith(">") or is_sequence(text, IUPAC if may_have_codes else NUCLEOTIDES)


def is_shape_heading(text: str, below: Iterable[str], n: int = 0) -> bool:
    """Return whether a line names the abstract shape of the record that begins below it.

    n is the length of the structures above the line, if there are any.
    """
    if not words.is_about_shape(text, n):
        return False
    return opens_record(next(filterfalse(words.UNDERLINE.fullmatch, below), ""))


def is_ensemble(text: str, above: str) -> bool:
    """Return whether a line has an energy in square brackets, and the one above in round ones.

    That is how RNAfold and RNAalifold mark the summary of all structures, below the best one.
    """
    own, other = dotbracket.ENERGY.search(text), dotbracket.ENERGY.search(above)
    return bool(own and other and _SQUARE_ENERGY.match(own[0]) and other[0][0] == "(")


def entries(source: Iterator[Line], above: str) -> Iterator[Entry]:
    """Yield the entries of lines that begin with a record. ``above`` is the line before them."""
    lines = peekable(line for line in source if not line.text.startswith(";"))
    has_structure = bool(_ENERGY_AND_START.search(above))  # RNALfold prints the sequence last
    while lines:
        yield from _Record(lines, has_structure).entries()
        has_structure = False


class _Record:
    """The state of reading one record. A structure is held back until it is sure to have ended."""

    def __init__(self, lines: "peekable[Line]", has_structure: bool) -> None:
        self._lines, self._first = lines, next(lines)
        self._has_header = self._first.text.startswith(">")
        self._n = 0 if self._has_header else len(bases_in(self._first.text))  # 0 while unknown
        self._width = self._n  # of the last line of the sequence
        self._held: list[Line] = []  # the lines of the structure that is held back
        self._symbols: Counter[str] = Counter()  # how often each symbol occurs in them
        self._has_structure = has_structure  # a structure has been yielded
        self._is_n_final = False  # a structure has been checked against n
        self._may_be_several = False  # the sequence does not prove that a structure is wrapped
        self._energy = ""  # that of the last structure

    def entries(self) -> Iterator[Entry]:
        """Yield the entries of this record, and leave the lines at the start of the next."""
        for line in self._lines:
            number, text, _ = line
            if self._continues_structure(text):
                yield from self._add(number, *dotbracket.without_energy(text))
            elif self._is_header(text):
                if not self._is_second_header():
                    self._lines.prepend(line)
                    break
            elif self._is_sequence(text):
                if self._is_n_final or (self._held and not self._has_header):
                    self._lines.prepend(line)
                    break
                self._width = len(bases_in(text))
                self._n += self._width
                self._may_be_several |= bool(self._held)  # bases and structure take turns
            elif _BLOCKS.match(text):
                yield from self._finish()
                yield fault(number, "a record takes dot-bracket notation, not blocks or pairs")
                self._has_structure = True
            elif self._awaits_structure() and (stray := words.stray_in_sequence(text)):
                yield fault(number, f"the sequence has {stray!r}, which is no base or gap")
            elif (found := structure_in(text, self._n)) and not self._is_shape_heading(text):
                yield from self._add(number, *found)
                if _LEADING_ENERGY.match(text):  # such a structure is not wrapped
                    yield from self._finish()
            else:
                yield from self._skip(line)
        yield from self._finish()
        if not self._has_structure:
            what = "a sequence but no structure" if self._n else "a header and nothing else"
            yield fault(self._first.number, f"this record has {what}")

    # What kind of line is this?

    def _continues_structure(self, text: str) -> bool:
        """Return whether an unfinished structure needs this line, whatever else it looks like."""
        if not (self._held and _SYMBOLS.fullmatch(symbols := dotbracket.without_energy(text)[0])):
            return False
        if not self._n:
            if re.match(">[A-Za-z]|>.* ", text) or is_sequence(text):
                return False
            return bool(structure_in(text, 0)) or not dotbracket.is_balanced(self._symbols)
        missing = self._n - self._symbols.total() - len(symbols)
        return missing == 0 or (missing > 0 and not (text[0] == ">" and is_sequence(self._below())))

    def _is_header(self, text: str) -> bool:
        """Return whether a line begins with ``>``, and is not a structure with that as a typo."""
        if not text.startswith(">"):
            return False
        found = self._n > 2 and structure_in(text[1:], self._n)
        return not (found and self._n - len(found[0]) in (0, 1) and not is_sequence(self._below()))

    def _is_second_header(self) -> bool:
        """Return whether the header just taken stands between this sequence and its structure."""
        if not (self._n and self._awaits_structure()) or opens_record(self._below()):
            return False
        return bool(structure_in(self._below(), self._n))

    def _is_sequence(self, text: str) -> bool:
        """Return whether a line is part of this record's sequence, or begins the next one's."""
        if not (bases := bases_in(text)):
            return False
        if _DASHES.fullmatch(bases):
            return self._may_sequence_go_on() and bases == text and self._are_gaps(text)
        return (
            self._are_nucleotides(text, bases)
            or self._continues_in_other_letters(text, bases)
            or self._begins_in_other_letters(text, bases)
        )

    def _may_sequence_go_on(self) -> bool:
        """Return whether more bases can follow. They cannot once a structure is complete."""
        is_closed = bool(self._held) and dotbracket.is_balanced(self._symbols)
        return not (self._has_structure or is_closed)

    def _are_nucleotides(self, text: str, bases: str) -> bool:
        """Return whether a line has the usual letters, and is no annotation such as ``NNNN``."""
        is_annotation = len(bases) == self._n and not re.search("[ACGUT]", bases.upper())
        return (is_sequence(text) or bases in {"A", "C", "G", "U", "T"}) and not is_annotation

    def _continues_in_other_letters(self, text: str, bases: str) -> bool:
        """Return whether a line of unusual letters, such as modified bases, adds to a sequence."""
        if not self._may_sequence_go_on():
            return False
        is_capitals = text.isupper() and len(bases) > 3
        return len(bases) == 1 or is_capitals or is_sequence(text, IUPAC)

    def _begins_in_other_letters(self, text: str, bases: str) -> bool:
        """Return whether a word is a new sequence, because a structure of its length follows."""
        if " " in text or text.istitle() or structure_in(text, self._n):
            return False
        below = structure_in(self._below(), len(bases))
        may_begin = not (self._n and self._awaits_structure())
        return bool(may_begin and below and len(below[0]) == len(bases))

    def _are_gaps(self, dashes: str) -> bool:
        """Return whether a line of dashes belongs to the sequence, and is no structure or rule."""
        if not len(dashes) == self._width == self._n:
            return not self._n or len(dashes) <= self._width
        # There are n dashes, so they may be the structure without pairs. They count as gaps only if
        # the lines below need a longer sequence.
        below = [line.text for line in self._lines[:_MOST_AHEAD] if line.text != dashes][:3]
        if below and (is_sequence(below[0]) or _DASHES.fullmatch(below[0])):
            return self._has_header  # without one, a sequence begins the next record
        match list(takewhile(bool, (structure_in(text, self._n) for text in below))):
            case [(first, _), *_] if len(first) >= 2 * self._n:
                return True
            case [(first, _), _, *_] if not dotbracket.is_complete(first):
                return len(first) == self._n
            case [(_, ""), (second, _)] if second == "." * self._n:  # both readings fit
                self._may_be_several = True
                return True
        return False

    def _is_shape_heading(self, text: str) -> bool:
        """Return whether a line below this record's structures is a heading of the next record."""
        below = (line.text for line in ahead(self._lines))
        return not self._awaits_structure() and is_shape_heading(text, below, self._n)

    def _is_underlined(self, text: str) -> bool:
        """Return whether the next line underlines this one, and is no structure without pairs."""
        below = self._below()
        is_title = self._has_structure and any(map(str.isalpha, text))
        fits = len(below) == len(text) or len(below) != self._n
        return is_title and fits and bool(words.UNDERLINE.fullmatch(below))

    def _is_structure_below(self) -> bool:
        """Return whether the next line has a structure of this record's whole sequence."""
        below = self._below()
        is_of_another = opens_record(below) or _ENERGY_AND_START.search(below)
        return not is_of_another and bool(structure_in(below, self._n))

    def _below(self) -> str:
        """Return the text of the next line, without consuming it."""
        return self._lines.peek(Line(0, "")).text

    def _awaits_structure(self) -> bool:
        """Return whether no structure has begun in this record."""
        return not (self._has_structure or self._held)

    # The structure that is held back.

    def _release(self) -> list[Line]:
        """Return the lines that are held back, and stop holding them."""
        held, self._held = self._held, []
        self._symbols.clear()
        return held

    def _add(self, number: int, symbols: str, energy: str) -> Iterator[Entry]:
        """Hold back a line of a structure, and yield the entries of the structures that end."""
        unspaced = "".join(symbols.split())
        size = self._symbols.total()
        limits.DIAGRAM.check(max(self._n, size))
        if len(unspaced) == self._n or size >= self._n > 0:
            yield from self._finish()
        self._held.append(Line(number, symbols))
        self._symbols.update(unspaced)
        if self._is_ensemble(symbols, energy):
            self._release()
        elif energy:
            has_further = words.has_further_structure(energy, len(unspaced))
            yield from (e.with_doubt(_FURTHER) if has_further else e for e in self._finish())
        self._energy = energy or self._energy

    def _is_ensemble(self, symbols: str, energy: str) -> bool:
        """Return whether a line is an ensemble string, which sums up all structures.

        Its energy shows that, if the structure above had one too. Otherwise its look must.
        """
        if self._energy:
            return is_ensemble(energy, self._energy)
        has_look = _SQUARE_ENERGY.match(energy) and re.search("[,|]", symbols)
        return bool(has_look) and self._has_structure

    def _skip(self, line: Line) -> Iterator[Entry]:
        """Pass over a line of commentary, and yield the entry of the structure that it ends."""
        is_lone_energy = dotbracket.ENERGY.fullmatch(line.text) and not self._held
        size = self._symbols.total()
        if self._has_structure and size == self._n and "energy of ensemble" in line.text:
            self._release()  # the line above was no structure, but their summary
        elif is_lone_energy and self._is_n_final:
            yield fault(line.number, "this line has an energy but no structure")
        elif is_lone_energy and self._has_structure:
            self._n = 0  # RNALfold ends with the sequence and its energy
        elif is_lone_energy and self._n and not self._is_structure_below():
            self._n, self._has_structure = 0, True  # and it does so if the sequence does not fold
            if re.search("[1-9]", line.text):
                yield fault(self._first.number, "this record has an energy but no structure")
        elif size >= self._n:
            yield from self._finish()
            if self._is_underlined(line.text):
                next(self._lines)

    def _finish(self) -> Iterator[Entry]:
        """Yield the entry of the structure that is held back, if there is one."""
        if not self._held:
            return
        start, size = self._held[0].number, self._symbols.total()
        texts = [line.text for line in self._release()]
        self._has_structure, self._is_n_final = True, self._n > 0
        # Without a sequence, only unequal lengths show that complete lines are one structure.
        may_be_several = self._may_be_several or (not self._n and len(set(map(len, texts))) == 1)
        if self._n and size != self._n and "&" not in texts[0]:
            sizes = f"{size} positions, but its sequence has {self._n}"
            yield fault(start, f"the structure has {sizes}")
        elif may_be_several and len(texts) > 1 and all(map(dotbracket.is_complete, texts)):
            yield fault(start, f"ambiguous: {len(texts)} structures, {_AMBIGUOUS}")
        else:
            yield attempt(start, from_dot_bracket, "\n".join(texts).replace("-", "_"))
