"""The memo of laws, so that asking for a distribution again costs nothing."""

from collections import Counter
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from lazyncp.engine.memo.store import STORE, bytes_of_value

Law = Counter[tuple[Any, ...]]
"""The number of walks for each tuple of values that occurs."""

_BYTES_PER_ITEM = 8
"""A value may itself be a tuple, as the sizes of the blocks are. Each item then takes so much."""


class _StoredLaw(NamedTuple):
    law: Law

    @property
    def size(self) -> int:
        items = sum(len(value) for values in self.law for value in values if type(value) is tuple)
        return sum(map(bytes_of_value, self.law.values())) + _BYTES_PER_ITEM * items


def remembered_law(request: Hashable, compute: Callable[[], Law]) -> Law:
    """Return the law that was computed for this request before, or else compute it.

    Later callers get the same object, so nobody may change it.
    """
    return STORE.remembered(("distribution", request), lambda: _StoredLaw(compute())).law
