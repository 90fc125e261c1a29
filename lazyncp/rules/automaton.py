"""One automaton for the walks of every family.

A walk starts and ends at the empty shape. Each step adds a cell, which opens an arc, and then
removes a cell, which closes one; it may skip either half.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

Shape = tuple[int, ...]
"""Row lengths, longest first, without zeros."""

Move = tuple[int, int]
"""The row that gains a cell, then the row that loses one. Rows count from 1, and 0 is neither."""

Young = tuple[tuple[int, int], ...]
"""The age and row of each entry whose arc is still too short to close, youngest first."""

State = tuple[Shape, Young]

START: State = ((), ())


@dataclass(frozen=True, slots=True)
class Rules:
    """Which moves a family allows."""

    rows: int
    """The most rows in a shape: the largest crossing number."""
    gap: int = 0
    """The fewest steps from opening an arc to closing it. Only 0 allows loops."""
    idle: bool = True
    """Whether a step may do nothing."""
    double: bool = True
    """Whether a step may both add and remove."""

    def allows(self, move: Move) -> bool:
        """Whether the move is of a permitted kind, whatever the state."""
        add, remove = move
        return self.double if add and remove else bool(add or remove or self.idle)

    def options(self, state: State) -> list[tuple[Move, State]]:
        """The moves out of a state and where they lead. Their order is the order of ranks.

        >>> [move for move, _ in Rules(rows=2, gap=1).options(((1,), ()))]
        [(0, 0), (0, 1), (1, 0), (2, 0), (2, 2)]
        """
        shape, young = state
        found = []
        for add, middle in additions(shape, self.rows):
            entries = ((0, add), *young) if add and self.gap else young
            for remove, end in removals(middle):
                if self.allows((add, remove)) and (left := _bump(entries, remove)) is not None:
                    found.append(((add, remove), (end, self._age(left) if left else ())))
        return found

    def _age(self, young: Young) -> Young:
        if self.rows == 1:  # a single row is a stack: only its top can leave
            young = young[:1]
        return tuple([(age + 1, row) for age, row in young if age + 1 < self.gap])

    def need(self, state: State) -> int:
        """A lower bound on the steps that lead from a state back to the start.

        Each cell takes a step to remove. A young entry in column c must also wait, and c − 1
        older entries leave after it, so only as many as there are older entries in other rows
        can leave meanwhile. Where waiting means opening arcs, each wait costs a second step.
        """
        shape, young = state
        size, wait = sum(shape), 0
        younger = [0] * (len(shape) + 1)
        for position, (age, row) in enumerate(young):
            older_elsewhere = size - shape[row - 1] - (position - younger[row])
            wait = max(wait, self.gap - age - older_elsewhere)
            younger[row] += 1
        return size + (wait if self.idle or self.double else 2 * wait)

    def has_walks(self, length: int) -> bool:
        """Whether any walk has this length. ``docs/mathematics.md`` proves the last line."""
        if length == 0 or self.idle or (self.double and self.gap == 0):
            return True
        if self.double and self.rows > 1:
            return length > self.gap  # no family has idle=False, double=True and gap > 1
        arcs, odd = divmod(length, 2)
        return not odd and self.rows * (arcs - self.gap + 1) >= arcs

    def fitted(self, length: int) -> "Rules":
        """The same rules for walks up to ``length``, with no bound larger than matters."""
        gap = min(self.gap, length)
        rows = min(self.rows, (length + 1) // 2, length - gap)
        return replace(self, rows=max(rows, 1), gap=gap)


def additions(shape: Shape, rows: int) -> Iterator[tuple[int, Shape]]:
    """Each row that can gain a cell, after 0 for none, with the shape that results."""
    yield 0, shape
    for i, length in enumerate((*shape, 0)[:rows]):
        if i == 0 or shape[i - 1] > length:
            yield i + 1, (*shape[:i], length + 1, *shape[i + 1 :])


def removals(shape: Shape) -> Iterator[tuple[int, Shape]]:
    """Each row that can lose a cell, after 0 for none, with the shape that results."""
    yield 0, shape
    for i, length in enumerate(shape):
        if i + 1 == len(shape) or shape[i + 1] < length:
            yield i + 1, (*shape[:i], length - 1, *shape[i + 1 :]) if length > 1 else shape[:i]


def _bump(young: Young, row: int) -> Young | None:
    """The young entries once ``row`` loses a cell, or None if one of them would leave.

    The youngest entry of the row moves up and displaces the next older one there. Once the
    moving entry is old, so are all that it displaces.
    """
    if not (row and young):
        return young
    moved = []
    for age, place in young:
        if place == row:
            if row == 1:
                return None
            place = row = row - 1
        moved.append((age, place))
    return tuple(moved)
