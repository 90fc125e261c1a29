"""The one store of memoized values, which keeps within the memory budget.

Each value states its size, and the least recently used ones leave first. A value is complete before
it is put in, or it is taken out while it changes. So threads and interrupts can at worst waste
work. The other modules of this folder fill the store, and users control it through the three public
functions at the end.
"""

import os
import sys
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from threading import RLock
from typing import Any, NamedTuple, SupportsIndex, TypeVarTuple

from lazyncp.engine import policy
from lazyncp.support.caches import clear_small_caches
from lazyncp.support.checks import integer
from lazyncp.support.memory import Meter

DEFAULT_BUDGET = 2**30
BYTES_PER_VALUE = 160  # a single value's key and its slot in a dictionary
_BYTES_PER_ENTRY = 400  # a key with its arguments, and a slot in the store
_MOST_COSTS = 4096  # the costs of more builds than this are forgotten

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
        self.hits = self.misses = self.coefficients = 0
        self.renew_locks()
        self._entries: OrderedDict[Key, tuple[Any, int]] = OrderedDict()
        self._bytes: int | None = 0  # None during a change: after an interrupt it is recounted
        self._costs: dict[Key, int] = {}

    @property
    def working_budget(self) -> int:
        """The bytes that a search or a sampler may hold while it runs, however small the budget."""
        return max(self.budget, policy.LEAST_WORKING_BUDGET)

    def renew_locks(self) -> None:
        """Make new, open locks. A forked child must, since their owners were not copied."""
        self.lock = RLock()
        self.building = RLock()  # one large build at a time keeps threads within the budget

    def get(self, key: Key) -> Any:
        """Return the value under ``key``, or None."""
        with self.lock:
            entry = self._entries.get(key)
            if entry is None:
                self.misses += 1
                return None
            self.hits += 1
            self._entries.move_to_end(key)
            return entry[0]

    def take(self, key: Key) -> Any:
        """Remove the value under ``key`` and return it, or None. The caller may then change it."""
        with self.lock:
            used = self._begin_change()
            value, size = self._entries.pop(key, (None, 0))
            self._bytes = used - size
            return value

    def put(self, key: Key, value: object, size: int) -> None:
        """Keep ``value``, if its ``size`` in bytes fits the budget at all."""
        size += _BYTES_PER_ENTRY
        with self.lock:
            if size <= self.budget:
                used = self._begin_change() - self._entries.pop(key, (None, 0))[1]
                self._entries[key] = value, size
                self._bytes = used + size
                self.make_room(0)

    def make_room(self, size: int) -> None:
        """Drop the least recently used values until ``size`` more bytes fit the budget."""
        with self.lock:
            used = self._begin_change()
            while self._entries and used + size > self.budget:
                used -= self._drop_oldest()
            self._bytes = used

    def meter(self, what: str, limit: int | None = None) -> Meter:
        """Return the meter for a build that may hold ``limit`` bytes, by default the budget."""
        limit = self.budget if limit is None else limit
        return Meter(what, self.budget, limit, self.make_room, self.record_counts)

    def record_counts(self, number: int) -> None:
        """Record that so many counts of walks were computed."""
        self.coefficients += number

    def record_cost(self, key: Key, cost: int) -> int:
        """Record work that a value under ``key`` would have saved, and return all of it so far."""
        with self.lock:
            if len(self._costs) > _MOST_COSTS:
                self._costs.clear()
            spent = self._costs[key] = self._costs.get(key, 0) + cost
            return spent

    def info(self) -> CacheInfo:
        """Return what is stored, and the counters."""
        with self.lock:
            kinds: Counter[str] = Counter()
            for (kind, _), (value, _) in self._entries.items():
                kinds[kind] += len(value) if isinstance(value, RecentValues) else 1
            return CacheInfo(
                self.coefficients, self.hits, self.misses, dict(kinds), self._recount(), self.budget
            )

    def clear(self) -> None:
        """Drop every value, and reset the counters."""
        with self.lock:
            self._bytes = None
            while self._entries:
                self._drop_oldest()
            self._costs.clear()
            self.hits = self.misses = self.coefficients = 0

    def _drop_oldest(self) -> int:
        """Drop the least recently used value, and return its size."""
        key, (value, size) = next(iter(self._entries.items()))
        if isinstance(value, RecentValues):
            value.forget()
        del self._entries[key]
        return size

    def _begin_change(self) -> int:
        """Return the bytes in use, and mark that number as unknown until the change is over."""
        used, self._bytes = self._bytes, None
        return self._recount() if used is None else used

    def _recount(self) -> int:
        return sum(size for _, size in self._entries.values())


STORE = Store()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=STORE.renew_locks)


class RecentValues(dict[Any, int]):
    """A dictionary of single integers that counts as one value of the store.

    Reading it needs no lock, so it is as fast as any dictionary. It reserves its memory in the
    store a little ahead of need. When it passes its allowance, it drops the older half.
    """

    def __init__(self, key: Key) -> None:
        self._key = key
        self.forget()

    def forget(self) -> None:
        """Drop all values."""
        self.allowance = policy.RECENT_VALUES
        """The most bytes to hold."""
        self._used = self._reserved = 0
        self.clear()

    def add(self, key: Hashable, value: int) -> None:
        """Keep a value, unless the budget has no room even for that."""
        size = BYTES_PER_VALUE + value.__sizeof__()
        self._used += size
        if self._used <= self._reserved or self._reserve(size):
            self[key] = value

    def _reserve(self, new: int) -> bool:
        """Return whether there is room for a ``new`` value of so many bytes, after making some."""
        with STORE.lock:
            most = min(self.allowance, STORE.budget - _BYTES_PER_ENTRY)
            while self and self._used > most:
                for key in list(self)[: (len(self) + 1) // 2]:
                    del self[key]
                kept = list(self.values())
                self._used = new + BYTES_PER_VALUE * len(kept) + sum(map(int.__sizeof__, kept))
            if self._used > most:
                self._used = 0
                return False
            reserved = min(self._used * 9 // 8, most)
            STORE.put(self._key, self, reserved)
            self._reserved = reserved
            return True


def memoized(function: Callable[[*Args], int]) -> Callable[[*Args], int]:
    """Return ``function`` with its results kept in the store, each counted as one coefficient."""

    @wraps(function)
    def lookup(*args: *Args) -> int:
        key = "coefficient", (function, args)
        value: int | None = STORE.get(key)
        if value is None:
            value = function(*args)
            STORE.record_counts(1)
            STORE.put(key, value, sys.getsizeof(value))
        return value

    return lookup


def cache_info() -> CacheInfo:
    """Return what is memoized now, and the work done since ``cache_clear``, as a named tuple.

    ``coefficients`` is the number of counts of walks that were computed. ``hits`` and ``misses``
    count the look-ups. ``entries`` counts the stored values by kind, ``bytes`` is their size, and
    ``budget`` the bound on it.

    >>> from lazyncp import omega
    >>> cache_clear()
    >>> omega(1, 0, 21), cache_info().coefficients
    (520257, 1)
    """
    return STORE.info()


def cache_clear() -> None:
    """Forget every memoized value and reset the counters of ``cache_info``. The budget stays.

    >>> cache_clear()
    >>> cache_info().entries
    {}
    """
    STORE.clear()
    clear_small_caches()


def set_memory_budget(size: SupportsIndex) -> int:
    """Let the cache and any build hold ``size`` bytes together, and return the former budget.

    The default is 1 GiB. A call that needs more raises ``TooLargeError``. This function raises
    ``TypeError`` if ``size`` is no integer, and ``ValueError`` if it is negative.

    >>> former = set_memory_budget(8 * 2**30)
    >>> set_memory_budget(former)
    8589934592
    """
    former, STORE.budget = STORE.budget, integer(size, "the budget in bytes", least=0)
    STORE.make_room(0)
    clear_small_caches()  # some remember which requests fit the budget
    return former
