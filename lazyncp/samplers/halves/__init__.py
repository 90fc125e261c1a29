"""Uniform walks under any rules, from rounded layers of half the length; see ``docs/halves.md``."""

from collections.abc import Iterator

from lazyncp.counts.base import Counts
from lazyncp.rules.automaton import Move, arcs_in
from lazyncp.samplers import path
from lazyncp.samplers.halves.rounds import Walker
from lazyncp.samplers.halves.tuning import plan_for
from lazyncp.support.randomness import Bits

PATIENCE = 100_000
"""After so many rounds in vain the exact path takes over, so no family can loop for ever."""


def random_walks(counts: Counts, bits: Bits) -> Iterator[list[Move]]:
    """Endless independent uniform walks."""
    rules, length = counts.rules, counts.length
    walker, arcs = Walker(plan_for(rules, length)), rules.on_arcs(length).arcs
    failures = 0
    while failures < PATIENCE:
        walk = walker.round(bits)
        if walk is not None and (arcs is None or arcs_in(walk) == arcs):
            failures = 0
            yield walk
        else:
            failures += 1
    yield from path.random_walks(counts, bits)
