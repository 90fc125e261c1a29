"""Read blocks, arcs and restricted growth strings from the notations in which people write them.

Quotes and LaTeX are removed first. What remains is either nested brackets, or numbers between
separators such as ``|``. ``Partition.parse``, ``Braid.parse`` and the file readers call this
module. It returns plain lists, and they check that these make a diagram.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from more_itertools import is_sorted

from lazyncp.notation.compact import read_compact
from lazyncp.notation.dotbracket import among_labels
from lazyncp.notation.tokens import CLOSERS, check_size, cleaned, expanded, nested, numerals, vertex
from lazyncp.support import limits
from lazyncp.support.digits import brief

_LATEX = {
    r"\$|\\[()\[\]]|\\(left|right|[bB]igg?[lr]?)\b|\\\\$": "",
    r"\\([,;:! ]|q?quad\b)|~": " ",
    r"\\(\{|lbrace\b)": "{",
    r"\\(\}|rbrace\b)": "}",
    r"\\(mid|vert)\b": "|",
    r"\\(emptyset|varnothing)\b": "{}",
}
_AFTERWARDS = re.compile(r"(?<=[)\]}])(\s*=>\s*-?[0-9]+|[,;.]+)$")  # FindStat's value, or a stop
_JUXTAPOSED = re.compile(r"(\{[0-9]+\}\s*)+|(\([0-9]+\)\s*)+|\{(\{[0-9]+\}\s*)+\}")
_BARE_BLOCK = re.compile(r"([(\[{])([0-9,;\s]+)([)\]}])")
_BARS_IN_BRACKETS = re.compile(r"[(\[{]([0-9,\s]*[|/][0-9,\s|/]*)[)\]}]")


def read_blocks(text: str) -> list[Any]:
    """Return the blocks of a partition's text, such as ``{{1, 3}, {2}}`` or ``13|2``."""
    text = _undecorated(text)
    if re.fullmatch(r"Partition\(\{[^{}]*\}\)", text):  # SymPy's repr of a single block
        text = f"[{text[10:-1]}]"
    text = _unwrapped(text, "Partition")
    if not text:
        raise ValueError("the text is empty; the empty partition is written {}")
    if re.match(r"[^0-9]*\.", text) and among_labels(text):
        raise ValueError(f"{brief(text)} is dot-bracket notation, and not a list of blocks")
    if _JUXTAPOSED.fullmatch(text):
        return read_compact(re.findall("[0-9]+", text))
    if match := _BARS_IN_BRACKETS.fullmatch(text):
        text = match[1]
    elif text[0] in CLOSERS:
        return _bracketed(expanded(text if "," in text else text.replace(";", ",")))
    separators = set(text) & set("|/-")
    if len(separators) > 1:
        raise ValueError(f"ambiguous: the blocks are separated by {sorted(separators)} at once")
    blocks = [numerals(block) for block in re.split(r"[|/-]", text)]
    if all(len(block) == 1 for block in blocks):
        return read_compact([digits for (digits,) in blocks])
    found = [list(map(vertex, block)) for block in blocks]
    if separators == {"-"} and _may_be_pairs(text, found):
        raise ValueError(
            f"{brief(text)} is ambiguous: it may list pairs, or blocks between dashes; "
            "write {{1, 3}, {2, 4}} or 1 3 | 2 4"
        )
    return found


def bracket_of_blocks(text: str) -> str:
    """Return the bracket that opens a text right before its first number, or "" if none does.

    >>> bracket_of_blocks("(1,2)(3)"), bracket_of_blocks("{{1, 2}, {3}}")
    ('(', '')
    """
    match = re.match(r"([(\[{])\s*[0-9]", _undecorated(text))
    return match[1] if match else ""


def read_bare_block(text: str) -> list[int]:
    """Return the numbers of a text such as ``(1,2,3)``, or raise ``ValueError`` for any other."""
    match = _BARE_BLOCK.fullmatch(_undecorated(text))
    if not match or CLOSERS[match[1]] != match[3]:
        raise ValueError(f"{brief(text)} is not one block in brackets")
    block: list[int] = read_blocks(match[2].replace(";", ","))[0]
    return block


def doubt_about(text: str, blocks: list[Any]) -> str:
    """Return a warning if bare numbers out of order were read as one block, else ""."""
    if len(blocks) != 1 or not re.fullmatch(r"[0-9,\s]+", text := _undecorated(text)):
        return ""
    (block,) = blocks
    if is_sorted(block) and (len(numerals(text)) > 1 or text == "".join(map(str, block))):
        return ""
    return f"{brief(text)} is read as one block, but it may be a table of partners or a permutation"


def unquoted(text: str) -> str:
    """Return the text without the quotes around it."""
    match = re.fullmatch(r"""(["'`])(.*)\1,?""", text, re.DOTALL)
    return match[2].strip() if match else text


def _undecorated(text: str) -> str:
    """Return the text without quotes, LaTeX, and a value or punctuation after the last bracket."""
    text = unquoted(check_size(cleaned(text)))
    if "\\" in text or "$" in text:
        for pattern, replacement in _LATEX.items():
            text = re.sub(pattern, replacement, text)
    return _AFTERWARDS.sub("", text.strip())


def _bracketed(text: str) -> list[Any]:
    """Return the blocks of a text in which each is in brackets, with or without an outer pair."""
    groups = nested(text)
    deep = sum(isinstance(g, list) and any(isinstance(x, list) for x in g) for g in groups)
    if deep > 1:
        raise ValueError(f"ambiguous: {deep} diagrams side by side; give each its own line")
    return groups[0] if len(groups) == 1 else groups


def _may_be_pairs(text: str, blocks: list[list[int]]) -> bool:
    """Return whether the dashes may join elements, as in ``1-3, 2-4``, rather than part blocks.

    People write numbers in ascending order. So a reading is plausible if it leaves them in that
    order, both within each group and from one group to the next.
    """
    items = re.sub(r"\s*-\s*", "-", text).replace(",", " ").split()
    chains = [[int(v) for v in item.split("-") if v] for item in items]
    in_order, blocks_in_order = _is_canonical(chains), _is_canonical(blocks)
    if all("-" in item.strip("-") for item in text.replace(",", " ").split()):
        return in_order or not blocks_in_order
    return in_order and not all(map(is_sorted, blocks))


def _is_canonical(groups: list[list[int]]) -> bool:
    """Return whether the groups, and the numbers in each, are in ascending order."""
    return is_sorted(groups) and all(map(is_sorted, groups))


def read_arcs(text: str) -> tuple[int, list[Any]]:
    """Return n and the arcs of a braid's text, such as ``3: {(1, 3), (2, 2)}``."""
    text = _unwrapped(_undecorated(text), "Braid").replace(":", ",", 1)
    if first := re.search("[0-9]+", text):  # n is checked before the arcs take memory
        limits.DIAGRAM.check(vertex(first[0]))
    match nested(text):
        case [int(n), list(arcs)] | [[int(n), list(arcs)]]:
            return n, arcs
    raise ValueError("a braid is written as n and its arcs, such as 3: {(1, 3), (2, 2)}")


def read_labels(text: str) -> list[int]:
    """Return the labels of a restricted growth string: ``0 1 0``, ``[0, 1, 0]`` or ``010``."""
    labels = numerals(check_size(cleaned(text)).strip("[]()"))
    digits = labels[0] if len(labels) == 1 else labels
    limits.DIAGRAM.check(len(digits))
    return list(map(vertex, digits))


@contextmanager
def as_written() -> Iterator[None]:
    """Turn a ``TypeError`` into a ``ValueError`` while a diagram is made from text.

    The text ``[1, 2]`` gives numbers where blocks should be, which is a ``TypeError``. But the user
    passed a string, so it is the value that is wrong and not the type.
    """
    try:
        yield
    except TypeError as error:
        raise ValueError(str(error)) from None


def _unwrapped(text: str, name: str) -> str:
    """Return the arguments if the text is a call ``name(...)``, else the text."""
    return text[len(name) + 1 : -1] if text.startswith(f"{name}(") and text[-1] == ")" else text
