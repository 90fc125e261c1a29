"""Two-row walks as strings of bytes, so that long stretches are drawn and summed in C.

A *letter* is a number below T that stands for one of the T steps of a lattice, and a *word* is a
string of letters. With T = 8, the three binary *digits* of a letter are three coins. With T = 9,
its two ternary digits are two dice: the row that gains a cell and the row that loses one, or 0.

The displacement (x, y) of a word depends only on how often each digit takes each value. The number
of words of n letters with that displacement is a sum over t, whose *term* t counts those in which
the first coin shows 1, or a cell is removed, t times. ``Alphabet.impose`` makes a uniform word with
given digit counts.

The modules ``end_segments`` and ``middle_segment`` of the rejection sampler draw their segments as
such words.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

from lazyncp.engine.counts.closed.chambers import Point
from lazyncp.engine.counts.closed.lattices import COINS, DICE, Plane
from lazyncp.engine.rules.automaton import Move
from lazyncp.support.caches import cached_property
from lazyncp.support.randomness import Bits, below, random_bytes

Word = bytes | bytearray

DigitCounts = Sequence[Sequence[int]]
"""``counts[place][value]`` is the number of letters whose digit at that place has that value."""

_CELL = {0: (0, 0), 1: (1, 0), 2: (0, 1)}  # what a cell in each row adds to (x, y)


@dataclass(frozen=True)
class Alphabet:
    """The letters that stand for the steps of a two-row lattice."""

    lattice: Plane
    base: int
    """2 for coins and 3 for dice."""
    moves: tuple[Move, ...]
    """For each letter: the row that gains a cell and the row that then loses one, or 0."""
    digit_counts: Callable[[int, int, int, int, Bits], DigitCounts]
    """Given n, x, y and t, draws the digit counts of a uniform word among those of term t."""

    @cached_property
    def steps(self) -> tuple[Point, ...]:
        """The displacement of each letter."""
        cells = [(_CELL[add], _CELL[remove]) for add, remove in self.moves]
        return tuple((a[0] - r[0], a[1] - r[1]) for a, r in cells)

    @cached_property
    def both_in_row_2(self) -> int:
        """The letter that adds to row 2 and removes from it. Equally long rows forbid it."""
        return self.moves.index((2, 2))

    def random_word(self, length: int, bits: Bits) -> bytearray:
        """Return a word of ``length`` independent uniform letters."""
        word = bytearray()
        while (missing := length - len(word)) > 0:
            word += random_bytes(missing, bits).translate(*self._bytes_to_letters)
        return word

    def shifted_steps(self, word: Word) -> tuple[Word, Word]:
        """Return dx + 1 for each letter, and dy + 1 for each letter: a byte cannot hold −1."""
        xs, ys = self._shifted_steps
        return word.translate(xs), word.translate(ys)

    def impose(self, word: bytearray, counts: DigitCounts, bits: Bits) -> None:
        """Change a uniform word, in place, into a uniform one among those with these digit counts.

        At random positions, a digit whose value is too frequent changes to a value that is too
        rare. That treats all positions alike, so all arrangements are equally likely.
        """
        letters, length = range(len(self.moves)), len(word)
        base, width = self.base, (length - 1).bit_length()
        for place, targets in enumerate(counts):
            weight = base**place
            digits = word.translate(_table([a // weight % base for a in letters]))
            surplus = [digits.count(value) - wanted for value, wanted in enumerate(targets[:-1])]
            surplus.append(-sum(surplus))
            for rare in range(base):
                while surplus[rare] < 0:
                    if (position := bits(width)) >= length:  # ``below``, inlined
                        continue
                    if surplus[digit := word[position] // weight % base] > 0:
                        word[position] += (rare - digit) * weight
                        surplus[digit] -= 1
                        surplus[rare] += 1

    @cached_property
    def _bytes_to_letters(self) -> tuple[bytes, bytes]:
        """The arguments of ``translate``: byte mod T, and the bytes to drop to avoid a bias."""
        size = len(self.moves)
        return _table([a % size for a in range(256)]), bytes(range(256 - 256 % size, 256))

    @cached_property
    def _shifted_steps(self) -> list[bytes]:
        return [_table([d + 1 for d in axis]) for axis in zip(*self.steps)]


def alphabet_for(lattice: Plane, idle: bool) -> Alphabet:
    """Return the alphabet of a lattice.

    ``idle`` matters only for coins. Their letter 0 does nothing if it is True, and else is a loop.
    """
    moves = tuple((add, remove) for remove, add in product(range(3), repeat=2))
    dice = Alphabet(DICE, 3, moves, _dice_counts)
    if lattice is DICE:
        return dice
    # Letters 1 to 6 move. The letters 0 and 7, whose three coins agree, stay in place.
    moving = dict(zip(dice.steps, moves))
    inner = [moving[b - a, a - c] for c, b, a in product(range(2), repeat=3)][1:-1]
    return Alphabet(COINS, 2, ((0, 0) if idle else (1, 1), *inner, (2, 2)), _coin_counts)


def _coin_counts(n: int, x: int, y: int, t: int, bits: Bits) -> DigitCounts:
    """Return how often each coin shows 0 and 1 in term t. Each binomial of the term is one coin."""
    return [(n - heads, heads) for _, heads in COINS.binomials(n, x, y, t)]


def _dice_counts(n: int, x: int, y: int, t: int, bits: Bits) -> DigitCounts:
    """Return random counts of the sides of both dice, as in a uniform word of term t.

    Such a word has t removals and t + x + y additions. Of all these, a uniform choice of t + x add
    to row 1 or remove from row 2.
    """
    adds = t + x + y
    first, second = _hypergeometric(t + x, adds, t, bits)
    return (n - adds, first, adds - first), (n - t, t - second, second)


def _hypergeometric(marks: int, here: int, there: int, bits: Bits) -> tuple[int, int]:
    """Return how many of ``marks`` uniformly chosen places fall in each of two groups.

    The groups have ``here`` and ``there`` places. Mark each place by a fair coin, and then unmark
    or mark uniform places until the total is right. Only the two counts need to be kept.
    """
    a, b = bits(here).bit_count(), bits(there).bit_count()
    while a + b > marks:
        a, b = (a - 1, b) if below(a + b, bits) < a else (a, b - 1)
    while a + b < marks:
        a, b = (a + 1, b) if below(here + there - a - b, bits) < here - a else (a, b + 1)
    return a, b


def _table(values: Sequence[int]) -> bytes:
    """Return a table for ``bytes.translate`` that maps each index to its value."""
    return bytes(values).ljust(256, b"\0")
