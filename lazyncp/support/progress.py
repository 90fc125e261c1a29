"""Progress bars for long loops.

The counts and the samplers wrap each long loop in ``track``, which shows a bar at an interactive
prompt or in a notebook, and does nothing in a script. A ``with progress(…):`` block overrides that.
A context variable records it, so other threads are not affected. The bars are drawn by tqdm.
"""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import TypeVar

from lazyncp.support.checks import flag

T = TypeVar("T")

_SHOWN: ContextVar[bool] = ContextVar("shown")
_DELAY = 0.5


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
            from tqdm import tqdm  # slow to import

            total = total if total and total < 10**15 else None
            yield from tqdm(
                items, label, total, leave=False, initial=done, unit="", unit_scale=True
            )
            return
