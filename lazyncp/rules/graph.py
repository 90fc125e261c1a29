"""The states that a walk of a given length can visit."""

from collections.abc import Iterator
from typing import NamedTuple

from lazyncp.rules.automaton import Move, Rules, State
from lazyncp.rules.bounds import fewest_steps


class Node(NamedTuple):
    """A state, the steps that may be left when a walk is there, and its moves with their ends."""

    state: State
    lefts: range
    moves: tuple[Move, ...]
    successors: tuple[int, ...]


def explore(rules: Rules, length: int) -> Iterator[Node]:
    """The states in breadth-first order, which numbers them from 0.

    >>> [(node.state[0], node.lefts) for node in explore(Rules(rows=1), 4)]
    [((), range(0, 5)), ((1,), range(1, 4)), ((2,), range(2, 3))]
    """
    queue = [(rules.start, range(length + 1))]
    slots = {rules.start: 0}
    shared: dict[tuple[Move, ...], tuple[Move, ...]] = {}  # few states differ in their moves
    for state, lefts in queue:
        exits = {}
        for move, target in rules.options(state):
            if target not in slots:
                if not (later := range(fewest_steps(rules, target), lefts.stop - 1)):
                    continue
                slots[target] = len(queue)
                queue.append((target, later))
            exits[move] = slots[target]
        moves = tuple(exits)
        yield Node(state, lefts, shared.setdefault(moves, moves), tuple(exits.values()))
