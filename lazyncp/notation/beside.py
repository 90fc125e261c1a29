"""Tell whether the numbers beside a structure are another reading of its line.

A reader takes the structure in a line and discards the rest. That is right for labels and
statistics, but not for blocks that may be the diagram that the line is meant to give.
``files.single`` calls this module.
"""

import re
from collections.abc import Iterable
from itertools import chain, pairwise

from lazyncp.notation.dotbracket import ENERGY
from lazyncp.notation.parsing import read_blocks

_BLOCKS = re.compile(  # two numbers or more in brackets, or numbers around bars
    r"(?<!\S)(?:[(\[{]+ ?[0-9]+[][(){}, ]+[0-9][][(){}, 0-9]*[])}]|[0-9,]+(?: ?\| ?[0-9,]+)+)"
)
_TUPLE = re.compile(r"[(\[][0-9, ]*[)\]]")
# Some programs print a dot for each zero of a list, so that [0, 0] becomes [ . . ].
_DOTS_FOR_ZEROS = re.compile(r"([(\[{] ?(\. )*\. ?[)\]}] ?)+")


def is_contradicted(text: str, symbols: str, arcs: Iterable[tuple[int, int]]) -> bool:
    """Return whether a line has blocks that may be its diagram, and that differ from its structure.

    ``symbols`` is the structure as the line has it, and ``arcs`` are its pairs.

    >>> is_contradicted("(..) 13|24", "(..)", [(1, 4)])
    True
    >>> is_contradicted("(..) (2, 1)", "(..)", [(1, 4)])
    False
    """
    for written in _BLOCKS.findall(text):
        blocks = _partition_in(written)
        if blocks and _may_be_same_record(written, blocks, symbols) and _arcs(blocks) != set(arcs):
            return True
    return False


def _may_be_same_record(written: str, blocks: list[list[int]], symbols: str) -> bool:
    """Return whether the blocks can describe the same diagram as the symbols beside them."""
    if " " in symbols and _DOTS_FOR_ZEROS.fullmatch(symbols):
        return True  # the symbols may be no structure, so their number says nothing
    if _TUPLE.fullmatch(written):  # statistics, or a table of partners
        return False
    if symbols == "...":  # it may be an ellipsis
        return True
    size, n = sum(map(len, blocks)), len(symbols.replace(" ", ""))
    is_list_of_pairs = "|" not in written and all(len(block) == 2 for block in blocks)
    return size == n or (is_list_of_pairs and size < n)


def _partition_in(written: str) -> list[list[int]]:
    """Return the blocks of a text, numbered from 1, or an empty list if it is no partition."""
    if ENERGY.fullmatch(written):
        return []
    try:
        blocks = read_blocks(written)
        blocks = [blocks] if isinstance(blocks[0], int) else blocks
        first, *_ = elements = sorted(chain(*blocks))
    except (ValueError, TypeError):
        return []
    if first not in (0, 1) or elements != [*range(first, first + len(elements))]:
        return []
    return [[element + 1 - first for element in block] for block in blocks]


def _arcs(blocks: list[list[int]]) -> set[tuple[int, int]]:
    """Return the arcs that join the consecutive elements of each block."""
    return {arc for block in blocks for arc in pairwise(sorted(block))}
