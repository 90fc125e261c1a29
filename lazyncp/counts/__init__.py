"""How many ways there are to finish a walk. Everything else is built on these numbers."""

from lazyncp.counts.base import Counts
from lazyncp.counts.closed.lattices import lattice_for
from lazyncp.counts.closed.reflection import Reflection
from lazyncp.counts.closed.secondary import Secondary
from lazyncp.counts.tables.table import Tabulated
from lazyncp.rules.automaton import Rules

_SMALL_TABLE = 500  # up to this length a table of one row is cheap, and streams are faster on it


def counts_for(rules: Rules, length: int) -> Counts:
    """The fastest way that is known to count these walks. All ways give the same numbers."""
    if lattice := lattice_for(rules):
        return Reflection(rules, length, lattice)
    if (rules.rows, rules.gap, rules.idle) == (1, 2, True) and length > _SMALL_TABLE:
        return Secondary(rules, length)
    return Tabulated(rules.fitted(length), length)
