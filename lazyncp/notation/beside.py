"""Find the partitions that stand among other text, so that a reader does not discard one unseen."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, pairwise

from lazyncp.notation.dotbracket import ENERGY
from lazyncp.notation.parsing import read_blocks

_BLOCKS = re.compile(  # two numbers or more in brackets, or numbers around bars
    r"(?<!\S)(?:[(\[{]+ ?[0-9]+[][(){}, ]+[0-9][][(){}, 0-9]*[])}]|[0-9,]+(?: ?\| ?[0-9,]+)+)"
)


def arcs_of_blocks_in(text: str) -> Iterator[set[tuple[int, int]]]:
    """Yield the arcs of each partition in a text, on 1..n even if it is written from 0.

    >>> list(arcs_of_blocks_in("7: {1, 2, 3} has (0, 2) (1), but [10, 50] is none"))
    [{(2, 3), (1, 2)}, {(1, 3)}]
    """
    for found in _BLOCKS.findall(text):
        with suppress(ValueError, TypeError):
            blocks = read_blocks(found)
            blocks = [blocks] if isinstance(blocks[0], int) else blocks
            first, *_ = elements = sorted(chain(*blocks))
            is_partition = first in (0, 1) and elements == [*range(first, first + len(elements))]
            if is_partition and not ENERGY.fullmatch(found):
                yield {
                    (i + 1 - first, j + 1 - first) for b in blocks for i, j in pairwise(sorted(b))
                }
