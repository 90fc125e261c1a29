"""The largest n that each kind of work accepts. Each lies above what is useful in practice."""

from typing import NamedTuple

from lazyncp.support.digits import brief


class TooLargeError(ValueError):
    """A request passes a limit on n, or needs more memory than the budget allows."""

    __module__ = "lazyncp"


class Limit(NamedTuple):
    """The most vertices that some work accepts."""

    work: str
    most: int

    def check(self, n: int) -> int:
        """``n``, unless it passes the limit."""
        if n > self.most:
            raise TooLargeError(f"the limit for {self.work} is n = {self.most:,}, not {brief(n)}")
        return n


DIAGRAM = Limit("a diagram", 10_000_000)
SAMPLE = Limit("sampling", DIAGRAM.most)
ENUMERATE = Limit("enumerating", 1_000_000)
COUNT = Limit("counting", 1_000_000)
PATH = Limit("ranking, unranking and walking on exact counts", 200_000)
COEFFICIENT = Limit("a coefficient of 2n half-steps", PATH.most)
KERNEL = Limit("the kernel method", 300)
