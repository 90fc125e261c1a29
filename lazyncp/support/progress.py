"""Long loops report here. The library listens to nothing; the command shows a bar."""

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import Any, TypeVar

T = TypeVar("T")

Listener = Callable[[Iterable[Any], str, int | None], Iterable[Any]]
LISTENER: ContextVar[Listener | None] = ContextVar("listener", default=None)


def track(items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
    """The same items, seen by the listener if there is one."""
    listener = LISTENER.get()
    return iter(listener(items, label, total) if listener else items)
