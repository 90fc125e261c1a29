"""Write the command's results to standard output, and its messages and bars to standard error.

The verbs in ``commands`` print through this module. It flushes by the clock, so that slow results
appear at once and fast ones are not slowed down.
"""

import sys
from collections.abc import Iterable
from time import monotonic

from lazyncp.support.progress import track

_FLUSH_SECONDS = 0.02


def write_lines(lines: Iterable[str], label: str, total: int | None = None) -> int:
    """Print the lines as they come, under a labelled bar, and return how many there were."""
    written, due = 0, 0.0
    for line in lines if sys.stdout.isatty() else track(lines, label, total):
        sys.stdout.write(line + "\n")
        written += 1
        if monotonic() >= due:
            sys.stdout.flush()
            due = monotonic() + _FLUSH_SECONDS
    return written


def complain(message: str) -> None:
    """Print a message on standard error, after the name of the command."""
    print(f"lazyncp: {message}", file=sys.stderr)
