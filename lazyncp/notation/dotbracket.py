"""Read and write the dot-bracket notation of RNA tools, for partial matchings.

A dot is an unpaired position. The two ends of a pair are matching brackets, or the two cases of a
letter, and pairs that cross need different kinds. ``to_dot_bracket`` and ``from_dot_bracket`` call
this module. The file readers also use it to tell a structure from the labels and energies near it.
"""

import re
from collections import Counter
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase
from typing import Literal

from more_itertools import strip

from lazyncp.notation.levels import first_noncrossing, largest_noncrossing, levels
from lazyncp.notation.tokens import cleaned
from lazyncp.support import limits
from lazyncp.support.digits import brief

Style = Literal["first", "largest", "wuss"]

_BRACKETS = list(zip("([{<", ")]}>"))
_MAY_BE_CONSTRAINT = "; an x may belong to a folding constraint, which is not a structure"
_LETTERS = list(zip(ascii_uppercase, ascii_lowercase))

WUSS = str.maketrans(dict.fromkeys(",:_-~", "."))
"""Turns the symbols of WUSS notation for its several kinds of unpaired base into dots."""

TWO_STRANDS = "this is a structure of two strands, and a diagram has only one line of vertices"
ENSEMBLE = "this is an ensemble string, which sums up many structures and is not one itself"

ENERGY = re.compile(r"[(\[{]\s*[-+]?[0-9]+[.,][0-9][^)\]}]*[)\]}]")
_AFTERWARDS = re.compile(rf"{ENERGY.pattern}|(?<=\s)[-+]?[0-9]")
_SYMBOLS = re.compile(r"[-.,:_~|&+()\[\]{}<>A-Za-z]+")
_SEPARATOR = re.compile(r"[-,]+|:")  # as a word beside a structure, this is no part of it
_MOST_LABELS = 3


def write_pairs(matching: Sequence[Sequence[int]], style: Style) -> str:
    """Return the dot-bracket string of blocks of one or two, given by least element."""
    for block in matching:
        if len(block) > 2:
            raise ValueError(f"dot-bracket needs blocks of one or two, not {brief(block)}")
    pairs = [(block[0], block[1]) for block in matching if len(block) == 2]
    kinds = _BRACKETS[3:] + _LETTERS if style == "wuss" else _BRACKETS + _LETTERS
    choose = first_noncrossing if style == "first" else largest_noncrossing
    symbols = ["."] * sum(map(len, matching))
    for number, level in enumerate(levels(pairs, choose)):
        if number == len(kinds):
            raise ValueError(
                f"the pair {min(level)} crosses all {len(kinds)} kinds of bracket "
                f"that the style {style!r} has"
            )
        for i, j in level:
            symbols[i - 1], symbols[j - 1] = kinds[number]
    return "".join(symbols)


def read_pairs(text: str) -> tuple[int, list[tuple[int, int]]]:
    """Return the number of positions of a dot-bracket string, and its pairs, counted from 1."""
    text, _ = without_energy(cleaned(text))
    columns = re.split(r"(?<=\S)[^\S\r\n]+(?=\S)", text)
    if len(columns) > 1 and all(map(is_complete, columns)):
        raise ValueError(
            f"ambiguous: {len(columns)} structures side by side, or one with white space in it; "
            "give each its own line, or remove the space"
        )
    return _pairs("".join(text.split()))


def is_complete(text: str) -> bool:
    """Return whether the text is a valid structure by itself, with every bracket matched."""
    try:
        _pairs("".join(text.split()))
    except ValueError:
        return False
    return True


def is_balanced(symbols: Counter[str]) -> bool:
    """Return whether each kind of bracket is closed as often as it is opened."""
    return all(symbols[opener] == symbols[closer] for opener, closer in _BRACKETS + _LETTERS)


def without_energy(text: str) -> tuple[str, str]:
    """Return the text before the first energy or other number, and the rest.

    >>> without_energy("(...) ( -1.20) 3")
    ('(...)', '( -1.20) 3')
    """
    cut = match.start() if (match := _AFTERWARDS.search(text)) else len(text)
    if "\n" in text[cut:]:  # more than an energy follows
        cut = len(text)
    return text[:cut].strip(), text[cut:]


def among_labels(text: str) -> str | None:
    """Return the structure in a line that may also hold labels and numbers, or None.

    Spaces may divide a structure into several words. Only the words before its first part and after
    its last are left out. A stray word between its parts stays, so that parsing reports it.

    >>> among_labels("Aa ((..)) -1.2"), among_labels("((A. .))a")
    ('((..))', '((A. .))a')
    """
    words = ENERGY.sub(" ", text).split()
    if not any(map(_is_likely_structure, words)):
        return None
    likely = [w for w in words if _is_likely_structure(w) or re.fullmatch(r"[\[\]{}>]+", w)]
    if words.index(likely[0]) > _MOST_LABELS or (words[1:] and likely == ["."]):
        return None
    symbolic = list(strip(filter(_SYMBOLS.fullmatch, words), _SEPARATOR.fullmatch))
    is_spaced = is_complete("".join(symbolic)) and not all(map(is_complete, symbolic))
    kept = symbolic if is_spaced else likely
    inside = words[words.index(kept[0]) : len(words) - words[::-1].index(kept[-1])]
    # After a space, a stray number would pass for an energy, and be cut off with all that follows.
    return re.sub(" (?=[-+]?[0-9])", "", " ".join(inside))


def _is_likely_structure(word: str) -> bool:
    """Return whether a word has a dot or a bracket, and is complete or has few letters."""
    if not (_SYMBOLS.fullmatch(word) and re.search("[.()<]", word)):
        return False
    return 2 * sum(map(str.isalpha, word)) < len(word) or is_complete(word)


def _pairs(symbols: str) -> tuple[int, list[tuple[int, int]]]:
    """Return the length and the pairs of a string that holds nothing but structure symbols."""
    limits.DIAGRAM.check(len(symbols))
    _check_one_strand(symbols)
    if _is_wuss(symbols):
        symbols = symbols.translate(WUSS)
    elif "," in symbols or "|" in symbols:
        raise ValueError(ENSEMBLE)
    return len(symbols), _matched(symbols, _BRACKETS + _letters_as_used(symbols))


def _check_one_strand(symbols: str) -> None:
    """Raise ``ValueError`` if a symbol marks the break between two strands."""
    if "+" in symbols:
        raise ValueError(f"{TWO_STRANDS}; or else + marks a G-quadruplex")
    if "&" in symbols:
        raise ValueError(TWO_STRANDS)


def _is_wuss(symbols: str) -> bool:
    """Return whether a string is in WUSS notation, which has several symbols for unpaired bases.

    A comma does not show that, because ensemble strings have commas too. A dash shows it beside a
    comma, or in a string without dots. Among dots, a dash is more likely a typo.
    """
    if re.search("[:_~<]", symbols):
        return True
    has_dash_among_others = "-" in symbols and bool(symbols.strip("-"))
    return has_dash_among_others and ("," in symbols or "." not in symbols)


def _letters_as_used(symbols: str) -> list[tuple[str, str]]:
    """Return the opening and the closing case of each letter. The case that occurs first opens."""
    return [
        (small, capital) if 0 <= symbols.find(small) < symbols.find(capital) else (capital, small)
        for capital, small in _LETTERS
    ]


def _matched(symbols: str, kinds: list[tuple[str, str]]) -> list[tuple[int, int]]:
    """Return the positions of each opening symbol and of the symbol that closes it."""
    unclosed: dict[str, list[int]] = {opener: [] for opener, _ in kinds}
    partners = {closer: unclosed[opener] for opener, closer in kinds}  # the same lists, by closer
    arcs = []
    for position, symbol in enumerate(symbols, 1):
        if symbol in unclosed:
            unclosed[symbol].append(position)
        elif partners.get(symbol):
            arcs.append((partners[symbol].pop(), position))
        elif symbol != ".":
            fault = "closes nothing" if symbol in partners else "is no dot or bracket"
            cause = _MAY_BE_CONSTRAINT if symbol == "x" else ""
            raise ValueError(f"{symbol!r} at position {position} {fault}{cause}")
    for opener, positions in unclosed.items():
        if positions:
            raise ValueError(f"{opener!r} at position {positions[-1]} is never closed")
    return arcs
