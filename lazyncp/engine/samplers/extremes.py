"""Uniform partitions with given minima or maxima, if nothing else is restricted.

``counts/closed/extremes.py`` shows that a partition is a free choice of a block for each element
that is no minimum. The number of choices does not depend on the earlier ones, so uniform choices
give a uniform partition.
"""

from lazyncp.engine.counts.closed.extremes import Elements, with_minima
from lazyncp.engine.samplers.unbounded import links_of_throw
from lazyncp.support.randomness import Bits, below


def random_links(n: int, minima: Elements, maxima: Elements, bits: Bits) -> list[int]:
    """Return the links of a uniform partition with these minima and maxima. There must be one."""
    starts, ends = with_minima(n, minima, maxima)
    open_blocks: list[int] = []  # each is named by its minimum; their order does not matter
    labels = []
    for element in range(1, n + 1):
        if element in starts:
            place = len(open_blocks)
            open_blocks.append(element)
        else:
            place = below(len(open_blocks), bits)
        labels.append(open_blocks[place])
        if element in ends:
            open_blocks[place] = open_blocks[-1]
            open_blocks.pop()
    return links_of_throw(reversed(labels) if minima is None else labels)
