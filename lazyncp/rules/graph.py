"""The states that a walk of a given length can visit."""

from collections.abc import Iterator
from typing import NamedTuple

from lazyncp.rules.automaton import START, Rules, State


class Node(NamedTuple):
    """A state, the steps that may be left when a walk is there, and the states that follow."""

    state: State
    lefts: range
    successors: list[int]


def explore(rules: Rules, length: int) -> Iterator[Node]:
    """The states in breadth-first order, which numbers them from 0.

    >>> [(node.state[0], node.lefts) for node in explore(Rules(rows=1), 4)]
    [((), range(0, 5)), ((1,), range(1, 4)), ((2,), range(2, 3))]
    """
    queue = [(START, range(length + 1))]
    slots = {START: 0}
    for state, lefts in queue:
        successors = []
        for _, target in rules.options(state):
            if target not in slots:
                if not (later := range(rules.need(target), lefts.stop - 1)):
                    continue
                slots[target] = len(queue)
                queue.append((target, later))
            successors.append(slots[target])
        yield Node(state, lefts, successors)
