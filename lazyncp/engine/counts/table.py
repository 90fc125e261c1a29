"""The exact table: the completions of every state that a walk can visit, for any rules.

The completions of a state with t steps left are the sum of those of its successors with t − 1 steps
left. ``tabulate`` finds the states and applies this recurrence for t = 1, 2, …. The table serves
the ranks of families that have no formula, and the counts of families with very long arcs.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import itemgetter
from typing import NamedTuple

from more_itertools import chunked

from lazyncp.engine.counts.base import Branch
from lazyncp.engine.rules.automaton import Move, Rules, State
from lazyncp.engine.rules.conditioned import AnyState
from lazyncp.engine.rules.graph import DEAD_END, explore
from lazyncp.support.memory import Meter, bytes_of_list
from lazyncp.support.progress import track

Column = tuple[AnyState, int, list[int]]
"""The counts of one state: ``(state, first, counts)``.

``counts[i]`` is the number of its completions in ``first + i`` steps. No walk needs fewer.
"""

Record = tuple[Column, tuple[Move, ...], tuple[int, ...]]
"""All that the table has on one state: ``(column, moves, successors)``.

``successors`` has, for each move, the number of the column that it leads to. Both types are plain
tuples, which unpack faster at each step of a walk than named ones.
"""


class Table(NamedTuple):
    """The completions for all walks of up to ``length`` steps."""

    length: int
    records: dict[State, Record]
    columns: list[Column]
    """The last is an empty one, for the moves whose successor is ``DEAD_END``."""
    size: int
    """The bytes that the table holds."""

    def completions(self, left: int, state: State) -> int:
        """Return the completions of a state, or 0 if no walk is there with so many steps left."""
        try:
            (_, first, counts), _, _ = self.records[state]
            return counts[left - first] if left >= first else 0
        except LookupError:
            return 0

    def estimate(self, left: int, state: State) -> tuple[int, int, int]:
        """Return the completions of a state as an ``Estimate`` does, with no error and no shift."""
        return self.completions(left, state), 0, 0

    def branches(self, left: int, state: State) -> Iterator[Branch]:
        """Yield each move out of the state, with its target and the completions from there."""
        (_, moves, successors), columns = self.records[state], self.columns
        for move, successor in zip(moves, successors):
            target, first, counts = columns[successor]
            yield move, target, counts[left - 1 - first] if first < left else 0


def bytes_of_record(moves: int, young: int) -> int:
    """Return the memory of the record of a state with so many moves and young entries."""
    return 850 + 20 * moves + 60 * young


@dataclass(slots=True)
class _Filling:
    """A column that ``tabulate`` is filling."""

    number: int
    successors_in: Callable[[list[int]], tuple[int, ...]]
    """Picks the counts of the state's successors out of a layer."""
    counts: list[int]
    stop: int
    """No walk is in the state with this many steps left, or more."""


def tabulate(rules: Rules, length: int, meter: Meter) -> Table:
    """Return the table for walks of up to ``length`` steps, if the meter allows its memory."""
    records: dict[State, Record] = {}
    columns: list[Column] = []
    starting: dict[int, list[_Filling]] = defaultdict(list)  # by the steps of their first count
    size = found = 0
    for chunk in chunked(track(explore(rules, length), "finding states"), 256):
        for state, steps_left, moves, successors in chunk:
            counts: list[int] = []
            # A layer has a zero at DEAD_END. With two of them, the getter always returns a tuple.
            getter = itemgetter(DEAD_END, DEAD_END, *filter(DEAD_END.__ne__, successors))
            filling = _Filling(len(columns), getter, counts, steps_left.stop)
            starting[steps_left.start].append(filling)
            columns.append((state, steps_left.start, counts))
            records[state] = columns[-1], moves, successors
            _, (young, _, _, _) = state
            size += bytes_of_record(len(moves), len(young))
            found = max(found, *successors, 0)
        waiting = max(found - len(columns), 0)  # the search holds states that it has yet to yield
        meter.hold(size + waiting * size // len(columns))

    layer = [0] * (len(columns) + 1)  # the latest count of each state
    active = starting[0]
    for column in active:
        (_, tag), _, _ = columns[column.number]
        layer[column.number] = int(rules.accepts(tag))
        column.counts.append(layer[column.number])
    for left in track(range(1, length + 1), "tabulating", length):
        active = [column for column in active if left < column.stop] + starting.pop(left, [])
        totals = [sum(column.successors_in(layer)) for column in active]
        for column, total in zip(active, totals):
            layer[column.number] = total
            column.counts.append(total)
        meter.hold(size := size + bytes_of_list(totals))
        meter.record_counts(len(totals))
    return Table(length, records, [*columns, (None, length, [])], size)
