"""One diagram on one line, or in one cell."""

import re

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.partition import Partition
from lazyncp.diagrams.validation import ZERO_BASED_ADVICE
from lazyncp.diagrams.writing import from_dot_bracket
from lazyncp.files.entries import Entry, UnknownTextError
from lazyncp.notation import dotbracket
from lazyncp.notation.parsing import as_written, doubt_about, read_blocks, read_labels, unquoted
from lazyncp.support.digits import brief

_BRAID = re.compile(r"[0-9]+\s*:|Braid\(|[\[(]\s*[0-9]+\s*,\s*[\[({]")
_RGS = re.compile(r"[\[(]?0[0-9,\s]*[\])]?")
_NUMBERED = re.compile(r"(Partition|Braid|[0-9]+\s*:\s*)?[(\[{][(\[{\s]*[0-9]")  # in brackets
_BLOCKS = re.compile(r"(Partition\()?[-0-9,;.|/()\[\]{}\s]*")


def read_one(line: int, text: str, notation: str | None = None) -> Entry:
    """The diagram in the named notation, or in the one that it looks like."""
    try:
        if notation == "dot-bracket":
            symbols = dotbracket.among_labels(text) or text
            return Entry(line, from_dot_bracket(symbols), is_structure=True)
        text = unquoted(text)
        if notation == "rgs" or (not notation and _RGS.fullmatch(text)):
            return Entry(line, Partition.from_rgs(read_labels(text)))
        if not notation and not _NUMBERED.match(text) and (found := dotbracket.among_labels(text)):
            return Entry(line, from_dot_bracket(found), is_structure=True)
        if _BRAID.match(text):
            return Entry(line, Braid.parse(text))
        return _read_partition(line, text)
    except ValueError as error:
        return Entry(line, type(error)(str(error).replace(ZERO_BASED_ADVICE, "")))


def _read_partition(line: int, text: str) -> Entry:
    try:
        with as_written():
            blocks = read_blocks(text)
            return Entry(line, Partition(blocks), doubt=doubt_about(text, blocks))
    except ValueError:
        if _BLOCKS.fullmatch(text) or _NUMBERED.match(text):
            raise
    stray = _BLOCKS.sub("", text, count=1)[0]
    raise UnknownTextError(f"unexpected {stray!r} in {brief(text)}")
