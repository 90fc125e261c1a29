"""One automaton, whose accepted walks are the members of a family.

A walk starts and ends at the empty shape. Each step adds a cell, which opens an arc, and then
removes a cell, which closes one; it may skip either half. Each cell holds an *entry*, which stands
for an open arc. When a row loses a cell, entries move upward, and the one that leaves row 1 is the
arc that closes.

A *state* of the automaton is a shape and a *tag*. The tag holds whatever else the rules must
remember, and it changes with the moves alone, whatever the shape. ``families/catalog.py`` writes
down the ``Rules`` of each family, and every count, search and sampler asks them for the moves of a
state.

Several sets of rules can have the same walks, and the engine uses two such forms:

- ``Rules.fitted`` drops the bounds that are too large to matter. The result has the same walks for
  every length *up to* the given one. Families that differ only in such a bound then share a table.
- ``Rules.simplified`` states the quota in the way that needs the fewest tags. The result has the
  same walks for *exactly* the given length, since 7 arcs mean 3 rests only if there are 10 steps.

A family hands simplified rules to the engine. Each list of methods says which form it works on.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lazyncp.support.caches import small_cache

Shape = tuple[int, ...]
"""Row lengths, longest first, without zeros."""

Move = tuple[int, int]
"""The row that gains a cell, then the row that loses one. Rows count from 1, and 0 is neither."""

Young = tuple[tuple[int, int], ...]
"""The age in steps and the row of each young entry, youngest first. An entry is young while its
arc could still close too soon."""

Tag = tuple[Young, int, int, bool]
"""What the rules remember of a walk so far: ``(young, quota_left, singletons_left, no_arc_ends)``.

These are the young entries, what is left of the quota, the number of singletons still to come, and
whether no arc ends at the next vertex. That vertex is then a singleton unless it opens an arc. A
part that the rules do not use stays as in ``BLANK``. A tag is a plain tuple, since tables make
millions of them.
"""

State = tuple[Shape, Tag]

BLANK: Tag = (), 0, 0, False
"""The tag that remembers nothing."""

NO_BOUND = 10**100
"""The ``rows`` of rules that allow any crossing number."""


class Rules(NamedTuple):
    """Which walks a family allows.

    Do not add a field: every formula and sampler would ignore it. ``conditioned.py`` has the way to
    state a new restriction.
    """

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
    """A quota: exactly so many steps add a cell."""
    rests: int | None = None
    """The other kind of quota: exactly so many steps add none. A partition has one block more."""
    singletons: int | None = None
    """Exactly so many vertices of the partition are on no arc."""

    @property
    def quota(self) -> int | None:
        """The required number of arcs or of rests, if there is one."""
        return self.rests if self.arcs is None else self.arcs

    @property
    def without_quota(self) -> "Rules":
        """The same rules with any number of arcs allowed."""
        return self._replace(arcs=None, rests=None)

    @property
    def unbounded(self) -> "Rules":
        """The same rules with any number of rows and columns allowed."""
        return self._replace(rows=NO_BOUND, columns=None)

    @property
    def conjugate(self) -> "Rules":
        """The same rules with the bounds on rows and columns swapped. Neither may be 0."""
        columns = None if self.rows == NO_BOUND else self.rows
        return self._replace(rows=self.columns or NO_BOUND, columns=columns)

    @property
    def restricted(self) -> bool:
        """Whether the rules bound the columns, have a quota, or count singletons."""
        return (self.columns, self.quota, self.singletons) != (None, None, None)

    @property
    def start(self) -> State:
        """The state in which every walk begins."""
        return (), ((), self.quota or 0, self.singletons or 0, self.singletons is not None)

    @property
    def start_tag(self) -> Tag:
        """The tag with which every walk begins."""
        _, tag = self.start
        return tag

    @property
    def max_moves(self) -> int:
        """The most moves out of any state."""
        return ((self.rows + 1) ** 2 if self.double else 2 * self.rows + 1) - (not self.idle)

    def required_arcs(self, length: int) -> int | None:
        """Return the number of arcs that the quota demands at this length, or None without one."""
        return self.arcs if self.rests is None else length - self.rests

    def max_cells(self, length: int) -> int:
        """Return a bound on the cells of any shape between two steps of a walk of this length."""
        quota = length if self.quota is None else max(self.quota, 0)
        box = length if self.columns is None else self.rows * self.columns
        return max(min(length // 2, length - self.gap, quota, box), 0)

    def max_side(self, length: int) -> int:
        """Return a bound on the rows and on the columns that a walk of this length has room for."""
        quota = self.arcs if self.rests is None else self.rests + 1
        most = min((length + self.double) // 2, max(length - self.gap, 0))
        return most if quota is None else min(most, quota)

    def can_bind(self, length: int) -> bool:
        """Return whether the bound on the rows or the columns may *bind*, that is, forbid a walk.

        If not, the family is the same as with no bound, and quicker methods serve it.
        """
        most = self.max_side(length)
        return self.rows < most or (self.columns is not None and self.columns < most)

    def accepts(self, tag: Tag) -> bool:
        """Return whether a walk may end with this tag."""
        _, quota_left, singletons_left, last_is_singleton = tag
        return quota_left == 0 and singletons_left == last_is_singleton

    def allows(self, move: Move) -> bool:
        """Return whether the move is of a permitted kind, whatever the state."""
        add, remove = move
        return self.double if add and remove else bool(add or remove or self.idle)

    def options(self, state: State) -> list[tuple[Move, State]]:
        """Return the moves out of a state and where they lead. Their order is that of ranks.

        >>> [move for move, _ in Rules(rows=2, gap=1).options(((1,), BLANK))]
        [(0, 0), (0, 1), (1, 0), (2, 0), (2, 2)]
        """
        shape, tag = state
        after = _transitions(self, tag)
        return [
            (move, (end, following))
            for add, middle in additions(shape, self.rows, self.columns)
            for remove, end in removals(middle)
            if (following := after[(move := (add, remove))])
        ]

    def after(self, tag: Tag, move: Move) -> Tag | None:
        """Return the tag after a move, or None if the tag forbids the move."""
        (young, quota_left, singletons_left, no_arc_ends), (add, remove) = tag, move
        if not self.allows(move):
            return None
        if self.gap:
            moved = _bump(((0, add), *young) if add else young, remove)
            if moved is None:
                return None
            young = self._aged(moved) if moved else ()
        if (self.arcs if add else self.rests) is not None:
            quota_left -= 1
        if self.singletons is not None:
            singletons_left, no_arc_ends = singletons_left - (no_arc_ends and not add), not remove
        if quota_left < 0 or singletons_left < 0:
            return None
        return young, quota_left, singletons_left, no_arc_ends

    def follow(self, tag: Tag, moves: Iterable[Move]) -> Tag | None:
        """Return the tag after several moves, or None if one of them is forbidden."""
        for move in moves:
            if (following := self.after(tag, move)) is None:
                return None
            tag = following
        return tag

    def _aged(self, young: Young) -> Young:
        """Return the entries that are still young one step later.

        An entry rises at most one row a step. So one that is too deep to leave in time is dropped.
        """
        if self.rows == 1:  # a single row is a stack: only its top can leave
            young = young[:1]
        return tuple([(age + 1, row) for age, row in young if age + row < self.gap])

    def fitted(self, length: int) -> "Rules":
        """Return equivalent rules for walks of up to ``length`` steps, with no needless bound."""
        gap, most = min(self.gap, length), self.max_side(length)
        if self.rows <= most and gap == self.gap and self.columns is None:
            return self  # the usual case, in which a copy would slow a loop over n
        columns = None if self.columns is None or self.columns >= most else self.columns
        return self._replace(rows=max(min(self.rows, most), 1), gap=gap, columns=columns)

    def on_arcs(self, length: int) -> "Rules":
        """Return equivalent rules for walks of exactly ``length`` steps, whose quota is on arcs."""
        return self if self.rests is None else self._replace(arcs=length - self.rests, rests=None)

    def simplified(self, length: int) -> "Rules":
        """Return equivalent rules for walks of exactly ``length`` steps, with the fewest tags."""
        if not self.restricted:
            return self
        if not 0 <= (self.quota or 0) <= length:  # no walk meets it, so keep its number small
            return self._replace(arcs=length + 1, rests=None)
        rules = self.on_arcs(length)._replace(columns=self.fitted(length).columns)
        if rules.arcs is not None and not rules.double and 2 * rules.arcs == length:
            return rules._replace(arcs=None, idle=False)
        if rules.arcs is not None and 2 * rules.arcs > length:
            return rules._replace(arcs=None, rests=length - rules.arcs)
        return rules


class _Transitions(dict[Move, Tag | None]):
    """The results of ``Rules.after`` for one tag, which many shapes share."""

    def __init__(self, rules: Rules, tag: Tag) -> None:
        self._rules, self._tag = rules, tag

    def __missing__(self, move: Move) -> Tag | None:
        return self.setdefault(move, self._rules.after(self._tag, move))


_transitions = small_cache(2048)(_Transitions)


def arcs_in(walk: Iterable[Move]) -> int:
    """Return the number of arcs of a walk, which is that of its steps that add a cell."""
    return sum([add > 0 for add, _ in walk])


def additions(shape: Shape, rows: int, columns: int | None = None) -> Iterator[tuple[int, Shape]]:
    """Yield 0 with the shape itself, then each row that can gain a cell with the larger shape."""
    yield 0, shape
    above = columns
    for i, length in enumerate((*shape, 0)[:rows]):
        if length != above:
            yield i + 1, (*shape[:i], length + 1, *shape[i + 1 :])
        above = length


def removals(shape: Shape) -> Iterator[tuple[int, Shape]]:
    """Yield 0 with the shape itself, then each row that can lose a cell with the smaller shape."""
    yield 0, shape
    for i, length in enumerate(shape):
        if i + 1 == len(shape) or shape[i + 1] < length:
            yield i + 1, (*shape[:i], length - 1, *shape[i + 1 :]) if length > 1 else shape[:i]


def _bump(young: Young, row: int) -> Young | None:
    """Return the young entries once ``row`` loses a cell, or None if one of them would leave.

    The youngest entry of the row moves up one row. There it displaces the next older entry, which
    moves up in turn. Once the moving entry is old, so are all that it displaces, and nothing more
    happens to the young ones.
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
