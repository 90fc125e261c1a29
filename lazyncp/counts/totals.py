"""The memo of totals. A count goes on from where the last one for the same rules stopped."""

import sys
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from lazyncp.counts import sizing
from lazyncp.rules.automaton import Rules
from lazyncp.support.cache import STORE
from lazyncp.support.limits import TooLargeError
from lazyncp.support.progress import track

_WINDOW_BYTES = 4 * 2**20


class Way(NamedTuple):
    """A way to count the walks of some rules."""

    totals: Callable[[Rules, int], Iterator[int]]
    """Their number for each length from 0, up to the given one at least."""
    rules: Rules
    endless: bool = False
    """Whether the totals go on past that length."""


@dataclass
class _Run:
    """Totals that are under way, and the latest of them."""

    terms: Iterator[int]
    reach: int
    recent: deque[int] = field(default_factory=deque)
    done: int = 0
    size: int = 0

    def term(self, length: int, last: int) -> int:
        """The total for ``length``, after going on to ``last``."""
        found = self.recent[length - self.done] if length < self.done else 0
        for _ in track(range(self.done, last + 1), "counting", last + 1 - self.done):
            self.recent.append(term := next(self.terms))
            found = term if self.done == length else found
            self.done += 1
            self.size += sys.getsizeof(term)
            while self.size > _WINDOW_BYTES and len(self.recent) > 1:
                self.size -= sys.getsizeof(self.recent.popleft())
        return found


def total(way: Way, length: int) -> int:
    """The number of walks. A run leaves the store while it advances, so no other can see it."""
    key, (totals, rules, endless) = ("totals", way), way
    run: _Run | None = STORE.take(key)
    if run is None or not run.done - len(run.recent) <= length <= run.reach:
        if endless:
            run = _Run(totals(rules, length), sys.maxsize)
        else:
            reach = sizing.covering(rules, run.reach, length) if run else length
            try:
                run = _Run(totals(rules, reach), reach)
            except TooLargeError:
                run = _Run(totals(rules, length), length)
    found = run.term(length, length if endless else run.reach)
    if not endless:
        run.terms = iter(())
    STORE.put(key, run, run.size * (1 + endless * rules.rows**2))  # a formula's own state
    return found
