"""What the walks ask of a way of counting."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from more_itertools import last

from lazyncp.rules.automaton import Move, Rules, State
from lazyncp.support.cache import memoized
from lazyncp.support.progress import track

Branch = tuple[Move, State, int]
"""A move, the state that it leads to, and the number of ways to finish the walk from there."""

Branches = Callable[[int, State], list[Branch]]
"""Every branch out of a state with so many steps left, in rank order, the dead ones too."""

Estimates = Callable[[int, Sequence[State]], tuple[list[int], int]]
"""The completions from some states, all scaled by one factor, and how much too low each may be."""


@dataclass(frozen=True)
class Counts(ABC):
    """The completions of the walks of one length under one set of rules."""

    rules: Rules
    length: int

    @abstractmethod
    def totals(self) -> Iterator[int]:
        """The number of walks of each length from 0 to ``length``."""

    @abstractmethod
    def branches(self) -> Branches:
        """A function for one walker: it may be much faster along a path than at random."""

    def total(self) -> int:
        """The number of walks."""
        return _total(self)

    def break_even(self) -> int | None:
        """How many walks on ``branches`` cost as much as ``estimates``; None if it never pays."""
        return None

    def estimates(self) -> Estimates:
        """A function that is fast at any state. Counts with a ``break_even`` have one."""
        raise NotImplementedError


@memoized
def _total(counts: Counts) -> int:
    return last(track(counts.totals(), "counting", counts.length + 1))
