"""What the command writes: results as they come, complaints, and progress bars."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import Any

from lazyncp.support.progress import LISTENER, track

_FLUSH_SECONDS = 0.02


def write_lines(lines: Iterable[str], label: str, total: int | None = None) -> int:
    """Stream lines, slow ones one by one and fast ones in blocks. Return how many there were."""
    written, due = 0, 0.0
    for line in lines if sys.stdout.isatty() else track(lines, label, total):
        sys.stdout.write(line + "\n")
        written += 1
        if monotonic() >= due:
            sys.stdout.flush()
            due = monotonic() + _FLUSH_SECONDS
    return written


def complain(message: str) -> None:
    print(f"lazyncp: {message}", file=sys.stderr)


@contextmanager
def progress_bars() -> Iterator[None]:
    """Show a bar for each loop that runs long, if standard error is a terminal."""
    token = LISTENER.set(_bar if sys.stderr.isatty() else None)
    try:
        yield
    finally:
        LISTENER.reset(token)


def _bar(items: Iterable[Any], label: str, total: int | None) -> Iterable[Any]:
    from tqdm import tqdm  # slow to import, and needed on a terminal only

    total = total if total and total < 10**15 else None
    return tqdm(items, desc=label, total=total, delay=0.5, leave=False, unit="", unit_scale=True)
