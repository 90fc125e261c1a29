"""Draw progress bars with tqdm, without disturbing the user's own bars.

``progress`` decides which loops get a bar. It imports this module only when the first bar is due,
because tqdm is slow to import.
"""

import sys
from itertools import count
from threading import RLock
from typing import Any, ClassVar
from weakref import WeakSet

from tqdm import tqdm

_Tqdm: Any = tqdm  # its stubs omit the set of open bars, and only they make the class generic


class Bar(_Tqdm):  # type: ignore[misc]
    """A tqdm bar that shares no state with other kinds of tqdm bar, and starts no thread.

    tqdm keeps all open bars in one set, which a lock guards. We cannot use that lock, because
    making it fixes the start method of ``multiprocessing``. So we must not change that set either.
    Nor is there another lock that would do: ``set_lock`` can give each subclass of tqdm its own.
    """

    _instances: ClassVar[WeakSet["Bar"]] = WeakSet()
    _lock = RLock()
    monitor_interval = 0

    def refresh(self, *_: object, **__: object) -> None:
        """Draw the bar. Unlike tqdm's method, this releases the lock even if the drawing fails."""
        with self._lock:
            super().refresh(nolock=True)

    def __del__(self) -> None:
        """Leave closing to the caller. tqdm's method prints a traceback for a half-made bar."""


def open_bar(label: str, total: int | None, done: int) -> Bar | None:
    """Draw a new bar below those that are open, or return None if there is no place for it.

    To update a lower bar, tqdm prints new lines and then moves the cursor back up. Only a terminal
    can move it up, so anywhere else, as in a notebook, there is a place for just one bar.

    The caller must close the bar.
    """
    with Bar._lock:
        row = _free_row()
        if row > 0 and not sys.stderr.isatty():
            return None
        # tqdm takes each argument that is not given by keyword from a variable such as TQDM_DESC.
        return Bar(
            iterable=None,
            desc=label,
            total=total if total and total < 10**15 else None,
            initial=done,
            position=row,
            file=sys.stderr,
            leave=False,
            miniters=1,
            unit="",
            unit_scale=True,
        )


def _free_row() -> int:
    """Return the first row, counted from 0, that is below the user's bars and has none of ours."""
    # A loop over tqdm's set would need its lock. Copying the set inside it is one operation.
    users_bars = [reference() for reference in _Tqdm._instances.data.copy()]
    # tqdm negates a position that the user has chosen. A bar that is being made has none yet.
    below_theirs = max((abs(getattr(bar, "pos", 0)) + 1 for bar in users_bars), default=0)
    taken = {abs(bar.pos) for bar in Bar._instances}
    return next(row for row in count(below_theirs) if row not in taken)
