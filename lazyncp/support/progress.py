"""Long loops report here, and ``progress`` shows them as bars."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import TypeVar

T = TypeVar("T")

_SHOWN: ContextVar[bool] = ContextVar("shown", default=False)
_DELAY = 0.5


@contextmanager
def progress() -> Iterator[None]:
    """Within this block, show a bar on standard error for each loop that runs over half a second.

    >>> from lazyncp import count, partitions
    >>> with progress():
    ...     count(partitions(8, k=4))
    4139
    """
    token = _SHOWN.set(True)
    try:
        yield
    finally:
        _SHOWN.reset(token)


def track(items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
    """The same items, under a bar if bars are shown."""
    return _under_bar(items, label, total) if _SHOWN.get() else iter(items)


def _under_bar(items: Iterable[T], label: str, total: int | None) -> Iterator[T]:
    """Making a bar takes longer than a small sample, so it is made only when it is due."""
    items, due = iter(items), monotonic() + _DELAY
    for done, item in enumerate(items, 1):
        yield item
        if monotonic() > due:
            from tqdm import tqdm  # slow to import

            total = total if total and total < 10**15 else None
            yield from tqdm(
                items, label, total, leave=False, initial=done, unit="", unit_scale=True
            )
            return
