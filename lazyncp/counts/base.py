"""What a walker asks of a way of counting."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from lazyncp.rules.automaton import Move, Rules, State

Branch = tuple[Move, State, int]
"""A move, the state that it leads to, and the number of ways to finish the walk from there."""

Branches = Callable[[int, State], Iterable[Branch]]
"""The branches out of a state with so many steps left, in rank order. Some may have no ways."""


@dataclass(frozen=True)
class Counts(ABC):
    """The exact completions of the walks of one length under one set of rules."""

    rules: Rules
    length: int

    @abstractmethod
    def check(self) -> None:
        """Raise ``TooLargeError`` if ``branches`` would need more memory than the budget."""

    @abstractmethod
    def branches(self) -> Branches:
        """A function for one walk: it may be much faster along a path than at random."""
