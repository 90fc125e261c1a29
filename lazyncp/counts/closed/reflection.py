"""Counts from the reflection principle: no table, only the coefficients that are asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lazyncp.counts import band
from lazyncp.counts.base import Branch, Branches, Counts, Estimates
from lazyncp.counts.closed.lattices import Lattice
from lazyncp.counts.closed.patch import Patch
from lazyncp.rules.automaton import State
from lazyncp.support.cache import STORE

# One step on a patch takes as long as this many entries of a band, by the number of rows.
_ENTRIES_PER_STEP = {1: 40, 2: 300}


@dataclass(frozen=True)
class Reflection(Counts):
    """Walks are reversible, so the completions from v are the walks from the origin to v."""

    lattice: Lattice

    def totals(self) -> Iterator[int]:
        before, total = 0, 1
        yield total
        for n in range(1, self.length + 1):
            before, total = total, self.lattice.next_total(n, before, total)
            yield total

    def branches(self) -> Branches:
        patch, point, options = Patch(self.lattice), self.lattice.chamber.point, self.rules.options

        def branches(left: int, state: State) -> list[Branch]:
            near = patch.around(left - 1, *point(state[0]))
            STORE.tally(len(near))
            return [(move, target, near[point(target[0])]) for move, target in options(state)]

        return branches

    def break_even(self) -> int | None:
        if band.size(self.lattice, self.length) > STORE.budget // 2:
            return None
        per_walk = _ENTRIES_PER_STEP[self.rules.rows] * max(self.length, 1)
        return 1 + band.missing(self.lattice, self.length) // per_walk

    def estimates(self) -> Estimates:
        layers = band.layers(self.lattice, self.length)

        def estimates(left: int, states: Sequence[State]) -> tuple[list[int], int]:
            layer = layers[left]
            return [layer.low(shape) for shape, _ in states], layer.slack

        return estimates
