"""The paper's Algorithms 1 and 2, for any rules: take each move in proportion to its completions.

The completions of a move are the walks that finish after it, so the probabilities along a walk
multiply to one over the total. ``lazyncp.paper`` shows the same method in the paper's own terms.

Each step reads a uniform real number in [0, 1) and takes the move whose share of that interval
holds it. The first word of 32 bits of each number is drawn in advance, and further words only if it
does not decide. So the walk depends on the random bits alone, and ``cached_path.py`` can find the
same walk from rounded counts.
"""

from itertools import accumulate
from struct import unpack

from lazyncp.engine.counts.base import Branch, Counts
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.walks.ranking import countdown
from lazyncp.support.randomness import Bits, locate, random_bytes

WORD = 32


def random_walk(counts: Counts, bits: Bits) -> list[Move]:
    """Return one uniform walk, from the exact counts along its path."""
    branches, state, walk = counts.branches, counts.start, []
    for left, word in zip(countdown(counts.length, "sampling"), first_words(counts.length, bits)):
        options = list(branches(left, state))
        move, state, _ = options[choose(options, word, bits)]
        walk.append(move)
    return walk


def first_words(length: int, bits: Bits) -> tuple[int, ...]:
    """Return the first word of the random number of each step."""
    return unpack(f"<{length}I", random_bytes(length * WORD // 8, bits))


def choose(branches: list[Branch], word: int, bits: Bits) -> int:
    """Return the position of the branch that a number beginning with ``word`` selects."""
    sums = [0, *accumulate([completions for _, _, completions in branches])]
    width = WORD
    while (share := locate(sums, 0, word, width)) is None:
        word, width = word << WORD | bits(WORD), width + WORD
    return share
