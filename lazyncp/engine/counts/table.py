"""The exact table: the completions of every state that a walk can visit, for any rules.

The completions of a state with t steps left are the sum of those of its successors with t − 1 steps
left. ``tabulate`` finds the states and applies this recurrence for t = 1, 2, …. The table serves
the ranks of families that have no formula, and the counts of families with very long arcs.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from more_itertools import chunked

from lazyncp.engine.counts.base import Branch
from lazyncp.engine.rules.automaton import Move, Rules, State
from lazyncp.engine.rules.graph import explore
from lazyncp.support.memory import Meter, bytes_of_list
from lazyncp.support.progress import track

Column = tuple[State, int, list[int]]
"""A state, the fewest steps left that it has a count for, and its counts from there upward."""

Entry = tuple[Column, tuple[Move, ...], tuple[int, ...]]
"""A state's column, its moves, and the numbers of the columns that they lead to. Both are plain
tuples, which unpack faster at each step of a walk than named ones."""


class Table(NamedTuple):
    """The completions for all walks of up to ``length`` steps."""

    length: int
    entries: dict[State, Entry]
    columns: list[Column]
    size: int
    """The bytes that the table holds."""

    def completions(self, left: int, state: State) -> int:
        """Return the completions of a state, or 0 if no walk is there with so many steps left."""
        try:
            _, first, counts = self.entries[state][0]
            return counts[left - first] if left >= first else 0
        except LookupError:
            return 0

    def estimates(self, left: int, source: State, states: Sequence[State]) -> tuple[list[int], int]:
        """Return the completions of the states, and 0 as the bound on their error."""
        return [self.completions(left, state) for state in states], 0

    def branches(self, left: int, state: State) -> Iterator[Branch]:
        """Yield each move out of the state, with its target and the completions from there."""
        (_, moves, successors), columns = self.entries[state], self.columns
        for move, successor in zip(moves, successors):
            target, first, counts = columns[successor]
            if first < left:
                yield move, target, counts[left - 1 - first]


def bytes_of_state(moves: int, young: int) -> int:
    """Return the memory that a table takes for a state with so many moves and young entries."""
    return 850 + 20 * moves + 60 * young


def tabulate(rules: Rules, length: int, meter: Meter) -> Table:
    """Return the table for walks of up to ``length`` steps, if the meter allows its memory."""
    entries: dict[State, Entry] = {}
    columns: list[Column] = []
    starting = defaultdict(list)  # the states by the fewest steps left that they have a count for
    size = found = 0
    for nodes in chunked(track(explore(rules, length), "finding states"), 256):
        for state, steps_left, moves, successors in nodes:
            counts: list[int] = []
            # Index -1 of a layer is a zero. With two of them, the getter always returns a tuple.
            getter = itemgetter(-1, -1, *successors)
            starting[steps_left.start].append((len(columns), getter, counts, steps_left.stop))
            columns.append((state, steps_left.start, counts))
            entries[state] = columns[-1], moves, successors
            size += bytes_of_state(len(moves), len(state[1][0]))
            found = max(found, *successors, 0)
        waiting = max(found - len(columns), 0)  # the search holds states that it has yet to yield
        meter.hold(size + waiting * size // len(columns))

    layer = [0] * (len(columns) + 1)  # the latest count of each state
    active = starting[0]
    for number, _, counts, _ in active:
        layer[number] = int(rules.accepts(columns[number][0][1]))
        counts.append(layer[number])
    for left in track(range(1, length + 1), "tabulating", length):
        active = [entry for entry in active if left < entry[3]] + starting.pop(left, [])
        totals = [sum(getter(layer)) for _, getter, _, _ in active]
        for (number, _, counts, _), total in zip(active, totals):
            layer[number] = total
            counts.append(total)
        meter.hold(size := size + bytes_of_list(totals))
        meter.record_counts(len(totals))
    return Table(length, entries, columns, size)
