"""Uniform walks for k = 2 in linear expected time and with no counts, by the cycle lemma.

For k = 2 the shapes have one row, so a walk is a path of N steps from height 0 to height 0 that
never goes below 0. A step goes up to open an arc, goes down to close one, or is one of z *idle*
steps, which keep the height: doing nothing, or making a loop.

Take a word of N + 1 steps with one more down than up. Exactly one of its N + 1 rotations stays at
height 0 or above until its last letter, and without that letter it is such a path. So the sampler
draws the number of steps up, arranges a word uniformly, and rotates it.
"""

from collections.abc import Iterator
from itertools import accumulate, repeat

from lazyncp.engine.rules.automaton import BLANK, Move, Rules
from lazyncp.support.progress import track
from lazyncp.support.randomness import Bits, below_each, draw_by_ratios

UP, DOWN = (1, 0), (0, 1)


def random_walks(rules: Rules, length: int, bits: Bits) -> Iterator[list[Move]]:
    """Yield independent uniform walks of ``length`` steps, without end.

    The rules must have one row and a gap of 0 or 1: an arc may close one step after it opens.
    """
    idles = [move for move in ((0, 0), (1, 1)) if rules.after(BLANK, move)]
    while True:
        word = _random_word(length + 1, _draw_ups(length, len(idles), bits), idles, bits)
        heights = list(accumulate([add - remove for add, remove in word]))
        lowest = heights.index(min(heights))
        yield word[lowest + 1 :] + word[:lowest]


def _draw_ups(length: int, idles: int, bits: Bits) -> int:
    """Return a random number u of steps up, with the law that it has in a uniform walk.

    With N = ``length`` and z = ``idles``, u has the weight z^(N − 2u) / (u! (u + 1)! (N − 2u)!).
    About √N candidates fail, each after about √N coins.
    """
    if not idles:
        return length // 2

    def ratio(u: int) -> tuple[int, int]:
        """Return the weight of u + 1 divided by that of u, as a numerator and a denominator."""
        return (length - 2 * u) * (length - 2 * u - 1), idles * idles * (u + 1) * (u + 2)

    return draw_by_ratios(ratio, length // 2, bits)


def _random_word(letters: int, ups: int, idles: list[Move], bits: Bits) -> list[Move]:
    """Return a uniform word with ``ups`` steps up, one more down, and idle steps for the rest.

    Each letter takes one uniform integer. Its quotient picks one of the letters that are still to
    be placed, and its remainder picks the kind of idle step.
    """
    word, moving, kinds = [], 2 * ups + 1, max(len(idles), 1)
    bounds = track(range(letters * kinds, 0, -kinds), "sampling", letters)
    for draw, kind in map(divmod, below_each(bounds, bits), repeat(kinds)):
        if draw >= moving:
            word.append(idles[kind])
            continue
        word.append(UP if draw < ups else DOWN)
        ups, moving = ups - (draw < ups), moving - 1
    return word
