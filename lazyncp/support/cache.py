"""The one store of memoized values, bounded by memory.

A value enters only when it is complete and never changes afterwards, so threads and interrupts
can at worst waste work. The least recently used values leave first.
"""

import sys
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from threading import RLock
from typing import Any, NamedTuple, SupportsIndex, TypeVarTuple

from lazyncp.support.checks import integer

DEFAULT_BUDGET = 2**30
_ENTRY_BYTES = 400  # a key, its arguments and a slot in the store

Key = tuple[str, Hashable]
"""The kind of a value, and what tells it from others of its kind."""

Args = TypeVarTuple("Args")


class CacheInfo(NamedTuple):
    """What is memoized, and the work done since the last ``cache_clear``."""

    coefficients: int
    hits: int
    misses: int
    entries: dict[str, int]
    bytes: int
    budget: int


class Store:
    """A least-recently-used mapping whose values state their size."""

    def __init__(self) -> None:
        self.budget = DEFAULT_BUDGET
        self._lock = RLock()
        self._entries: OrderedDict[Key, tuple[Any, int]] = OrderedDict()
        self._events: Counter[str] = Counter()
        self._bytes: int | None = 0  # None during a change: after an interrupt it is recounted

    def get(self, key: Key) -> Any:
        """The value under ``key``, or None."""
        with self._lock:
            if key not in self._entries:
                self._events["misses"] += 1
                return None
            self._events["hits"] += 1
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Key, value: object, size: int) -> None:
        """Keep ``value``, if its ``size`` in bytes fits the budget at all."""
        size += _ENTRY_BYTES
        with self._lock:
            if size <= self.budget:
                used = self._begin_change() - self._entries.pop(key, (None, 0))[1]
                self._entries[key] = value, size
                self._bytes = used + size
                self.make_room(0)

    def make_room(self, size: int) -> None:
        """Evict until ``size`` more bytes fit."""
        with self._lock:
            used = self._begin_change()
            while self._entries and used + size > self.budget:
                _, (_, freed) = self._entries.popitem(last=False)
                used -= freed
            self._bytes = used

    def tally(self, coefficients: int) -> None:
        """Record that so many walk counts were computed."""
        with self._lock:
            self._events["coefficients"] += coefficients

    def info(self) -> CacheInfo:
        with self._lock:
            return CacheInfo(
                coefficients=self._events["coefficients"],
                hits=self._events["hits"],
                misses=self._events["misses"],
                entries=dict(Counter(kind for kind, _ in self._entries)),
                bytes=self._recount(),
                budget=self.budget,
            )

    def clear(self) -> None:
        with self._lock:
            self._bytes = None
            self._entries.clear()
            self._events.clear()

    def _begin_change(self) -> int:
        used, self._bytes = self._bytes, None
        return self._recount() if used is None else used

    def _recount(self) -> int:
        return sum(size for _, size in self._entries.values())


STORE = Store()


def memoized(function: Callable[[*Args], int]) -> Callable[[*Args], int]:
    """Keep the integers that ``function`` returns in the store, each as one coefficient."""

    @wraps(function)
    def lookup(*args: *Args) -> int:
        key = "coefficient", (function, args)
        value: int | None = STORE.get(key)
        if value is None:
            value = function(*args)
            STORE.tally(1)
            STORE.put(key, value, sys.getsizeof(value))
        return value

    return lookup


def cache_info() -> CacheInfo:
    """What is memoized now, and how many coefficients were computed since ``cache_clear``.

    ``entries`` counts the stored values by kind; ``bytes`` is their estimated size.
    """
    return STORE.info()


def cache_clear() -> None:
    """Forget every memoized value and reset the counters. The budget stays."""
    STORE.clear()


def set_memory_budget(size: SupportsIndex) -> int:
    """Bound the cache, and so the largest table, to ``size`` bytes; return the old bound.

    The default is 1 GiB.
    """
    old, STORE.budget = STORE.budget, integer(size, "the budget in bytes", least=0)
    STORE.make_room(0)
    return old
