"""What the command writes: results as they come, complaints, and progress bars."""

import sys
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from time import monotonic

from lazyncp.support.progress import progress, track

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


def progress_bars() -> AbstractContextManager[None]:
    """Show a bar for each loop that runs long, if standard error is a terminal."""
    return progress() if sys.stderr.isatty() else nullcontext()
