"""The memo of the tables that count partitions by the sizes of their blocks."""

from lazyncp.engine.counts.size_table import SizeTable, Weights, build_size_table
from lazyncp.engine.memo.store import STORE
from lazyncp.support.memory import TABLE_OF_COUNTS


def size_table(weights: Weights, n: int) -> SizeTable:
    """Return a table for at least n elements. A stored one is extended if it is too short."""
    key = "size table", weights

    def extended() -> SizeTable:
        with STORE.building:
            meter = STORE.meter(TABLE_OF_COUNTS, STORE.working_budget)
            return build_size_table(weights, n, meter, STORE.take(key))

    return STORE.remembered(key, extended, lambda table: table.length >= n)
