"""Progress bars for long loops.

The counts and the samplers wrap each long loop in ``track``, which shows a bar at an interactive
prompt or in a notebook, and does nothing in a script. A ``with progress(…):`` block overrides that.
A context variable records it, so other threads are not affected. The bars are drawn by tqdm.
"""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import RLock, get_ident
from time import monotonic
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from lazyncp.support.caches import small_cache
from lazyncp.support.checks import flag

T = TypeVar("T")

_SHOWN: ContextVar[bool] = ContextVar("shown")
_DELAY = 0.5
_BARS: WeakValueDictionary[tuple[int, int], Any] = WeakValueDictionary()  # by thread and identity


@contextmanager
def progress(shown: bool = True) -> Iterator[None]:
    """Return a context manager that shows a bar for each loop that runs over half a second.

    That is the default at an interactive prompt and in a notebook, and ``progress(False)`` turns it
    off. Any argument but True or False raises ``TypeError``.

    The bars go to standard error, and each is erased when its loop ends. They change no result, and
    errors from inside the block pass through unchanged.

    >>> from lazyncp import count, partitions
    >>> with progress():
    ...     count(partitions(8, k=4))
    4139
    """
    token = _SHOWN.set(flag(shown, "shown"))
    try:
        yield
    finally:
        _SHOWN.reset(token)


def track(items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
    """Return an iterator over the same items, which shows a bar if bars are wanted.

    ``label`` names the bar, and ``total`` is the number of items if that is known.
    """
    is_interactive = "ps1" in sys.__dict__  # Python, IPython and Jupyter all set this prompt
    return _under_bar(items, label, total) if _SHOWN.get(is_interactive) else iter(items)


def _under_bar(items: Iterable[T], label: str, total: int | None) -> Iterator[T]:
    """Yield the items, and start a bar once ``_DELAY`` seconds have passed.

    Making a bar takes longer than a small sample, so a short loop must not make one.
    """
    items, due = iter(items), monotonic() + _DELAY
    for done, item in enumerate(items, 1):
        yield item
        if monotonic() > due:
            total = total if total and total < 10**15 else None
            options = {"leave": False, "miniters": 1, "unit": "", "unit_scale": True}
            bar = _bar_class()(items, label, total, initial=done, **options)
            _BARS[get_ident(), id(bar)] = bar
            yield from bar
            return


def close_bars() -> None:
    """Erase this thread's bars after an error, whose traceback would keep their loops alive."""
    for (thread, _), bar in _BARS.copy().items():
        if thread == get_ident():
            bar.close()


@small_cache(1)
def _bar_class() -> Any:
    """Return tqdm's class of bars, but without its thread and its lock for processes.

    Making that lock would fix the start method of ``multiprocessing``.
    """
    from tqdm import tqdm  # slow to import

    bar_class: Any = type("Bar", (tqdm,), {"monitor_interval": 0})
    bar_class.set_lock(RLock())
    return bar_class
