"""Two conditions on the sizes of the blocks: that each is an allowed one, or that all are given.

A block is *open* while one of its arcs is. Both conditions must know the size that each open block
has so far, and which block a move continues. A move names only a row, so they follow each open
block through the rows, as the bijection does. The *current* block is that of the next element.

The number of notes grows exponentially with the open blocks. So a search finds the first and the
last members of a large family, but counts only a small one.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from math import comb
from operator import le

from lazyncp.engine.conditions import sums
from lazyncp.engine.rules import words
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.rules.conditioned import Condition
from lazyncp.support.caches import cached_property
from lazyncp.support.digits import brief

Unfinished = tuple[tuple[int, ...], tuple[int, ...], int]
"""The blocks that have begun and not ended: ``(rows, sizes, current)``.

``rows`` and ``sizes`` have the row and the size so far of each open block, youngest arc first.
``current`` is the size so far of the current block, with the next element counted.
"""

_FIRST_ELEMENT: Unfinished = (), (), 1

_HOPELESS_BLOCKS = 64
"""An estimate of the states considers at most so many open blocks, and so many allowed sizes.

More could only raise it. That would take time, and the estimate need only be a low one.
"""


def _after(unfinished: Unfinished, move: Move) -> Unfinished:
    """Return the unfinished blocks after a move. If it adds no cell, the current block has ended.

    Of two crossing arcs, the older closes first. Here its block of 5 so far gains a sixth element:

    >>> _after(((2, 1), (9, 5), 1), (0, 2))
    ((1,), (9,), 6)
    """
    (rows, sizes, current), (add, remove) = unfinished, move
    if add:
        rows, sizes = (add, *rows), (current, *sizes)
    if not remove:
        return rows, sizes, 1
    rows, place = words.close(rows, remove)
    return rows, sizes[:place] + sizes[place + 1 :], sizes[place] + 1


def _least_final_sizes(unfinished: Unfinished) -> list[int]:
    """Return the least final size of each unfinished block. An open one must gain an element."""
    _, sizes, current = unfinished
    return [current, *[size + 1 for size in sizes]]


def _bytes_of(unfinished: Unfinished) -> int:
    rows, _, _ = unfinished
    return 250 + 16 * len(rows)


def _states_with(blocks: int, size: int, rules: Rules, steps: int) -> int:
    """Return a low estimate of the states in which up to so many blocks of one size are open.

    Each can have any smaller size so far. If arcs may both cross and nest, m entries can also lie
    in two rows in C(m, m / 2) ways.
    """
    free_elements = max(steps + 1 - size * rules.gap, 0)  # long arcs may force the others
    m = min(blocks, free_elements // size, rules.max_cells(steps), _HOPELESS_BLOCKS)
    arrangements = 1 if 1 in (rules.rows, rules.columns) else comb(m, m // 2)
    return int(arrangements * (size - 1) ** m)


AllowedNote = tuple[Unfinished, int | None]
"""The unfinished blocks, and how many blocks have yet to end if their number is fixed."""


@dataclass(frozen=True)
class AllowedSizes(Condition[AllowedNote]):
    """Every block of a partition of 1..n has one of these sizes."""

    n: int
    sizes: range | tuple[int, ...]
    """The sizes are in ascending order, and there is at least one."""
    blocks: int | None = None
    """The number of blocks, if that is fixed too. The family leaves this to the condition and not
    to its plain rules, so that ``can_finish`` knows of it."""

    decides_emptiness = True

    @property
    def start(self) -> AllowedNote:
        return _FIRST_ELEMENT, self.blocks

    def after(self, note: AllowedNote, move: Move) -> AllowedNote | None:
        (unfinished, blocks_left), (add, _) = note, move
        _, _, current = unfinished
        if add:  # the current block goes on, so a larger size must be allowed
            return (_after(unfinished, move), blocks_left) if current < self.sizes[-1] else None
        if current not in self.sizes:
            return None
        return _after(unfinished, move), None if blocks_left is None else blocks_left - 1

    def can_finish(self, note: AllowedNote, left: int) -> bool:
        """Return whether ``left`` more elements can bring all blocks to allowed sizes.

        First each block gets what it needs to reach an allowed size. The *spare* elements must then
        go into larger sizes for these blocks, or into whole new blocks if their number is free.
        """
        unfinished, blocks_left = note
        _, sizes, current = unfinished
        needs = Counter(_least_final_sizes(unfinished))
        if blocks_left is not None:
            if (new_blocks := blocks_left - len(sizes) - 1) < 0:
                return False
            needs[1] += new_blocks
        choices = [(self.sizes[bisect_left(self.sizes, need) :], n) for need, n in needs.items()]
        if not all(allowed for allowed, _ in choices):
            return False
        spare = left + current + sum(sizes) - sum(allowed[0] * n for allowed, n in choices)
        if spare < 0:
            return False
        placeable = self._totals_of_new_blocks if blocks_left is None else 1
        for allowed, blocks in choices:
            if placeable >> spare & 1:
                return True
            placeable = sums.plus_excess(placeable, allowed, blocks, spare)
        return bool(placeable >> spare & 1)

    def fault(self, blocks: Sequence[Sequence[int]]) -> str:
        for block in blocks:
            if len(block) not in self.sizes:
                return f"the block of its element {block[0]} has the forbidden size {len(block)}"
        return f"it has {len(blocks)} blocks, not {brief(self.blocks)}"

    def bytes_of(self, note: AllowedNote) -> int:
        unfinished, _ = note
        return _bytes_of(unfinished)

    def fewest_states(self, rules: Rules, steps: int) -> int:
        sizes = self.sizes[:_HOPELESS_BLOCKS]
        return max(_states_with(self._most_blocks_of(size), size, rules, steps) for size in sizes)

    @property
    def most_open(self) -> int:
        """An upper bound on the arcs that are open at once. They belong to different blocks."""
        return next((self._most_blocks_of(size) for size in self.sizes if size > 1), 0)

    def as_given_sizes(self) -> "GivenSizes | None":
        """Return the equivalent condition if only one size is allowed. There must be a member."""
        size = self.sizes[0]
        return GivenSizes((size,) * (self.n // size)) if size == self.sizes[-1] else None

    def _most_blocks_of(self, size: int) -> int:
        """Return an upper bound on the blocks of a member that have this size or a larger one."""
        if self.blocks is None:
            return self.n // size
        least = self.sizes[0]
        spare = max(self.n - self.blocks * least, 0)
        return self.blocks if size == least else min(self.blocks, spare // (size - least))

    @cached_property
    def _totals_of_new_blocks(self) -> int:
        return sums.totals_of_blocks(self.sizes, self.n)


GivenNote = tuple[Unfinished, tuple[int, ...]]
"""The unfinished blocks, and for each distinct size how many blocks have yet to end with it."""


@dataclass(frozen=True)
class GivenSizes(Condition[GivenNote]):
    """The blocks of a partition have exactly these sizes, whose sum is its n."""

    sizes: tuple[int, ...]
    """The sizes are in descending order."""

    decides_emptiness = True

    @property
    def blocks(self) -> int:
        """The number of blocks of every member."""
        return len(self.sizes)

    @property
    def start(self) -> GivenNote:
        return _FIRST_ELEMENT, tuple(Counter(self.sizes).values())

    def after(self, note: GivenNote, move: Move) -> GivenNote | None:
        (unfinished, unused), (add, _) = note, move
        _, _, current = unfinished
        if add:
            return (_after(unfinished, move), unused) if current < self.sizes[0] else None
        if (place := self._places.get(current)) is None or not unused[place]:
            return None
        return _after(unfinished, move), (*unused[:place], unused[place] - 1, *unused[place + 1 :])

    def can_finish(self, note: GivenNote, left: int) -> bool:
        """Return whether each unfinished block can get an unused size of its own.

        The largest block takes the largest size, and so on. The elements that are left then fill
        all the unused sizes exactly, since the sizes sum to n.
        """
        unfinished, unused = note
        needs = sorted(_least_final_sizes(unfinished), reverse=True)
        available = chain.from_iterable(map(repeat, self._places, unused))
        return len(needs) <= sum(unused) and all(map(le, needs, available))

    def fault(self, blocks: Sequence[Sequence[int]]) -> str:
        surplus = Counter(map(len, blocks)) - Counter(self.sizes)
        block = next(block for block in reversed(blocks) if len(block) in surplus)
        wanted = self.sizes.count(size := len(block))
        return (
            f"the block of its element {block[0]} has the size {size}, "
            f"which {wanted} of the blocks must have, not {wanted + surplus[size]}"
        )

    def bytes_of(self, note: GivenNote) -> int:
        unfinished, unused = note
        return _bytes_of(unfinished) + 8 * len(unused)

    def fewest_states(self, rules: Rules, steps: int) -> int:
        # For each size, this is the number of blocks that are at least so large.
        at_least = {size: blocks for blocks, size in enumerate(self.sizes, 1)}
        return max(_states_with(blocks, size, rules, steps) for size, blocks in at_least.items())

    @property
    def most_open(self) -> int:
        """An upper bound on the arcs that are open at once. They belong to different blocks."""
        return len(self.sizes) - self.sizes.count(1)

    @cached_property
    def _places(self) -> dict[int, int]:
        """For each distinct size, in descending order, its place in a note."""
        return {size: place for place, size in enumerate(dict.fromkeys(self.sizes))}
