"""The dot-bracket notation of RNA tools, for partial matchings."""

import re
from collections.abc import Sequence
from string import ascii_lowercase, ascii_uppercase

from lazyncp.notation.tokens import cleaned
from lazyncp.support import limits
from lazyncp.support.digits import brief

_OPENERS = "([{<" + ascii_uppercase
_CLOSERS = ")]}>" + ascii_lowercase

WUSS = str.maketrans(dict.fromkeys(",:_-~", "."))
"""WUSS notation tells apart several kinds of unpaired base."""

TWO_STRANDS = "this is a structure of two strands, and a diagram has only one line of vertices"
ENSEMBLE = "this is an ensemble string, which sums up many structures and is not one itself"

_ENERGY = re.compile(r"[(\[{]\s*[-+]?[0-9]+[.,][0-9][^)\]}]*[)\]}]")
_AFTERWARDS = re.compile(rf"{_ENERGY.pattern}|(?<=\s)[-+]?[0-9]")
_SYMBOLS = re.compile(r"[-.,:_~|&+()\[\]{}<>A-Za-z]+")
_MOST_LABELS = 3


def write_pairs(matching: Sequence[Sequence[int]]) -> str:
    """See ``to_dot_bracket``."""
    symbols = ["."] * sum(map(len, matching))
    open_ends: list[list[int]] = [[] for _ in _OPENERS]
    for block in matching:
        if len(block) > 2:
            raise ValueError(f"dot-bracket needs blocks of one or two, not {brief(block)}")
        if len(block) == 1:
            continue
        i, j = block
        for opener, closer, ends in zip(_OPENERS, _CLOSERS, open_ends):
            while ends and ends[-1] < i:
                ends.pop()
            if not ends or j < ends[-1]:
                ends.append(j)
                symbols[i - 1], symbols[j - 1] = opener, closer
                break
        else:
            raise ValueError(f"the pair {block} crosses all {len(_OPENERS)} kinds of bracket")
    return "".join(symbols)


def read_pairs(text: str) -> tuple[int, list[tuple[int, int]]]:
    """The number of positions, and the pairs. See ``from_dot_bracket``."""
    text, _ = without_energy(cleaned(text))
    columns = re.split(r"(?<=\S)[^\S\r\n]+(?=\S)", text)
    if len(columns) > 1 and all(map(is_complete, columns)):
        raise ValueError(
            f"ambiguous: {len(columns)} structures side by side, or one with white space in it; "
            "give each its own line, or remove the space"
        )
    return _pairs("".join(text.split()))


def is_complete(text: str) -> bool:
    """Whether the symbols make a structure by themselves."""
    try:
        _pairs("".join(text.split()))
    except ValueError:
        return False
    return True


def without_energy(text: str) -> tuple[str, str]:
    """The text before an energy or other numbers, and the rest.

    >>> without_energy("(...) ( -1.20) 3")
    ('(...)', '( -1.20) 3')
    """
    cut = match.start() if (match := _AFTERWARDS.search(text)) else len(text)
    if "\n" in text[cut:]:  # more than an energy follows
        cut = len(text)
    return text[:cut].strip(), text[cut:]


def among_labels(text: str) -> str | None:
    """The structure in a line that may also hold labels and numbers; None if there is none.

    >>> among_labels("Aa ((..)) -1.2"), among_labels("((A. .))a")
    ('((..))', '((A. .))a')
    """
    words = _ENERGY.sub(" ", text).split()
    if not any(map(_is_likely, words)):
        return None
    likely = [word for word in words if _is_likely(word) or re.fullmatch(r"[\[\]{}>]+", word)]
    if words.index(likely[0]) > _MOST_LABELS or (words[1:] and likely == ["."]):
        return None
    symbolic = list(filter(_SYMBOLS.fullmatch, words))
    if symbolic[1:] and is_complete("".join(symbolic)) and not all(map(is_complete, symbolic)):
        return " ".join(symbolic)
    return " ".join(likely)


def _is_likely(word: str) -> bool:
    if not (_SYMBOLS.fullmatch(word) and re.search("[.()<]", word)):
        return False
    return 2 * sum(map(str.isalpha, word)) < len(word) or is_complete(word)


def _pairs(symbols: str) -> tuple[int, list[tuple[int, int]]]:
    limits.DIAGRAM.check(len(symbols))
    if "&" in symbols or "+" in symbols:
        raise ValueError(
            TWO_STRANDS + ("; or else + marks a G-quadruplex" if "+" in symbols else "")
        )
    if re.search("[:_~]", symbols):
        symbols = symbols.translate(WUSS)
    elif "," in symbols or "|" in symbols:
        raise ValueError(ENSEMBLE)

    kinds = list(zip(_OPENERS, _CLOSERS))
    kinds[4:] = [(b, a) if 0 <= symbols.find(b) < symbols.find(a) else (a, b) for a, b in kinds[4:]]
    unclosed: dict[str, list[int]] = {opener: [] for opener, _ in kinds}
    partners = {closer: unclosed[opener] for opener, closer in kinds}
    arcs = []
    for position, symbol in enumerate(symbols, 1):
        if symbol in unclosed:
            unclosed[symbol].append(position)
        elif partners.get(symbol):
            arcs.append((partners[symbol].pop(), position))
        elif symbol != ".":
            fault = "closes nothing" if symbol in partners else "is no dot or bracket"
            raise ValueError(f"{symbol!r} at position {position} {fault}")
    for opener, positions in unclosed.items():
        if positions:
            raise ValueError(f"{opener!r} at position {positions[-1]} is never closed")
    return len(symbols), arcs
