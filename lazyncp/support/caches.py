"""Small caches of a fixed number of results, which ``cache_clear`` can find and empty.

They hold what is cheap to keep, such as the moves out of a state. Values that can be large belong
in the store of ``lazyncp.engine.memo``, which counts their bytes. ``cached_property`` keeps a value
with its object.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, Generic, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

_CLEARERS: list[Callable[[], None]] = []


def small_cache(size: int) -> Callable[[F], F]:
    """Return the decorator ``lru_cache(size)``, but with its cache known to ``cache_clear``."""

    def decorate(function: F) -> F:
        cached = lru_cache(size)(function)
        _CLEARERS.append(cached.cache_clear)
        return cast(F, cached)

    return decorate


def clear_small_caches() -> None:
    """Empty every cache that ``small_cache`` has made."""
    for clear in _CLEARERS:
        clear()


class cached_property(Generic[T]):
    """Like ``functools.cached_property``, but without the lock that it has on Python 3.11.

    If a process forks while another thread holds that lock, the child waits for it for ever.
    """

    def __init__(self, function: Callable[[Any], T]) -> None:
        self._function, self.__doc__ = function, function.__doc__

    def __get__(self, instance: object, owner: type) -> T:
        if instance is None:
            return cast(T, self)
        value = vars(instance)[self._function.__name__] = self._function(instance)
        return value
