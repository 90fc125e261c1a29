"""Small caches of a fixed number of results, which ``cache_clear`` can find and empty.

They hold what is cheap to keep, such as the moves out of a state. Values that can be large belong
in the store of ``lazyncp.engine.memo``, which counts their bytes.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])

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
