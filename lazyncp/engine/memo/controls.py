"""The public functions that inspect the store, empty it, and set its budget."""

from typing import SupportsIndex

from lazyncp.engine.memo.store import STORE, CacheInfo
from lazyncp.support.caches import clear_small_caches
from lazyncp.support.checks import integer


def cache_info() -> CacheInfo:
    """Return what the cache holds now, and how much has been computed, as a named tuple.

    ``bytes``, ``budget``
        These are the size of the cache, and the most that it may hold.
    ``entries``
        This dictionary counts the values in the cache by their kind. The kinds are internal, and
        may change between releases.
    ``coefficients``
        This is how many single counts have been computed since ``cache_clear``. Of the paper's ω
        and σ*, only those of every second half-step are included, since the others are mere sums.
    ``hits``, ``misses``
        These count the look-ups that found their value, and those that did not.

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
    """Set the memory budget to ``size`` bytes, and return the former budget.

    The budget is the memory that the cache and a running computation may hold together. The default
    is 1 GiB. A call that needs more raises ``TooLargeError``. This function raises ``TypeError`` if
    ``size`` is no integer, and ``ValueError`` if it is negative.

    Some work may take up to 64 MiB even under a smaller budget:

    - a search, which may also take 3 KB for each element, under any budget;
    - the samplers ``"path"`` and ``"halves"``;
    - the laws of the crossings and nestings, and those of a family with sizes, minima or maxima;
    - a table for ranks or for sizes, if it was predicted to fit the budget.

    >>> former = set_memory_budget(8 * 2**30)
    >>> set_memory_budget(former)
    8589934592
    """
    former, STORE.budget = STORE.budget, integer(size, "the budget in bytes", least=0)
    STORE.make_room(0)
    return former
