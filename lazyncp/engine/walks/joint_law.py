"""The joint law of four statistics, by following all walks at once along exact counts.

The statistics are the most ``"rows"`` and the most ``"columns"`` of a walk, and its numbers of
``"arcs"`` and ``"singletons"``. Each can be updated from one move. So it is enough to know, after
each step, how many beginnings lead to each state with each combination of values so far.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from lazyncp.engine.counts.base import Counts
from lazyncp.engine.rules.conditioned import AnyState
from lazyncp.engine.walks.ranking import countdown
from lazyncp.support.memory import Meter

FIELDS = "rows", "columns", "arcs", "singletons"

_BYTES_PER_VALUE = 200  # a tuple of values, with its count and its place in a dictionary

Values = tuple[int, ...]

Position = tuple[AnyState, int, bool]
"""A state, the length of row 1 there, and whether no arc ends at the next vertex."""


def joint_law(
    counts: Counts, fields: Sequence[str], is_matching: bool, meter: Meter
) -> Iterator[tuple[Values, int]]:
    """Yield tuples of values of these fields with their numbers of walks. A tuple may recur.

    In a matching each step is one vertex, and an idle step is a singleton. In a partition a vertex
    lies between two steps. It is a singleton if the first removes no cell and the second adds none.
    """
    # A field that is not asked for is multiplied by 0, so that it does not multiply the values.
    by_rows, by_columns, by_arcs, by_singletons = (field in fields for field in FIELDS)
    layer: dict[Position, Counter[Values]] = {(counts.start, 0, True): Counter({(0, 0, 0, 0): 1})}
    for left in countdown(counts.length, "counting"):
        before, layer = layer, defaultdict(Counter)
        for (state, first_row, no_arc_ends), beginnings in before.items():
            for (add, remove), target, completions in counts.branches(left, state):
                if not completions:
                    continue
                width = first_row + (add == 1)
                is_singleton = not add and (not remove if is_matching else no_arc_ends)
                row, column = by_rows * add, by_columns * width
                arc, singleton = by_arcs * (add > 0), by_singletons * is_singleton
                following = layer[target, width - (remove == 1), by_singletons and not remove]
                for (rows, columns, arcs, singletons), ways in beginnings.items():
                    values = (
                        max(rows, row),
                        max(columns, column),
                        arcs + arc,
                        singletons + singleton,
                    )
                    following[values] += ways
        meter.hold(_BYTES_PER_VALUE * sum(map(len, [*before.values(), *layer.values()])))

    for (_, _, no_arc_ends), walks in layer.items():
        last_is_singleton = no_arc_ends and not is_matching
        for (*others, singletons), ways in walks.items():
            named = dict(zip(FIELDS, (*others, singletons + last_is_singleton)))
            yield tuple([named[field] for field in fields]), ways
