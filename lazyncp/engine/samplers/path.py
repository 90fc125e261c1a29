"""The paper's Algorithms 1 and 2, for any rules: take each move in proportion to its completions.

The completions of a move are the walks that finish after it, so the probabilities along a walk
multiply to one over the total. ``lazyncp.paper`` shows the same method in the paper's own terms.

Say that a state has m moves, with c₀, …, cₘ₋₁ completions, whose sum is C. A step chooses among
them by two uniform real numbers in [0, 1):

1. The first number, times m, has a whole part i and a fractional part r. The step *keeps* move i if
   r · C < m · cᵢ. So each move j is kept with the probability min(1/m, cⱼ/C).
2. If it does not, the second number chooses a move j in proportion to its *shortfall*,
   max(m · cⱼ − C, 0). That gives each move the rest of cⱼ/C.

Most steps keep their move, and so depend on just one new count. ``cached_path.py`` makes use of
that. It finds the same walks as this module, because the first 32 bits of all numbers are drawn in
advance, and further bits only if the exact counts need them.
"""

from collections.abc import Sequence
from itertools import accumulate
from struct import unpack

from lazyncp.engine.counts.base import Counts
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.walks.ranking import countdown
from lazyncp.support.randomness import Bits, locate, random_bytes

WORD = 32


def random_walk(counts: Counts, bits: Bits) -> list[Move]:
    """Return one uniform walk, from the exact counts along its path."""
    branches, state, walk = counts.branches, counts.start, []
    firsts, seconds = leading_words(counts.length, bits)
    for left in countdown(counts.length, "sampling"):
        options = list(branches(left, state))
        completions = [number for _, _, number in options]
        move, state, _ = options[choose(completions, firsts[left - 1], seconds[left - 1], bits)]
        walk.append(move)
    return walk


def leading_words(length: int, bits: Bits) -> tuple[Sequence[int], Sequence[int]]:
    """Return the leading words of the first and of the second numbers, from the last step back."""
    words = unpack(f"<{2 * length}I", random_bytes(2 * length * WORD // 8, bits))
    return words[:length], words[length:]


def choose(counts: Sequence[int], first: int, second: int, bits: Bits) -> int:
    """Return the position of the move that two numbers choose, given the first word of each."""
    width = WORD
    while (position := choice(counts, 0, first, second, width)) is None:
        first, second = first << WORD | bits(WORD), second << WORD | bits(WORD)
        width += WORD
    return position


def choice(counts: Sequence[int], error: int, first: int, second: int, width: int) -> int | None:
    """Return the position of the move that two numbers choose, or None if that is not yet sure.

    Of each number, only the first ``width`` binary digits are known. They form the integers
    ``first`` and ``second``. The ``counts`` of the moves may be too low, by ``error`` in all.

    With the counts 1 and 3, a first number below 1/4 keeps the first move. One from 1/4 to 1/2 does
    not, and only the second move has a shortfall:

    >>> [choice([1, 3], 0, first, 0, width=2) for first in range(4)]
    [0, 1, 1, 1]
    """
    m, total, unit = len(counts), sum(counts), 1 << width
    i, low = divmod(first * m, unit)  # r lies between low / unit and (low + m) / unit
    if low + m > unit:
        return None  # not even i is sure
    if (low + m) * (total + error) <= m * unit * counts[i]:
        return i
    if low * total < m * unit * (counts[i] + error):
        return None
    shortfalls = [max(m * count - total - error, 0) for count in counts]
    return locate([0, *accumulate(shortfalls)], 2 * m * error, second, width)
