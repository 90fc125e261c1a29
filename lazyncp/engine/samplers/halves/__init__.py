"""Uniform walks under any rules, from rounded counts for half their length.

A *round* draws the shape in the middle of the walk, and then walks from it to both ends. Because
the counts are rounded, a round may fail and must be started again. But it yields every walk with
the same probability, so rounding causes restarts and no bias. ``docs/halves.md`` has the proof.

``middle_shape`` has the law of the middle shape, ``rounds`` plays a round, and ``tuning`` chooses
the precision. This sampler serves large families.
"""

from lazyncp.engine.rules.automaton import Move, arcs_in
from lazyncp.engine.samplers.halves.rounds import Walker
from lazyncp.support.randomness import Bits


def random_walk(walker: Walker, arcs: int | None, rounds: int, bits: Bits) -> list[Move] | None:
    """Return a uniform walk, with exactly so many arcs if ``arcs`` is given.

    Return None if so many ``rounds`` have all failed.
    """
    for _ in range(rounds):
        walk = walker.round(bits)
        if walk is not None and (arcs is None or arcs_in(walk) == arcs):
            return walk
    return None
