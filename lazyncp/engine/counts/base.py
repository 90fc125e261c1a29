"""The form in which ranking and sampling receive counts, whichever method computed them.

The completions of a state are the walks that lead from it to the end in a given number of steps.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from lazyncp.engine.rules.automaton import Move, State
from lazyncp.engine.rules.conditioned import AnyState

Branch = tuple[Move, AnyState, int]
"""A move, the state that it leads to, and the number of completions from there. If that number is
0, the state may be None. This is a plain tuple, since one is made for every move of every step."""

Branches = Callable[[int, AnyState], Iterable[Branch]]
"""A function of the steps left and a state, which gives the state's branches in rank order.

Every move of the rules has a branch, even if it has no completions. The path sampler relies on that
to draw the same walk from any source of counts.
"""

Estimate = Callable[[int, State], tuple[int, int, int]]
"""A function of the steps left and a state, which returns ``(low, error, shift)``.

The completions of the state, divided by 2 ** shift, lie between low and low + error. The shift
depends only on the steps left.
"""


class Counts(NamedTuple):
    """The exact completions for following one walk from its start to its end."""

    start: AnyState
    length: int
    branches: Branches
    """This may be much faster for the states of one walk, in order, than for states at random."""
