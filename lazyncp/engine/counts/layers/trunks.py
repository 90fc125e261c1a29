"""The numbering of shapes that lets a packed layer keep many counts in one integer.

The *overhang* of a shape is the number of cells by which row 1 is longer than row 2. Its *trunk* is
what remains without them, and is written as the rows from the second on. The shapes with one trunk
share an integer. ``recurrence.py`` keeps those integers in a list, where a trunk's position is
called its *slot*.
"""

from collections import defaultdict

from lazyncp.engine.rules.automaton import Shape, additions, removals

NOWHERE = -1
"""The neighbour that a trunk does not have. It indexes a zero at the end of a vector."""


def split(shape: Shape) -> tuple[Shape, int]:
    """Return the trunk and the overhang of a shape.

    >>> split((5, 2, 1))
    ((2, 1), 3)
    """
    return shape[1:], sum(shape[:1]) - sum(shape[1:2])


def joined(trunk: Shape, overhang: int) -> Shape:
    """Return the shape with this trunk and this overhang."""
    first = sum(trunk[:1]) + overhang
    return (first, *trunk) if first else ()


class Trunks:
    """The trunks in order of size, numbered as far as they are needed.

    The size of a trunk counts its first row twice, since row 1 of the shape is as long.
    """

    def __init__(self, rows: int, columns: int | None) -> None:
        self._rows, self._columns = rows - 1, columns
        self._waiting: dict[int, dict[Shape, None]] = defaultdict(dict, {0: {(): None}})
        self._ends: list[int] = []  # for each size, how many trunks have at most that size
        self.shapes: list[Shape] = []
        self.sizes: list[int] = []
        self.slots: dict[Shape, int] = {}
        self.grown: list[list[int]] = [[] for _ in range(rows - 1)]
        """For each row from the second on, the slot of each trunk with one more cell there."""
        self.shrunk: list[list[int]] = [[] for _ in range(rows - 1)]
        """The same with one cell less."""
        self._number(0)

    def up_to(self, size: int) -> int:
        """Return how many trunks have at most this size, and find the neighbours of those."""
        while len(self._ends) <= size + 2:
            self._number(len(self._ends))
        return self._ends[size]

    def size_at(self, slot: int) -> int:
        """Return the size of the trunk in this slot, numbering the trunks that far."""
        while len(self.sizes) <= slot:
            self._number(len(self._ends))
        return self.sizes[slot]

    def _number(self, size: int) -> None:
        """Number the trunks of this size.

        All neighbours of the trunks of size − 2 then have slots, so those trunks are linked too.
        """
        for trunk in self._waiting.pop(size, ()):
            self.slots[trunk] = len(self.shapes)
            self.shapes.append(trunk)
            self.sizes.append(size)
            for row, larger in additions(trunk, self._rows, self._columns):
                if row:
                    self._waiting[size + (2 if row == 1 else 1)][larger] = None
        self._ends.append(len(self.shapes))
        if size >= 2 and self._rows:
            for trunk in self.shapes[len(self.grown[0]) : self._ends[size - 2]]:
                self._link(self.grown, dict(additions(trunk, self._rows, self._columns)))
                self._link(self.shrunk, dict(removals(trunk)))

    def _link(self, neighbours: list[list[int]], by_row: dict[int, Shape]) -> None:
        for row, slots in enumerate(neighbours, 1):
            slots.append(self.slots[by_row[row]] if row in by_row else NOWHERE)
