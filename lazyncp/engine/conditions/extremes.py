"""The condition that the blocks of a partition have given minima, given maxima, or both.

An element is the maximum of its block if no arc starts there, and the minimum if no arc ends there.
So the given sets say, for each step, whether it must add a cell and whether it must remove one.
They say nothing about the rows.

A walk can finish if it will have an open arc whenever one must close, and none at the end. That
depends only on the number of open arcs, which must lie in an interval. The intervals are computed
once, from the last step to the first.
"""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from lazyncp.engine.counts.prediction import shapes_by_size
from lazyncp.engine.rules.automaton import Move, Rules
from lazyncp.engine.rules.conditioned import Condition
from lazyncp.support.caches import cached_property

Progress = tuple[int, int]
"""The note of this condition: ``(steps_taken, open_arcs)``."""


class _Demands(NamedTuple):
    """For each element, at its own index: whether an arc must start or end there, or may."""

    must_open: bytes
    may_open: bytes
    must_close: bytes
    may_close: bytes


@dataclass(frozen=True)
class Extremes(Condition[Progress]):
    """The blocks of a partition of 1..n have exactly these minima and these maxima.

    Either set may be None, which leaves it free.
    """

    n: int
    minima: tuple[int, ...] | None
    maxima: tuple[int, ...] | None
    singletons: bool = True
    """Whether singletons are allowed. If not, an arc must start at each minimum, and end at each
    maximum. The family leaves this to the condition and not to its plain rules, so that
    ``can_finish`` knows of it."""

    decides_emptiness = True
    start = 0, 0

    @property
    def blocks(self) -> int:
        """The number of blocks of every member."""
        return len(self.minima or self.maxima or ())

    def after(self, note: Progress, move: Move) -> Progress | None:
        (taken, open_arcs), (add, remove) = note, move
        opens, closes, element = add > 0, remove > 0, taken + 1
        must_open, may_open, must_close, may_close = self._demands
        is_allowed = (
            must_open[element] <= opens <= may_open[element]
            and must_close[element + 1] <= closes <= may_close[element + 1]
        )
        return (taken + 1, open_arcs + opens - closes) if is_allowed else None

    def can_finish(self, note: Progress, left: int) -> bool:
        (taken, open_arcs), (fewest, most) = note, self._intervals
        return taken + left == self.n - 1 and fewest[taken] <= open_arcs <= most[taken]

    def fault(self, blocks: Sequence[Sequence[int]]) -> str:
        for name, wanted, place in ("minimum", self.minima, 0), ("maximum", self.maxima, -1):
            found = {block[place] for block in blocks}
            if wanted is not None and (wrong := found.symmetric_difference(wanted)):
                element = min(wrong)
                verb = "must not be" if element in found else "must be"
                return f"its element {element} {verb} the {name} of its block"
        return f"its element {next(block[0] for block in blocks if len(block) == 1)} is a singleton"

    def bytes_of(self, note: Progress) -> int:
        return 100  # a note is a tuple of two integers

    def fewest_states(self, rules: Rules, steps: int) -> int:
        """Return the number of shapes that a walk can have, summed over the last steps.

        Whatever number of arcs can be open, they can lie in any shape of so many cells. But long
        arcs may leave no choice near the ends, so large shapes are then not counted.
        """
        intervals = list(self._reachable(self.n - 1 - steps))
        free_steps = max(self.n - 1 - 2 * rules.gap, 0)
        largest = min(max((most for _, most in intervals), default=0), rules.max_cells(free_steps))
        up_to = [0, *accumulate(shapes_by_size(rules, largest))]
        return sum(
            up_to[min(most, largest) + 1] - up_to[min(few, largest + 1)] for few, most in intervals
        )

    @cached_property
    def most_open(self) -> int:
        """An upper bound on the arcs that are open at once, also in the middle of a step."""
        return min(1 + max((most for _, most in self._reachable(0)), default=0), self.blocks)

    @cached_property
    def _demands(self) -> _Demands:
        elements = range(self.n + 1)
        minima, maxima = set(self.minima or ()), set(self.maxima or ())

        def must(ends: set[int], is_given: bool, other_ends: set[int]) -> bytes:
            return bytes(
                (is_given and v not in ends) or (not self.singletons and v in other_ends)
                for v in elements
            )

        return _Demands(
            must_open=must(maxima, self.maxima is not None, minima),
            may_open=bytes(v not in maxima for v in elements),
            must_close=must(minima, self.minima is not None, maxima),
            may_close=bytes(v not in minima for v in elements),
        )

    @cached_property
    def _intervals(self) -> tuple[Sequence[int], Sequence[int]]:
        """For each number of steps taken, the fewest and the most open arcs that can finish."""
        must_open, may_open, must_close, may_close = self._demands
        fewest, most = array("i", [0]) * self.n, array("i", [-1]) * self.n  # all are empty so far
        # No step sees whether an arc ends at 1, or starts at n.
        if must_close[1] or must_open[self.n]:
            return fewest, most
        low = high = most[-1] = 0
        for step in range(self.n - 1, 0, -1):
            if must_open[step] > may_open[step] or must_close[step + 1] > may_close[step + 1]:
                break
            low = max(low - may_open[step] + must_close[step + 1], 0)
            high = high - must_open[step] + may_close[step + 1]
            if high < low:
                break
            fewest[step - 1], most[step - 1] = low, high
        return fewest, most

    def _reachable(self, taken: int) -> Iterator[tuple[int, int]]:
        """Yield, for each later step, the fewest and the most open arcs that a member has after it.

        Only the members with the fewest open arcs after ``taken`` steps are considered.
        """
        must_open, may_open, must_close, may_close = self._demands
        fewest, most = self._intervals
        low = high = fewest[taken]
        for step in range(taken + 1, self.n) if self.can_finish(self.start, self.n - 1) else ():
            low = max(low + must_open[step] - may_close[step + 1], fewest[step])
            high = min(high + may_open[step] - must_close[step + 1], most[step])
            yield low, high
