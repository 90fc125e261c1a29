"""The largest n, the number of vertices, that each kind of work accepts.

The public functions and the readers check n here before they allocate anything, so that a mistyped
size gives an error at once. Each limit lies above what is useful in practice.
"""

from typing import NamedTuple

from lazyncp.support.digits import brief


class TooLargeError(ValueError):
    """A request is too large to serve. This is a ``ValueError``, and its message gives the cause.

    It is raised when n passes the limit for the work that was asked for. It is also raised when
    that work is predicted to need more memory than the budget, or turns out to need more while it
    runs. ``set_memory_budget`` changes the budget; the limits on n are fixed.

    >>> from lazyncp import Braid
    >>> Braid(10**9, [])
    Traceback (most recent call last):
    lazyncp.TooLargeError: the limit for a diagram is n = 10,000,000, not 1000000000
    """

    __module__ = "lazyncp"


SEE_EXPLAIN = ". lazyncp.explain(family) shows what count, sample and rank need"
"""The end of a verb's refusal. The command prints the explanation in its place."""

SEE_EXPLAIN_LAW = ". lazyncp.explain(family, statistic) shows what this law needs"
"""The same for a refusal of ``distribution``."""


class GaveUp(Exception):
    """A method that must try before it knows has given up, so that another takes over."""


class Limit(NamedTuple):
    """The most vertices that are accepted for one purpose, and how messages name that purpose."""

    purpose: str
    most: int

    def check(self, n: int) -> int:
        """Return ``n``, or raise ``TooLargeError`` if it passes the limit."""
        if n > self.most:
            raise TooLargeError(
                f"the limit for {self.purpose} is n = {self.most:,}, not {brief(n)}"
            )
        return n


DIAGRAM = Limit("a diagram", 10_000_000)
SAMPLE = Limit("sampling", DIAGRAM.most)
ENUMERATE = Limit("enumerating", 1_000_000)
COUNT = Limit("counting", 1_000_000)
PATH = Limit("ranking, unranking and searching or sampling by exact counts", 200_000)
COEFFICIENT = Limit("a coefficient of 2n half-steps", PATH.most)
KERNEL = Limit("the kernel method", 300)
