"""Read one diagram from one line or cell, in whichever notation it has.

The look of the text shows whether it is a restricted growth string, a structure, a braid or a list
of blocks. The readers of lines, lists and tables call this module, and so does the command for a
diagram that is given as an argument.
"""

import re

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.partition import Partition
from lazyncp.diagrams.validation import ANY_LABELS_ADVICE, ZERO_BASED_ADVICE
from lazyncp.diagrams.writing import from_dot_bracket
from lazyncp.files.entries import FROM_ZERO, Entry, UnknownTextError
from lazyncp.notation import dotbracket
from lazyncp.notation.beside import is_contradicted
from lazyncp.notation.parsing import (
    as_written,
    bracket_of_blocks,
    doubt_about,
    read_bare_block,
    read_blocks,
    read_labels,
    unquoted,
)
from lazyncp.notation.tokens import BRAID, braced, with_integers
from lazyncp.support.digits import brief

_RGS = re.compile(r"[\[(]?0[0-9,\s]*[\])]?")
_NUMBERED = re.compile(r"(Partition|Braid|[0-9]+\s*:\s*)?[(\[{][(\[{\s]*[0-9]")  # in brackets
_BLOCKS = re.compile(r"(Partition\()?[-0-9,;.|/()\[\]{}\s]*")
_MAY_BE_ELLIPSIS = "after a word, three dots may be an ellipsis"
_MAY_BE_NUMBERED = "this may be a numbered partition: the arcs of a braid have round brackets"
_MAY_BE_ROW_NUMBER = "; the number before the colon may be a row number, which must be removed"
NAME_RGS = "name the format rgs"
_BUT_RGS = "; 0 1 2 is one block only in the format text, and else a restricted growth string"


def read_one(line: int, text: str, notation: str | None = None) -> Entry:
    """Return the entry of a text in the named notation, or in the one that it looks like.

    A text such as ``(1,2,3)`` also gets a second reading, as one block. Whether that is used
    depends on the rest of the file, and ``one_block`` decides it.
    """
    try:
        return _read(line, text, notation)
    except ValueError as error:
        as_block = _as_block(line, text) if notation in (None, "text") else None
        message = str(error).replace(ZERO_BASED_ADVICE, "").replace(ANY_LABELS_ADVICE, "")
        if not notation and re.search("[0-9]", text) and is_diagram(text, "rgs"):
            message += f"; if this is a restricted growth string, {NAME_RGS}"
        if re.match(r"[0-9]+\s*:", text):
            message += _MAY_BE_ROW_NUMBER
        return Entry(line, type(error)(message), as_block=as_block)


def is_diagram(text: str, notation: str | None = None) -> bool:
    """Return whether the text can be read as a diagram, in the named notation or in any."""
    return bool(text) and not isinstance(read_one(0, text, notation).value, ValueError)


def _read(line: int, text: str, notation: str | None) -> Entry:
    """Return the entry of a diagram, or raise the error of the notation that the text is in."""
    if notation == "dot-bracket":
        return Entry(
            line, from_dot_bracket(dotbracket.among_labels(text) or text), is_structure=True
        )
    text = unquoted(text)
    text = with_integers(text) if notation == "rgs" or _NUMBERED.match(text) else text
    if notation == "rgs":
        return Entry(line, Partition.from_rgs(read_labels(text)))
    if not notation and _RGS.fullmatch(text):
        partition = Partition.from_rgs(read_labels(text))
        may_be_block = len(partition) == partition.n  # as (0,1,2) is, beside (0,1)(2)
        return Entry(line, partition, as_block=_as_block(line, text) if may_be_block else None)
    if not notation and not _NUMBERED.match(text) and (found := dotbracket.among_labels(text)):
        return _read_structure(line, text, found)
    if BRAID.match(text):
        is_unlike_ours = re.match(r"[0-9]+\s*:\s*[\[({]\s*[\[{]", text)
        return Entry(line, Braid.parse(text), doubt=_MAY_BE_NUMBERED if is_unlike_ours else "")
    entry = _read_partition(line, text)
    style = _style(text, entry) if len(entry.diagram) > 1 else ""
    return entry._replace(style=style) if style else entry


def _as_block(line: int, text: str) -> Entry | None:
    """Return the entry of a text such as ``(1,2,3)`` as a partition of one block, or None."""
    try:
        entry = _read_partition(line, braced([read_bare_block(text)]))
    except ValueError:
        return None
    return entry._replace(style=_style(text, entry))


def _style(text: str, entry: Entry) -> str:
    """Return what the lines of a listing in a notation such as ``(1,2)(3)`` have in common.

    That is their bracket and their least element. For any other notation it is "".
    """
    bracket = bracket_of_blocks(text)
    return bracket and bracket + ("0" if FROM_ZERO in entry.doubt else "1")


def _read_structure(line: int, text: str, symbols: str) -> Entry:
    """Return the entry of the structure that was found in a text, unless the rest disagrees."""
    structure = from_dot_bracket(symbols)
    if is_contradicted(text, symbols, structure.arcs):
        raise ValueError("ambiguous: the line has a structure, and other blocks beside it")
    may_end_sentence = symbols == "..." and re.search(r"[a-z]{2} \.\.\.", text)
    doubt = _MAY_BE_ELLIPSIS if may_end_sentence else ""
    return Entry(line, structure, is_structure=True, doubt=doubt)


def _read_partition(line: int, text: str) -> Entry:
    """Return the entry of a list of blocks. Raise ``UnknownTextError`` if it looks like none."""
    try:
        with as_written():
            blocks = read_blocks(text)
            doubt = doubt_about(text, blocks)
            has_zero = "0" in text and any(isinstance(b, list) and 0 in b for b in blocks)
            if has_zero and not doubt:
                doubt = FROM_ZERO if re.match(r"[(\[{]\s*[(\[{]", text) else FROM_ZERO + _BUT_RGS
                return Entry(line, Partition.from_zero_based(blocks), doubt=doubt)
            return Entry(line, Partition(blocks), doubt=doubt)
    except ValueError:
        if _BLOCKS.fullmatch(text) or _NUMBERED.match(text):
            raise
    stray = _BLOCKS.sub("", text, count=1)[0]
    raise UnknownTextError(f"unexpected {stray!r} in {brief(text)}")
