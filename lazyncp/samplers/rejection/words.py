"""Walks without walls as strings of bytes, so that long runs are drawn and summed in C."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from lazyncp.counts.closed.chambers import Point
from lazyncp.counts.closed.lattices import COINS, DICE, Plane
from lazyncp.rules.automaton import Move
from lazyncp.support.randomness import Bits, below, random_bytes

Word = bytes | bytearray

_CELL = {0: (0, 0), 1: (1, 0), 2: (0, 1)}  # what a cell in each row adds to (x, y)


@dataclass(frozen=True)
class Alphabet:
    """The T steps of a lattice. The digits of a letter are the coins or dice of its step."""

    lattice: Plane
    base: int
    moves: tuple[Move, ...]
    quotas: Callable[[int, int, int, int, Bits], Sequence[Sequence[int]]]
    """For n, x, y and t: how often each digit takes each value in a random walk of term t."""

    @cached_property
    def steps(self) -> tuple[Point, ...]:
        """The displacement of each letter."""
        cells = [(_CELL[add], _CELL[remove]) for add, remove in self.moves]
        return tuple((a[0] - r[0], a[1] - r[1]) for a, r in cells)

    @cached_property
    def corner(self) -> int:
        """The letter (+□₂, −□₂), which does not exist where the two rows are equally long."""
        return self.moves.index((2, 2))

    def random_word(self, length: int, bits: Bits) -> bytearray:
        """Independent uniform letters."""
        word = bytearray()
        while (missing := length - len(word)) > 0:
            word += random_bytes(missing, bits).translate(*self._reduction)
        return word

    def shifted_steps(self, word: Word) -> tuple[Word, Word]:
        """For each letter dx + 1, and dy + 1."""
        xs, ys = self._shifted_steps
        return word.translate(xs), word.translate(ys)

    def impose(self, word: bytearray, quotas: Sequence[Sequence[int]], bits: Bits) -> None:
        """Turn a uniform word into a uniform one among those that meet the quotas.

        Random digits that are too frequent change to a value that is too rare. That treats all
        positions alike, so all arrangements are equally likely.
        """
        letters = range(len(self.moves))
        for place, quota in enumerate(quotas):
            weight = self.base**place
            digits = word.translate(_table([a // weight % self.base for a in letters]))
            surplus = [digits.count(value) - wanted for value, wanted in enumerate(quota[:-1])]
            surplus.append(-sum(surplus))
            for rare in range(self.base):
                while surplus[rare] < 0:
                    position = below(len(word), bits)
                    if surplus[digit := word[position] // weight % self.base] > 0:
                        word[position] += (rare - digit) * weight
                        surplus[digit] -= 1
                        surplus[rare] += 1

    @cached_property
    def _reduction(self) -> tuple[bytes, bytes]:
        """A table from bytes to letters, and the bytes to drop so that it is even."""
        size = len(self.moves)
        return _table([a % size for a in range(256)]), bytes(range(256 - 256 % size, 256))

    @cached_property
    def _shifted_steps(self) -> list[bytes]:
        return [_table([d + 1 for d in axis]) for axis in zip(*self.steps)]


def alphabet_for(lattice: Plane, idle: bool) -> Alphabet:
    """The letters of a lattice. With coins, one letter rests if ``idle`` and else is a loop."""
    moves = tuple((add, remove) for remove, add in product(range(3), repeat=2))
    dice = Alphabet(DICE, 3, moves, _dice_quotas)
    if lattice is DICE:
        return dice
    moving = dict(zip(dice.steps, moves))
    inner = [moving[b - a, a - c] for c, b, a in product(range(2), repeat=3)][1:-1]
    return Alphabet(COINS, 2, ((0, 0) if idle else (1, 1), *inner, (2, 2)), _coin_quotas)


def _coin_quotas(n: int, x: int, y: int, t: int, bits: Bits) -> Sequence[Sequence[int]]:
    """The coins a, b and c make the step (b − a, a − c); each binomial places one coin's heads."""
    return [(n - heads, heads) for _, heads in COINS.binomials(n, x, y, t)]


def _dice_quotas(n: int, x: int, y: int, t: int, bits: Bits) -> Sequence[Sequence[int]]:
    """Of t removals and t + x + y additions, t + x add to row 1 or remove from row 2."""
    adds = t + x + y
    first, second = _scatter(t + x, adds, t, bits)
    return (n - adds, first, adds - first), (n - t, t - second, second)


def _scatter(marks: int, here: int, there: int, bits: Bits) -> tuple[int, int]:
    """How many marks land on each side if they take uniform places: ``impose``, on counts alone."""
    a, b = bits(here).bit_count(), bits(there).bit_count()
    while a + b > marks:
        a, b = (a - 1, b) if below(a + b, bits) < a else (a, b - 1)
    while a + b < marks:
        a, b = (a + 1, b) if below(here + there - a - b, bits) < here - a else (a, b + 1)
    return a, b


def _table(values: Sequence[int]) -> bytes:
    return bytes(values).ljust(256, b"\0")
