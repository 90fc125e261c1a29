"""The memo of laws, so that asking again costs nothing, and the meter for a law's own memory."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

from lazyncp.engine.memo.store import STORE

Values = tuple[Any, ...]

Law = Counter[Values]
"""The number of walks for each tuple of values that occurs."""

_BYTES_PER_ENTRY = 500  # its key, and its place in the dictionaries that a caller makes and sorts


def bytes_of_entry(items: int, bits: int) -> int:
    """Return the memory of one count of so many bits in a law.

    A value may itself be a tuple, as the sizes of the blocks are. ``items`` is then its length.
    """
    return _BYTES_PER_ENTRY + 8 * items + bits * 4 // 30


def _bytes_of(values: Values, walks: int) -> int:
    items = sum([len(value) for value in values if type(value) is tuple])
    return bytes_of_entry(items, walks.bit_length())


def collected(entries: Iterable[tuple[Values, int]], beside: int = 0) -> Law:
    """Return the law with these entries. Those with the same values are added up.

    Every method makes its law by this function, which raises ``TooLargeError`` if the law passes
    the budget. ``beside`` is the bytes that the method holds meanwhile, such as those of a table.
    No other build runs while the entries are made.
    """
    law: Law = Counter()
    meter, size = STORE.meter("the distribution", STORE.working_budget), beside
    with STORE.building:
        for values, walks in entries:
            if values in law:
                law[values] += walks
            elif walks:
                law[values] = walks
                meter.hold(size := size + _bytes_of(values, walks))
    return law


class _StoredLaw(NamedTuple):
    law: Law

    @property
    def size(self) -> int:
        return sum(map(_bytes_of, self.law, self.law.values()))


def remembered_law(request: Hashable, compute: Callable[[], Law]) -> Law:
    """Return the law that was computed for this request before, or else compute it.

    Later callers get the same object, so nobody may change it.
    """
    return STORE.remembered(("distribution", request), lambda: _StoredLaw(compute())).law
