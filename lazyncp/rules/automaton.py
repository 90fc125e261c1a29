"""One automaton for the walks of every family.

A walk starts and ends at the empty shape. Each step adds a cell, which opens an arc, and then
removes a cell, which closes one; it may skip either half. A state is the shape and a tag, which
holds all else that the rules must remember. Tags change with the moves alone, whatever the shape.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

Shape = tuple[int, ...]
"""Row lengths, longest first, without zeros."""

Move = tuple[int, int]
"""The row that gains a cell, then the row that loses one. Rows count from 1, and 0 is neither."""

Young = tuple[tuple[int, int], ...]
"""The age and row of each entry whose arc could still close too soon, youngest first."""

Tag = tuple[Young, int, int, bool]
"""The young entries, what is owed of the quota, the singletons to come, and whether the next
vertex is bare: no arc ends there. What the rules do not count stays as in ``BLANK``."""

State = tuple[Shape, Tag]

BLANK: Tag = (), 0, 0, False


class Rules(NamedTuple):
    """Which walks a family allows."""

    rows: int
    """The most rows in a shape: the largest crossing number."""
    gap: int = 0
    """The fewest steps from opening an arc to closing it. Only 0 allows loops."""
    idle: bool = True
    """Whether a step may do nothing."""
    double: bool = True
    """Whether a step may both add and remove."""
    columns: int | None = None
    """The most columns in a shape, also in the middle of a step: the largest nesting number."""
    arcs: int | None = None
    """A quota: exactly so many steps add."""
    rests: int | None = None
    """The other kind of quota: exactly so many steps do not add. A partition has one block more."""
    singletons: int | None = None
    """Exactly so many vertices of the partition are on no arc."""

    @property
    def quota(self) -> int | None:
        return self.rests if self.arcs is None else self.arcs

    @property
    def without_quota(self) -> "Rules":
        return self._replace(arcs=None, rests=None)

    @property
    def restricted(self) -> bool:
        """Whether columns, a quota or singletons are counted."""
        return self[4:] != (None, None, None, None)

    @property
    def start(self) -> State:
        return (), ((), self.quota or 0, self.singletons or 0, self.singletons is not None)

    def accepts(self, tag: Tag) -> bool:
        """Whether a walk may end with this tag."""
        _, owed, lone, bare = tag
        return owed == 0 and lone == bare

    def allows(self, move: Move) -> bool:
        """Whether the move is of a permitted kind, whatever the state."""
        add, remove = move
        return self.double if add and remove else bool(add or remove or self.idle)

    def options(self, state: State) -> list[tuple[Move, State]]:
        """The moves out of a state and where they lead. Their order is the order of ranks.

        >>> [move for move, _ in Rules(rows=2, gap=1).options(((1,), BLANK))]
        [(0, 0), (0, 1), (1, 0), (2, 0), (2, 2)]
        """
        shape, after = state[0], _transitions(self, state[1])
        return [
            (move, (end, following))
            for add, middle in additions(shape, self.rows, self.columns)
            for remove, end in removals(middle)
            if (following := after[(move := (add, remove))])
        ]

    def after(self, tag: Tag, move: Move) -> Tag | None:
        """The tag after a move, or None if the tag forbids it."""
        (young, owed, lone, bare), (add, remove) = tag, move
        if not self.allows(move):
            return None
        if self.gap:
            moved = _bump(((0, add), *young) if add else young, remove)
            if moved is None:
                return None
            young = self._age(moved) if moved else ()
        if (self.arcs if add else self.rests) is not None:
            owed -= 1
        if self.singletons is not None:
            lone, bare = lone - (bare and not add), not remove
        return (young, owed, lone, bare) if owed >= 0 <= lone else None

    def follow(self, tag: Tag, moves: Iterable[Move]) -> Tag | None:
        """``after``, for several moves."""
        for move in moves:
            if (following := self.after(tag, move)) is None:
                return None
            tag = following
        return tag

    def _age(self, young: Young) -> Young:
        """An entry rises one row a step at most, so one that is deep enough is as good as old."""
        if self.rows == 1:  # a single row is a stack: only its top can leave
            young = young[:1]
        return tuple([(age + 1, row) for age, row in young if age + row < self.gap])

    def fitted(self, length: int) -> "Rules":
        """The same rules for walks up to ``length``, with no bound larger than matters."""
        gap = min(self.gap, length)
        most = min((length + 1) // 2, length - gap)
        columns = None if self.columns is None or self.columns >= most else self.columns
        return self._replace(rows=max(min(self.rows, most), 1), gap=gap, columns=columns)

    def on_arcs(self, length: int) -> "Rules":
        """The same rules for walks of exactly ``length``, with any quota put on the arcs."""
        return self if self.rests is None else self._replace(arcs=length - self.rests, rests=None)

    def lean(self, length: int) -> "Rules":
        """The same rules for walks of exactly ``length``, with the least to remember."""
        if not self.restricted:
            return self
        rules = self.on_arcs(length)._replace(columns=self.fitted(length).columns)
        if rules.arcs is not None and not rules.double and 2 * rules.arcs == length:
            return rules._replace(arcs=None, idle=False)
        if rules.arcs is not None and 2 * rules.arcs > length:
            return rules._replace(arcs=None, rests=length - rules.arcs)
        return rules


class _Transitions(dict[Move, Tag | None]):
    """``Rules.after`` for one tag, remembered: many shapes share it."""

    def __init__(self, rules: Rules, tag: Tag) -> None:
        self._rules, self._tag = rules, tag

    def __missing__(self, move: Move) -> Tag | None:
        return self.setdefault(move, self._rules.after(self._tag, move))


_transitions = lru_cache(2048)(_Transitions)


def arcs_in(walk: Iterable[Move]) -> int:
    return sum([add > 0 for add, _ in walk])


def additions(shape: Shape, rows: int, columns: int | None = None) -> Iterator[tuple[int, Shape]]:
    """Each row that can gain a cell, after 0 for none, with the shape that results."""
    yield 0, shape
    above = columns
    for i, length in enumerate((*shape, 0)[:rows]):
        if length != above:
            yield i + 1, (*shape[:i], length + 1, *shape[i + 1 :])
        above = length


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
