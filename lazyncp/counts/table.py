"""Exact counts for any rules, from a memoized table over the states that a walk can visit."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from lazyncp.counts import sizing
from lazyncp.counts.base import Branch, Branches, Counts
from lazyncp.rules.automaton import Move, Rules, State
from lazyncp.rules.graph import explore
from lazyncp.support.cache import STORE
from lazyncp.support.progress import track

_BYTES_PER_STEP = 12_000  # this much of a table is built in the time of one step on formulas

Column = tuple[State, int, list[int]]
"""A state, a number of steps, and its completions from that many steps left upward."""


class Table(NamedTuple):
    """The completions for walks up to ``length``, which it all serves."""

    length: int
    entries: dict[State, tuple[Column, tuple[Move, ...], tuple[int, ...]]]
    """For each state: its column, its moves, and the numbers of the columns where they lead."""
    columns: list[Column]

    def completions(self, left: int, state: State) -> int:
        """The ways to finish from a state where a walk can be with so many steps left; else 0."""
        try:
            _, first, column = self.entries[state][0]
            return column[left - first] if left >= first else 0
        except LookupError:
            return 0

    def estimates(self, left: int, source: State, states: Sequence[State]) -> tuple[list[int], int]:
        return [self.completions(left, state) for state in states], 0

    def branches(self, left: int, state: State) -> Iterator[Branch]:
        (_, moves, successors), columns = self.entries[state], self.columns
        for move, successor in zip(moves, successors):
            target, first, column = columns[successor]
            if first < left:
                yield move, target, column[left - 1 - first]


class Tabulated(Counts):
    """Counts that need the table from the first step on."""

    def check(self) -> None:
        if not memoized(self.rules, self.length):
            sizing.check("the table", sizing.table(self.rules, self.length))

    def branches(self) -> Branches:
        return table_for(self.rules, self.length).branches


def totals(rules: Rules, length: int) -> Iterator[int]:
    """The number of walks of each length from 0 to ``length``."""
    table = table_for(rules, length)
    return (table.completions(left, rules.start) for left in range(length + 1))


def memoized(rules: Rules, length: int) -> Table | None:
    """A table that is at hand, and serves walks of this length."""
    table: Table | None = STORE.get(("table", rules))
    return table if table and table.length >= length else None


def earned(rules: Rules, length: int) -> Table | None:
    """A table, once walks on formulas have cost as much as it does; one more is due.

    The price is three walks at least, so that a few samples stay as lazy as one.
    """
    paid = STORE.pay_rent(("table", rules), length)
    if paid <= 3 * length + 16 or length > 4000:  # the estimate takes time too
        return None
    size = sizing.table(rules, length + -length % 8)
    if size > STORE.budget // 2 or paid < size // _BYTES_PER_STEP:
        return None
    return table_for(rules, length)


def table_for(rules: Rules, length: int) -> Table:
    """The memoized table, or a new one; ``TooLargeError`` if it does not fit."""
    if table := memoized(rules, length):
        return table
    with STORE.building:
        if not (table := memoized(rules, length)):
            size = sizing.check("the table", sizing.table(rules, length))
            if shorter := STORE.take(("table", rules)):
                longer = sizing.covering(rules, shorter.length, length)
                if sizing.table(rules, longer) <= STORE.budget // 2:
                    length, size = longer, sizing.table(rules, longer)
                del shorter
            STORE.make_room(size)
            table = tabulate(rules, length)
            STORE.put(("table", rules), table, size)
        return table


def tabulate(rules: Rules, length: int) -> Table:
    """Fill the table layer by layer, each state only while a walk can be there."""
    table = Table(length, {}, [])
    entering = defaultdict(list)
    for slot, node in enumerate(track(explore(rules, length), "finding states")):
        column: list[int] = []
        table.columns.append((node.state, node.lefts.start, column))
        table.entries[node.state] = table.columns[slot], node.moves, node.successors
        successors = itemgetter(-1, -1, *node.successors)  # -1 is a zero; two make it a tuple
        entering[node.lefts.start].append((slot, successors, column, node.lefts.stop))

    layer = [0] * (len(table.columns) + 1)
    live = entering[0]
    for slot, _, column, _ in live:
        layer[slot] = int(rules.accepts(table.columns[slot][0][1]))
        column.append(layer[slot])
    for left in track(range(1, length + 1), "tabulating", length):
        live = [entry for entry in live if left < entry[3]] + entering.pop(left, [])
        previous = layer.copy()
        for slot, successors, column, _ in live:
            layer[slot] = total = sum(successors(previous))
            column.append(total)
        STORE.tally(len(live))
    return table
