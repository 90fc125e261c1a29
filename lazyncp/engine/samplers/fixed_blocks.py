"""Uniform set partitions with a given number b of blocks, by throwing the elements into urns.

Of the throws of n elements into u urns, u! / (u − b)! give any one partition with b blocks. So for
every u ≥ b, throwing again until exactly b urns are hit gives a uniform one. With the u for which
about b are expected to be hit, that takes O(√n) throws.
"""

from bisect import bisect_left
from itertools import count, islice, repeat
from math import expm1

from lazyncp.engine.samplers.unbounded import links_of_throw
from lazyncp.support.progress import track
from lazyncp.support.randomness import Bits


def random_links(n: int, blocks: int, bits: Bits) -> list[int]:
    """Return the links of a uniform partition of n elements with this number of blocks."""
    urns = urns_for(n, blocks)
    uniform_urns = filter(urns.__gt__, map(bits, repeat((urns - 1).bit_length())))
    for _ in track(count(), "throwing"):
        if len(set(throw := list(islice(uniform_urns, n)))) == blocks:
            break
    return links_of_throw(throw)


def urns_for(n: int, blocks: int) -> int:
    """Return a number of urns of which about ``blocks`` are hit. Rounding affects only speed.

    >>> urns_for(1000, 10), urns_for(1000, 500), urns_for(1000, 990)
    (10, 627, 47286)
    """
    choices = range(blocks, n * n + 1)
    return blocks + bisect_left(choices, blocks - 0.5, key=lambda u: -u * expm1(-n / u))
