"""The paper's Algorithms 1 and 2: take each move in proportion to the walks that follow it.

Each step reads a uniform real number in [0, 1) and takes the branch whose share holds it. The
first word of each number is drawn in advance, and further words only if it does not decide.
So the walk is a function of the random bits alone, whichever counts are at hand.
"""

from collections.abc import Iterator
from itertools import accumulate
from struct import unpack

from lazyncp.counts.base import Branch, Counts
from lazyncp.rules.automaton import Move
from lazyncp.support.randomness import Bits, locate, random_bytes
from lazyncp.walks.ranking import countdown

WORD = 32


def random_walks(counts: Counts, bits: Bits) -> Iterator[list[Move]]:
    """Endless independent uniform walks."""
    while True:
        yield random_walk(counts, bits)


def random_walk(counts: Counts, bits: Bits) -> list[Move]:
    """One uniform walk, from the exact counts along its path."""
    branches, state, walk = counts.branches(), counts.rules.start, []
    for left, word in zip(countdown(counts, "sampling"), first_words(counts.length, bits)):
        options = list(branches(left, state))
        move, state, _ = options[choose(options, word, bits)]
        walk.append(move)
    return walk


def first_words(length: int, bits: Bits) -> tuple[int, ...]:
    """The first bits of the number for each step."""
    return unpack(f"<{length}I", random_bytes(length * WORD // 8, bits))


def choose(branches: list[Branch], word: int, bits: Bits) -> int:
    """The position of the branch for a number that begins with ``word``."""
    sums = [0, *accumulate([ways for _, _, ways in branches])]
    width = WORD
    while (share := locate(sums, 0, word, width)) is None:
        word, width = word << WORD | bits(WORD), width + WORD
    return share
