"""Counts for any rules, from a memoized table over the states that a walk can visit."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from operator import itemgetter
from threading import RLock
from typing import NamedTuple

from lazyncp.counts.base import Branch, Branches, Counts, Estimates
from lazyncp.counts.tables import sizing
from lazyncp.rules.automaton import START, Rules, State
from lazyncp.rules.graph import explore
from lazyncp.support.cache import STORE, Key
from lazyncp.support.progress import track

_BUILDING = RLock()  # one table at a time, so that threads together keep to the budget


class Table(NamedTuple):
    """The completions for walks up to ``length``, which it all serves."""

    length: int
    columns: dict[State, tuple[int, list[int]]]
    """For each state: a number of steps, and the completions from that many steps left upward."""

    def completions(self, left: int, state: State) -> int:
        first, column = self.columns.get(state, (0, ()))
        return column[left - first] if 0 <= left - first < len(column) else 0


@dataclass(frozen=True)
class Tabulated(Counts):
    """Making one raises ``TooLargeError`` if its table would not fit; using it builds the table."""

    def __post_init__(self) -> None:
        if not self._memoized():
            sizing.affordable_size(self.rules, self.length)

    def totals(self) -> Iterator[int]:
        table = self._table()
        return (table.completions(left, START) for left in range(self.length + 1))

    def branches(self) -> Branches:
        completions, options = self._table().completions, self.rules.options

        def branches(left: int, state: State) -> list[Branch]:
            return [(move, to, completions(left - 1, to)) for move, to in options(state)]

        return branches

    def break_even(self) -> int:
        return 1

    def estimates(self) -> Estimates:
        completions = self._table().completions
        return lambda left, states: ([completions(left, state) for state in states], 0)

    @property
    def _key(self) -> Key:
        return "table", self.rules

    def _memoized(self) -> Table | None:
        table: Table | None = STORE.get(self._key)
        return table if table and table.length >= self.length else None

    def _table(self) -> Table:
        if table := self._memoized():
            return table
        with _BUILDING:
            if not (table := self._memoized()):
                size = sizing.affordable_size(self.rules, self.length)
                STORE.make_room(size)
                table = tabulate(self.rules, self.length)
                STORE.put(self._key, table, size)
            return table


def tabulate(rules: Rules, length: int) -> Table:
    """Fill the table layer by layer, each state only while a walk can be there."""
    columns: dict[State, tuple[int, list[int]]] = {}
    entering = defaultdict(list)
    for slot, node in enumerate(explore(rules, length)):
        column: list[int] = []
        columns[node.state] = node.lefts.start, column
        successors = itemgetter(-1, -1, *node.successors)  # -1 is a zero; two make it a tuple
        entering[node.lefts.start].append((slot, successors, column, node.lefts.stop))

    layer = [1] + [0] * len(columns)
    columns[START][1].append(1)
    live = entering[0]
    for left in track(range(1, length + 1), "tabulating", length):
        live = [entry for entry in live if left < entry[3]] + entering.pop(left, [])
        previous = layer.copy()
        for slot, successors, column, _ in live:
            layer[slot] = total = sum(successors(previous))
            column.append(total)
        STORE.tally(len(live))
    return Table(length, columns)
