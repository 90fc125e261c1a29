"""Uniform walks under any rules, from rounded counts for half their length.

A *round* draws the shape in the middle of the walk, and then walks from it to both ends. Because
the counts are rounded, a round may fail and must be started again. But it yields every walk with
the same probability, so rounding causes restarts and no bias. ``docs/halves.md`` has the proof.

``middle_shape`` has the law of the middle shape, ``rounds`` plays a round, and ``tuning`` chooses
the precision. This sampler serves large families.
"""

from collections.abc import Iterator

from lazyncp.engine.rules.automaton import Move, arcs_in
from lazyncp.engine.samplers.halves.rounds import Walker
from lazyncp.support.randomness import Bits


def random_walks(
    walker: Walker, arcs: int | None, patience: int, bits: Bits
) -> Iterator[list[Move]]:
    """Yield independent uniform walks, with exactly so many arcs if ``arcs`` is given.

    Stop only if ``patience`` rounds in a row have failed.
    """
    failures = 0
    while failures < patience:
        walk = walker.round(bits)
        if walk is not None and (arcs is None or arcs_in(walk) == arcs):
            failures = 0
            yield walk
        else:
            failures += 1
