"""The states that a walk of a given length can visit, and the moves between them.

A breadth-first search from the start finds them. It skips a state if no walk can get there and
back to the end in time. The exact table in ``counts/table.py`` has a column for each state found.
"""

from collections.abc import Iterator
from typing import NamedTuple

from lazyncp.engine.rules.automaton import Move, Rules, State
from lazyncp.engine.rules.bounds import fewest_steps

DEAD_END = -1
"""Stands in for the number of a state that was skipped."""


class ExploredState(NamedTuple):
    """A state with its moves."""

    state: State
    steps_left: range
    """How many steps may be left when a walk is in this state."""
    moves: tuple[Move, ...]
    successors: tuple[int, ...]
    """For each move, the number of the state that it leads to, or ``DEAD_END``."""


def explore(rules: Rules, length: int) -> Iterator[ExploredState]:
    """Yield the states in breadth-first order, which numbers them from 0.

    >>> [(shape, steps_left) for (shape, _), steps_left, _, _ in explore(Rules(rows=1), 4)]
    [((), range(0, 5)), ((1,), range(1, 4)), ((2,), range(2, 3))]
    """
    queue = [(rules.start, range(length + 1))]
    numbers = {rules.start: 0}
    shared: dict[tuple[Move, ...], tuple[Move, ...]] = {}  # few states differ in their moves
    for state, steps_left in queue:
        exits = {}
        for move, target in rules.options(state):
            number = numbers.get(target, DEAD_END)
            if number == DEAD_END and (fewest := fewest_steps(rules, target)) < steps_left.stop - 1:
                number = numbers[target] = len(queue)
                queue.append((target, range(fewest, steps_left.stop - 1)))
            exits[move] = number
        moves = tuple(exits)
        yield ExploredState(
            state, steps_left, shared.setdefault(moves, moves), tuple(exits.values())
        )
