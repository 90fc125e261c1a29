"""The one store of memoized values, which keeps them within the memory budget.

Each value states its size in bytes. When the store is full, the values that were used least
recently leave first. The other modules of this folder fill the store, and ``controls`` has the
functions by which users inspect and empty it.

All threads share the store, and Ctrl-C can stop a computation at any line. Neither may leave a
wrong value behind. So each value follows one of three rules, and each rule has one method:

1. A value that never changes, such as a table, comes from ``Store.remembered``. It enters the store
   only when it is complete.
2. A value that changes while it is used, such as a search, comes from ``Store.borrowed``. It is out
   of the store meanwhile, so no other thread sees it, and it comes back only if all went well.
3. A cache, such as the floats of the cached path, is announced with ``Store.keep_cache``.
   Threads share it while it changes. That is safe because its readers are right whichever entries
   it has, each entry is written or dropped in one operation, and no loop runs over it.

Any value may be looked up with ``Store.get``, apart from one of the second kind. A value of the
first kind may be removed with ``Store.take``, to free it before its successor is computed.

Two values of the first kind have a cache of the third kind inside: the setup of halves remembers
moves, and rounded layers remember addresses. Both caches have a fixed largest size.
"""

import os
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from threading import RLock
from typing import Any, Generic, NamedTuple, Protocol, TypeVar, TypeVarTuple

from lazyncp.support.memory import Meter

DEFAULT_BUDGET = 2**30

LEAST_WORKING_BUDGET = 64 * 2**20
"""The bytes that a search may use however small the budget is, and so may a build in its place.

Iteration needs a search, and it should work even if the user has set the budget to 0. So should a
sample of a tiny family, whether it comes from a search, from a small table or from halves.
"""

RECENT_VALUES = 32 * 2**20
"""The bytes that one memo of single integers may hold.

That is enough for all the counts along the walk of one sample at n = 3,000.
"""

_BYTES_PER_ENTRY = 400  # a key with its arguments, and a slot in the store
_MOST_COUNTED = 4096  # ``count_call`` starts afresh once it has counted for so many keys

Key = tuple[str, Hashable]
"""The kind of a value, and what tells it from others of its kind."""


class HasSize(Protocol):
    """A value that knows how much memory it holds."""

    @property
    def size(self) -> int:
        """The bytes that the value holds now."""


V = TypeVar("V", bound=HasSize)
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
        self._bytes: int | None = 0
        """The sum of all sizes, or None while the entries change. See ``_begin_change``."""
        self.calls: Counter[Key] = Counter()
        """For each value that is not built yet, how many calls have had to do without it."""
        self.latest: Key | None = None
        """The key that was used last. A hot loop need not mark that one as recently used."""

    @property
    def working_budget(self) -> int:
        """The bytes that a search or a sampler may hold while it runs, however small the budget."""
        return max(self.budget, LEAST_WORKING_BUDGET)

    def renew_locks(self) -> None:
        """Make new locks that nobody holds.

        A forked child calls this. It inherits the locks, but not the threads that would open them.
        """
        self.lock = RLock()
        """Held for a moment while the entries are read or changed."""
        self.building = RLock()
        """Held during a large build. Each may use the whole budget, so only one runs at a time."""

    # The three rules

    def remembered(
        self, key: Key, compute: Callable[[], V], serves: Callable[[V], bool] = lambda _: True
    ) -> V:
        """Return the value under ``key``, or else compute and keep it. It must never change.

        A stored value may be of no use, such as a table for shorter walks. If ``serves`` says so,
        the computed value replaces it.
        """
        stored: V | None = self.get(key)
        if stored is not None and serves(stored):
            return stored
        del stored  # so that ``compute`` can free it
        value = compute()
        self._put(key, value, value.size)
        return value

    def borrowed(self, key: Key, make: Callable[[], V]) -> "_Loan[V]":
        """Take the value under ``key`` out of the store, for a ``with`` block that changes it.

        If there is none, perhaps because another thread has it, ``make`` makes a new one. The value
        goes back at the end of the block. After an exception it may be half changed, and is lost.
        """
        return _Loan(self, key, self.take(key) or make())

    def keep_cache(self, key: Key, cache: object, size: int) -> None:
        """Keep a cache under ``key``, and set aside ``size`` bytes for it.

        Its owner calls this again before the cache outgrows those bytes.
        """
        self._put(key, cache, size)

    # The entries and their bytes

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
        """Remove the value under ``key`` and return it, or None if there is none."""
        with self.lock:
            used = self._begin_change()
            value, size = self._entries.pop(key, (None, 0))
            self._bytes = used - size
            return value

    def _put(self, key: Key, value: object, size: int) -> None:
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
        """Record that a call did without the value under ``key``, and return how many have."""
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
        """Return the bytes in use, and mark that number as unknown.

        The caller changes the entries, and then sets the number again. If an interrupt comes in
        between, the number stays unknown, and the next change adds up the sizes anew.
        """
        used, self._bytes = self._bytes, None
        return self._recount() if used is None else used

    def _recount(self) -> int:
        return sum(size for _, size in self._entries.values())


class _Loan(Generic[V]):
    """The context manager that ``Store.borrowed`` returns.

    It is a class because ``contextlib.contextmanager`` would slow a loop over indices.
    """

    __slots__ = ("_key", "_store", "_value")

    def __init__(self, store: Store, key: Key, value: V) -> None:
        self._store, self._key, self._value = store, key, value

    def __enter__(self) -> V:
        return self._value

    def __exit__(self, error_type: object, error: object, traceback: object) -> None:
        if error_type is None:
            self._store._put(self._key, self._value, self._value.size)


STORE = Store()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=STORE.renew_locks)


def bytes_of_value(value: int) -> int:
    """Return the memory of one integer in a dictionary, with its key."""
    return 190 + value.bit_length() // 7


class RecentValues:
    """A memo of single integers, such as the values of ω. The store sees it as one cache.

    There can be millions of integers, so a look-up must be quick: it takes no lock, and does not
    record when the value was used. Instead the values are kept in two dictionaries, ``newer`` and
    ``older``. When ``newer`` fills half of the ``allowance`` of bytes, it replaces ``older``. A
    value that is read from ``older`` moves to ``newer``, so only values that lay unused are lost.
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
            STORE.keep_cache(self.key, self, self._older_size + self._reserved)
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
