"""Counts from formulas: only the coefficients that are asked for, until a table is cheaper."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from lazyncp.counts import table
from lazyncp.counts.base import Branch, Branches, Counts
from lazyncp.counts.closed.lattices import Lattice, lattice_for
from lazyncp.counts.closed.memo import Reader
from lazyncp.rules.automaton import Rules, State


class Lazy(Counts):
    """Counts that can be had along a path alone."""

    @abstractmethod
    def along_path(self) -> Branches: ...

    def check(self) -> None:
        """They need no memory."""

    def branches(self) -> Branches:
        rules, length = self.rules, self.length
        whole = table.memoized(rules, length) or table.earned(rules, length)
        return whole.branches if whole else self.along_path()


@dataclass(frozen=True)
class Reflection(Lazy):
    """Walks are reversible, so the completions from v are the walks from the origin to v."""

    lattice: Lattice

    def along_path(self) -> Branches:
        reader, point, options = (
            Reader(self.lattice),
            self.lattice.chamber.point,
            self.rules.options,
        )

        def branches(left: int, state: State) -> list[Branch]:
            here, exits = point(state[0]), options(state)
            if left == self.length:
                reader.read(left, here, [here])  # so that the memo has every point of the path
            ends = [point(shape) for _, (shape, _) in exits]
            points = list({here, *ends})
            ways = dict(zip(points, reader.read(left - 1, here, points)))
            return [(move, target, ways[end]) for (move, target), end in zip(exits, ends)]

        return branches


def totals(rules: Rules, length: int) -> Iterator[int]:
    """The closed walks of every length, for rules that have a lattice."""
    lattice, before, total = lattice_for(rules), 0, 1
    assert lattice
    for n in count(1):
        yield total
        before, total = total, lattice.next_total(n, before, total)
