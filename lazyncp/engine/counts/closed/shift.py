"""With no bound on crossings or nestings, a least arc length only shifts the ends of the arcs.

The *gap* is the fewest steps that an arc must span. Moving the end of every arc that many steps to
the right is a bijection from all walks of N steps to those of N + gap steps with that gap. It keeps
the number of arcs. It needs steps that may do nothing or may both open and close an arc, so it does
not hold for matchings, or if singletons or isolated points are forbidden.
"""

from lazyncp.engine.counts.identities import Totals
from lazyncp.engine.rules.automaton import NO_BOUND, Rules


def without_gap(rules: Rules, length: int) -> Rules | None:
    """Return the rules of the shorter walks, or None if the bijection does not hold.

    Their walks are all set partitions, perhaps with a given number of arcs or blocks.
    """
    if rules.can_bind(length) or not (rules.idle and rules.double) or rules.singletons is not None:
        return None
    rests = None if rules.rests is None else rules.rests - rules.gap
    return Rules(NO_BOUND, arcs=rules.arcs, rests=rests)


def total(rules: Rules, shorter: Totals, length: int) -> int:
    """Return the total of rules with a gap, from the totals of those ``without_gap``."""
    if length < rules.gap:  # no arc fits
        return int(not rules.required_arcs(length))
    return shorter(length - rules.gap)
