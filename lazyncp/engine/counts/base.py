"""The form in which ranking and sampling receive counts, whichever method computed them.

The completions of a state are the walks that lead from it to the end in a given number of steps.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from lazyncp.engine.rules.automaton import Move, State
from lazyncp.engine.rules.conditioned import AnyState

Branch = tuple[Move, AnyState, int]
"""A move, the state that it leads to, and the number of completions from there. This is a plain
tuple, since one is made for every move of every step."""

Branches = Callable[[int, AnyState], Iterable[Branch]]
"""A function of the steps left and a state, which gives the state's branches in rank order. A
branch may have no completions."""

Estimates = Callable[[int, State, Sequence[State]], tuple[list[int], int]]
"""A function of the steps left after a move, a state, and the targets of its moves. It returns the
completions of the targets, all scaled by one factor and rounded down, and a bound on how much too
low their sum is."""


class Counts(NamedTuple):
    """The exact completions for following one walk from its start to its end."""

    start: AnyState
    length: int
    branches: Branches
    """This may be much faster for the states of one walk, in order, than for states at random."""
