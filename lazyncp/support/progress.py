"""Progress bars for long loops.

The counts and the samplers wrap each long loop in ``track``, which shows a bar at an interactive
prompt or in a notebook, and does nothing in a script. A ``with progress(…):`` block overrides that.
A context variable records that choice, and the module ``bars`` draws the bars.
"""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from threading import get_ident
from time import monotonic
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from lazyncp.support.checks import flag

T = TypeVar("T")

_SHOWN: ContextVar[bool] = ContextVar("shown")
_DELAY = 0.5
_BARS: WeakValueDictionary[tuple[int, int], Any] = WeakValueDictionary()  # by thread and identity

_BAD_SETTING = ArithmeticError, AttributeError, LookupError, TypeError, ValueError, Warning
"""What tqdm raises if it cannot use the value of a ``TQDM_*`` environment variable.

That can happen when it is imported, or when a bar is made, updated or closed, and it must cost only
the bar. We do not catch every ``Exception``, since a user's timeout can be raised at any line.
"""


@contextmanager
def progress(shown: bool = True) -> Iterator[None]:
    """Turn progress bars on or off inside a ``with`` block.

    A bar shows how far a long computation has come. By default, bars are on at an interactive
    prompt and in a notebook, and off in a script. ``with progress():`` turns them on, and
    ``with progress(False):`` turns them off. Any argument but True or False raises ``TypeError``
    when the block is entered.

    Threads that are already running keep their own setting. A thread that starts inside the block
    has the default, unless Python hands context variables on to new threads, as the free-threaded
    build of 3.14 does. It then inherits the block's setting.

    A loop gets a bar once it has run for half a second. The bar goes to standard error, and is
    erased when the loop ends. Bars change no result, and errors from inside the block pass through
    unchanged.

    In a terminal, a new bar appears below those that are open, including your own tqdm bars.
    Anywhere else, as in a notebook, a loop gets a bar only if no other bar is open.

    The bars are drawn by tqdm, so its environment variables, such as ``TQDM_DISABLE=1`` and
    ``TQDM_COLOUR=green``, apply to them. They cannot change a bar's label, total or position. If
    tqdm fails on the value of a variable, the computation goes on without a bar.

    Unlike your own tqdm bars, these are not erased by ``tqdm.write``. So its text follows the bar
    on the same line, as that of ``print`` does. If your own statistic prints during a long call,
    put that call in ``with progress(False):``.

    >>> from lazyncp import count, partitions, progress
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
            yield from _with_new_bar(items, label, total, done)
            return


def _with_new_bar(items: Iterator[T], label: str, total: int | None, done: int) -> Iterator[T]:
    """Yield the items that remain after the first ``done``, under a bar if one can be drawn."""
    bar = _open(label, total, done)
    try:
        for item in items:
            yield item
            if bar is None:
                continue
            try:
                bar.update()
            except _BAD_SETTING:
                _close(bar)
    finally:
        if bar is not None:
            _close(bar)


def _open(label: str, total: int | None, done: int) -> Any:
    """Return a new bar, which ``close_bars`` can find, or None if none can be drawn."""
    try:
        from lazyncp.support.bars import open_bar

        bar = open_bar(label, total, done)
    except _BAD_SETTING:
        return None
    if bar is not None:
        _BARS[get_ident(), id(bar)] = bar
    return bar


def _close(bar: Any) -> None:
    """Erase a bar. Updating or closing it again then does nothing."""
    with suppress(*_BAD_SETTING):
        bar.close()


def close_bars() -> None:
    """Erase this thread's bars after an error, whose traceback would keep their loops alive."""
    for (thread, _), bar in _BARS.copy().items():
        if thread == get_ident():
            _close(bar)
