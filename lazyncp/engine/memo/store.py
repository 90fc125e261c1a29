"""The one store of memoized values, which keeps within the memory budget.

Each value states its size, and the least recently used ones leave first. The other modules of this
folder fill the store, and users control it through the three public functions at the end.

Threads and interrupts can at worst waste work, because every stored value obeys one of three rules:

- It never changes. A table is such a value.
- It is taken out of the store while it changes, as a search is.
- It is a cache whose readers are right whichever of its entries are there, and each entry is
  written or dropped in one operation. ``RecentValues``, the thresholds of the cached path, the
  exits of halves and the addresses in layers are such caches. No loop runs over one of them.
"""

import os
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from threading import RLock
from typing import Any, NamedTuple, SupportsIndex, TypeVarTuple

from lazyncp.support.caches import clear_small_caches
from lazyncp.support.checks import integer
from lazyncp.support.memory import Meter

DEFAULT_BUDGET = 2**30

LEAST_WORKING_BUDGET = 64 * 2**20
"""The bytes that searches and halves may use under any budget, so that fast families need none."""

RECENT_VALUES = 32 * 2**20
"""The bytes of single counts that are kept: a whole path at n = 3,000, but not a huge one."""

_BYTES_PER_ENTRY = 400  # a key with its arguments, and a slot in the store
_MOST_COUNTED = 4096  # the calls for more builds than this are forgotten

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
        self.calls: Counter[Key] = Counter()
        self.latest: Key | None = None
        """The key that was used last."""

    @property
    def working_budget(self) -> int:
        """The bytes that a search or a sampler may hold while it runs, however small the budget."""
        return max(self.budget, LEAST_WORKING_BUDGET)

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
            self.latest = key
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
                self._bytes, self.latest = used + size, key
                if used + size > self.budget:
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

    def count_call(self, key: Key) -> int:
        """Record a call that a value under ``key`` would have sped up, and return all so far."""
        with self.lock:
            if len(self.calls) > _MOST_COUNTED:
                self.calls.clear()
            self.calls[key] += 1
            return self.calls[key]

    def info(self) -> CacheInfo:
        """Return what is stored, and the counters."""
        with self.lock:
            kinds: Counter[str] = Counter()
            for (kind, _), (value, _) in self._entries.items():
                is_memo = isinstance(value, RecentValues)
                kinds[kind] += len(value.newer) + len(value.older) if is_memo else 1
            return CacheInfo(
                self.coefficients, self.hits, self.misses, dict(kinds), self._recount(), self.budget
            )

    def clear(self) -> None:
        """Drop every value, and reset the counters."""
        with self.lock:
            self._bytes = None
            while self._entries:
                self._drop_oldest()
            self.calls.clear()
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


def bytes_of_value(value: int) -> int:
    """Return the memory of one integer in a dictionary, with its key."""
    return 190 + value.bit_length() // 7


class RecentValues:
    """The memo of single integers, which together count as one value of the store.

    There can be millions of them, so a look-up takes no lock. They are kept in two generations.
    When the newer one fills half of the allowance, it replaces the older one. A value that is read
    from the older one joins the newer again, so the values that go are those used least recently.
    """

    def __init__(self, key: Key, allowance: int = RECENT_VALUES) -> None:
        self.key, self.allowance = key, allowance
        self.newer: dict[Any, int] = {}
        """Always the same dictionary, so that a hot loop can hold on to it."""
        self.forget()

    def forget(self) -> None:
        """Drop all values."""
        self.older: dict[Any, int] = {}
        self._older_size = self._size = self._reserved = 0
        self.newer.clear()

    def find(self, key: Hashable) -> int | None:
        """Return the value under a key, or None."""
        if (value := self.newer.get(key)) is None:
            if (value := self.older.pop(key, None)) is None:
                return None
            self.add(key, value)
        if STORE.latest is self.key:
            STORE.hits += 1
        else:
            STORE.get(self.key)  # this makes the memo the most recently used value
        return value

    def add(self, key: Hashable, value: int) -> None:
        """Keep a value, unless the budget has no room even for that."""
        if key in self.newer:
            return
        self._size += (size := bytes_of_value(value))
        if (self._size <= self._reserved and STORE.latest is self.key) or self._reserve(size):
            self.newer[key] = value

    def _reserve(self, new: int) -> bool:
        """Take room in the store for ``new`` bytes and some to spare. Return whether there is."""
        with STORE.lock:
            half = min(self.allowance, STORE.budget - _BYTES_PER_ENTRY) // 2
            if self._size > half:
                self.older, self._older_size, self._size = self.newer.copy(), self._size - new, new
                self.newer.clear()
            if max(new, self._older_size) > half:
                self.forget()
                return False
            self._reserved = min(self._size * 9 // 8, half)
            STORE.put(self.key, self, self._older_size + self._reserved)
            return True

    def memoize(self, function: Callable[[*Args], int]) -> Callable[[*Args], int]:
        """Return ``function`` with its results kept here, each counted as one coefficient."""

        @wraps(function)
        def lookup(*args: *Args) -> int:
            if (value := self.find(key := (function, args))) is None:
                self.add(key, value := function(*args))
                STORE.misses += 1
                STORE.coefficients += 1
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
    return former
