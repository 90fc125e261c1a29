"""A certified low-precision band: all the counts that a long stream is likely to need.

With T ways to take a step, low(0; ρ) = 2ᴾ and low(n; v) = ⌊Σ low(n − 1; v′) / T⌋ over the moves
v → v′. Each layer rounds down once, so

    low(n; v) ≤ K(n; ρ → v) · 2ᴾ / Tⁿ ≤ low(n; v) + n.

Most of a layer rounds to zero and is not stored. One band serves every length up to its own.
"""

from array import array
from collections.abc import Sequence
from itertools import chain, pairwise, zip_longest
from math import isqrt
from typing import NamedTuple, TypeVar

from lazyncp.counts.closed.lattices import Lattice
from lazyncp.rules.automaton import Shape
from lazyncp.support.cache import STORE, Key
from lazyncp.support.progress import track

PRECISION = 90

T = TypeVar("T")

Grid = list[list[int]]
"""The value at the shape (a, b) is ``grid[b][a - b]``; what is missing is zero."""


class Layer(NamedTuple):
    """The leading 64 bits of a layer, each value too low by at most ``slack``."""

    grid: Sequence[Sequence[int]]
    slack: int

    def low(self, shape: Shape) -> int:
        a, b = shape if len(shape) == 2 else (sum(shape), 0)
        try:
            return self.grid[b][a - b]
        except IndexError:
            return 0


class Band(NamedTuple):
    """The layers so far, and the last one in full so that more can follow."""

    layers: tuple[Layer, ...]
    frontier: Grid


def layers(lattice: Lattice, length: int) -> Sequence[Layer]:
    """The first ``length`` layers at least, grown from those that are memoized."""
    known, grid = _memoized(lattice)
    if len(known) >= length:
        return known
    grown = list(known)
    for n in track(range(len(known), length), "tabulating", length - len(known)):
        grid = _advance(lattice, grid)
        grown.append(_pack(grid, n))
        STORE.tally(sum(map(len, grid)))
    STORE.put(_key(lattice), Band(tuple(grown), grid), size(lattice, length))
    return grown


def missing(lattice: Lattice, length: int) -> int:
    """About how many entries ``layers`` would have to compute."""
    known = len(_memoized(lattice).layers)
    return max(0, _entries(lattice, length) - _entries(lattice, known))


def size(lattice: Lattice, length: int) -> int:
    """About how many bytes a band of this length takes, on the high side."""
    return 11 * _entries(lattice, length) + 1000 * length


def _entries(lattice: Lattice, length: int) -> int:
    """A layer reaches about 10 √n from the origin, and the wedge within it has 10 n points."""
    return length * (5 * length if lattice.chamber.rows == 2 else 8 * isqrt(length))


def _key(lattice: Lattice) -> Key:
    return "band", (lattice, PRECISION)


def _memoized(lattice: Lattice) -> Band:
    start = [[1 << PRECISION]]
    return STORE.get(_key(lattice)) or Band((_pack(start, 0),), start)


def _pack(grid: Grid, n: int) -> Layer:
    shift = max(0, max(chain(*grid), default=0).bit_length() - 64)
    rows = [array("Q", [value >> shift for value in row] if shift else row) for row in grid]
    return Layer(rows, (n >> shift) + 2)


def _advance(lattice: Lattice, grid: Grid) -> Grid:
    """The next layer: add a cell or none, remove a cell or none, less the idle steps too many."""
    degree, surplus = lattice.degree, lattice.chamber.rows + 1 - lattice.idles
    old = [*grid, []] if lattice.chamber.rows == 2 else grid
    added = [
        [a + b + c for a, b, c in zip_longest(row, [0, *row], before[1:], fillvalue=0)]
        for before, row in pairwise([[], *old])
    ]
    removed = [
        [
            (a + b + c - surplus * same) // degree
            for a, b, c, same in zip_longest(row, row[1:], [0, *after], unmoved, fillvalue=0)
        ]
        for (row, after), unmoved in zip(pairwise([*added, []]), old)
    ]
    return _trimmed([_trimmed(row) for row in removed])


def _trimmed(items: list[T]) -> list[T]:
    while items and not items[-1]:
        items.pop()
    return items
