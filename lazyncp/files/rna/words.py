"""Tell whether a line of an RNA file holds a sequence, a structure, or neither.

A structure here is any word that resembles one, even if it is damaged or too short, because the
caller must report those. In doubt a word counts as a structure: a needless message does less harm
than a structure that is skipped. ``vienna`` calls this module for each line of a record.
"""

import re
from itertools import pairwise

from lazyncp.notation import dotbracket

NUCLEOTIDES = "ACGUTN"
IUPAC = NUCLEOTIDES + "RYSWKMBDHVX"
UNDERLINE = re.compile(r"[-=]{2}[-=\s]*")

_NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]+)?(e[-+]?[0-9]+)?")
_SEQUENCE = re.compile(
    r"(?:[0-9]+\s+)?(?P<bases>[-_~.A-Za-z][-_~.&+*A-Za-z\s]*)(?<=\S)(?:\s+[-+]?[0-9.]*[0-9])*"
)
_MARK = re.compile(r"[-.,:_~|&+()\[\]{}<>]")  # the symbols of a structure that are no letters
_RULE = re.compile(r"[-_~+|]+")  # a line drawn across the page
_STUB = re.compile(  # what is left of a structure that is cut short
    r"""((?=...)A+)? [-,:_]* [.(\[{<] [-,:_.(\[{<A-Z]*  # its start, but not the initial "A."
      | [-,:_.()\[\]{}<>]* [.)\]}]                     # its end
      | [-,:_]{2,}                                     # unpaired bases in WUSS
    """,
    re.VERBOSE,
)
_SHAPE = re.compile(r"[_()\[\]{}<>]+")  # an abstract shape, such as [[][]], has no dots


def bases_in(text: str) -> str:
    """Return the letters and gaps of a line, or "" if the line cannot be a sequence.

    Numbers may stand before and after them, but nothing else may.

    >>> bases_in("1  GC-UU UGC  7"), bases_in("GC.UUUGC"), bases_in("AA....aa")
    ('GC-UUUGC', 'GC.UUUGC', '')
    """
    parts = match["bases"].split() if (match := _SEQUENCE.fullmatch(text)) else []
    for part in parts:
        # With dots, the word may be a structure such as AB..ba. A structure takes its letters from
        # the start of the alphabet, and each capital pairs with a small letter.
        if "." in part:
            letters = set(filter(str.isalpha, part.upper()))
            unpaired = sum(abs(part.count(c) - part.count(c.lower())) for c in letters)
            if len(letters) < 2 or "B" in letters or unpaired <= 2:
                return ""
    return "".join(parts)


def is_sequence(text: str, alphabet: str = NUCLEOTIDES) -> bool:
    """Return whether a line is a sequence, of which nine tenths are gaps or in the alphabet."""
    bases = bases_in(text).upper()
    strange = re.sub(f"[-_~.&+{alphabet}]", "", bases)
    return len(bases) > 1 and bool(bases.strip("-_~")) and len(strange) <= len(bases) // 10


def stray_in_sequence(text: str) -> str:
    """Return the first symbol that keeps a line of nucleotides from being a sequence, else "".

    >>> stray_in_sequence("1 GCU?UGC 7"), stray_in_sequence("Count: 7"), stray_in_sequence("(AA.)")
    ('?', '', '')
    """
    words = _words(text)
    letters = [re.sub("[^A-Za-z]", "", word) for word in words]
    if not all(map(is_sequence, letters)) or text.istitle() or structure_in(text, 0):
        return ""
    strays: list[str] = re.findall("[^-_~.A-Za-z]", "".join(words))
    return strays[0] if strays and sum(map(len, letters)) > max(2, len(strays)) else ""


def is_prose(text: str) -> bool:
    """Return whether a line has words, and no attempt at a diagram."""
    has_diagram = re.search(r"[(\[{]{2}|[0-9]\|", text) or structure_in(text, 0)
    return bool(re.search("[A-Za-z]", text)) and not has_diagram


def is_about_shape(text: str, n: int) -> bool:
    """Return whether a line has words and an abstract shape, but nothing else like a structure.

    Unless the line says "shape", the shape must begin with ``[``, and not have the length n.

    >>> is_about_shape("1)  Shape: [{]<}>  Score: -3.10", 6), is_about_shape("knot [{]<}>", 6)
    (True, False)
    """
    shapes = filter(_is_shape, re.split(r"[\s,;:=]+", text))
    if "shape" not in text.lower():
        shapes = filter(lambda shape: len(shape) != n and shape.lstrip("_")[:1] == "[", shapes)
    return any(is_prose(text.replace(shape, " ")) for shape in shapes)


def has_further_structure(remarks: str, n: int) -> bool:
    """Return whether the numbers and remarks after a structure of length n hold another one.

    >>> has_further_structure("-1.20 0 (.....)", 7), has_further_structure("-1.20 [] etc. ...", 7)
    (True, False)
    """
    return any(
        len(word) == n or (len(word) > 3 and "." in word and dotbracket.is_complete(word))
        for word in _resembling_words(re.sub(r'[,;"]', " ", remarks), n)
        if re.search("[.(<]", word)
    )


def structure_in(text: str, n: int) -> tuple[str, str] | None:
    """Return the structure in a line and the numbers after it, or None if the line is commentary.

    n is the length that a structure should have, or 0 if it is unknown. Labels, a title and an
    abstract shape are left out.

    >>> structure_in("-1.40  ((...))  []  a hairpin", 7), structure_in("((.x (-1.40)", 7)
    (('((...))', ''), ('((.x', '(-1.40)'))
    >>> structure_in('H1 3..5 "UUU" (2,6) C:G', 7) is None
    True
    """
    if not (found := _resembling_words(text, n)):
        return None
    head, numbers = dotbracket.without_energy(text[text.find(found[0]) :])
    is_usual_line = head == found[0] and len(head) == n and text.startswith(head)
    if is_usual_line:  # it has the whole structure, and after that only numbers
        return head, numbers
    if spaced := _structure_with_spaces(text, n):
        return spaced, numbers
    # Further words that may be structures are kept, so that the caller reports the line.
    first, *others = head.split() or found
    if len(first) == n:
        others = _further_structures(others, found, n)
    else:
        others = _further_parts(others, found)
    return " ".join([first, *others]), numbers


def _structure_with_spaces(text: str, n: int) -> str:
    """Return the structure of a line, with any spaces inside it, if it has n symbols, else "".

    If n is unknown, a structure of any length is returned, but only if spaces do divide it.
    """
    spaced = dotbracket.among_labels(dotbracket.without_energy(text)[0]) or ""
    fits = len(spaced.replace(" ", "")) == n if n else " " in spaced
    return spaced if fits else ""


def _further_structures(words: list[str], resembling: list[str], n: int) -> list[str]:
    """Return those words after a structure of full length that may be a second structure.

    An abstract shape is none, and neither is a short word within a title, as in "(E. coli)".
    """
    no_titles = [w for w in words if w in resembling and (len(w) > 3 or w == words[0])]
    return [w for w in no_titles if len(w) == n or not _is_shape(w)]


def _further_parts(words: list[str], resembling: list[str]) -> list[str]:
    """Return those words after a structure of another length that may be the rest of it."""
    return [w for w in words if w in resembling or not _MARK.sub("", w)]


def _resembling_words(text: str, n: int) -> list[str]:
    """Return the words of a line that may be meant as a structure, or as parts of one."""
    words = _words(text)
    if len(words) == 1:
        return words if _resembles_alone(words[0], n, has_numbers=words[0] != text) else []
    found = [w for w in words if _resembles_among_others(w, n, w in (words[0], words[-1]))]
    split = (list(two) for two in pairwise(words) if _is_one_typo_away(" ".join(two), n))
    return found or next(split, [])  # the typo may be a space


def _words(text: str) -> list[str]:
    """Return the words of a line, without energies and other numbers."""
    return [w for w in dotbracket.ENERGY.sub(" ", text).split() if not _NUMBER.fullmatch(w)]


def _resembles_alone(word: str, n: int, has_numbers: bool) -> bool:
    """Return whether the only word of a line, apart from numbers, may be meant as a structure."""
    if _RULE.fullmatch(word):
        return has_numbers or not n or len(word) < 3 or abs(len(word) - n) <= 1
    marks = len(_MARK.findall(word))
    if marks > 1 or re.search(r"[.()\[\]{}<>]|^[-,:_]", word):
        return marks >= _count_foreign(word)
    return 2 * _count_paired(word) > len(word)


def _resembles_among_others(word: str, n: int, is_first_or_last: bool) -> bool:
    """Return whether a word may be meant as a structure, unlike ``(MFE):``, ``1..5`` or ``->``."""
    marks = len(_MARK.findall(word))
    if _is_one_typo_away(word, n):
        return True
    if _RULE.fullmatch(word) or (_is_shape(word) and not set("(<") & set(word)):
        return False
    if is_first_or_last and _STUB.fullmatch(word):
        return True
    is_all_symbols = marks + _count_paired(word) == len(word)
    return marks > max(3, 2 * _count_foreign(word)) or (
        is_all_symbols and marks > 1 and len(word) > 3
    )


def _is_one_typo_away(word: str, n: int) -> bool:
    """Return whether a word has about n characters, of which all but one fit a structure."""
    if len(word) <= 2 or abs(len(word) - n) > 1:
        return False
    marks = len(_MARK.findall(word))
    return marks > 0 and marks + _count_paired(word) + word.count(" ") >= len(word) - 1


def _count_paired(word: str) -> int:
    """Return how many letters of a word also occur in it in their other case."""
    return sum(word.count(c) for c in set(word) if c.isalpha() and c.swapcase() in word)


def _count_foreign(word: str) -> int:
    """Return how many characters of a word do not fit a structure, such as digits and prose."""
    # Capitals may open pairs, and a run of one small letter may close those of the line above.
    rest = re.sub(r"[A-Z]|([a-z])\1\1+", "", _MARK.sub("", word))
    return sum(rest.count(c) for c in set(rest) if not (c.islower() and c.upper() in word))


def _is_shape(word: str) -> bool:
    """Return whether a word is an abstract shape: matching brackets without dots."""
    return bool(_SHAPE.fullmatch(word)) and dotbracket.is_complete(word)
