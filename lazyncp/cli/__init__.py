"""Run the ``lazyncp`` command.

``main`` parses the arguments, calls the function of the chosen verb, and turns each exception into
a one-line message and an exit status. The installed script and ``python -m lazyncp`` call it.
"""

import errno
import io
import os
import stat
import sys
from collections.abc import Sequence

from lazyncp.cli.arguments import parse
from lazyncp.cli.terminal import complain
from lazyncp.engine.memo.controls import set_memory_budget
from lazyncp.support.progress import progress

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # what a shell reports for these two signals


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status: 1 for bad input, 2 for bad usage."""
    try:
        args = parse(sys.argv[1:] if argv is None else argv)
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="\n")  # a b-file has no CRLF, even on Windows
        if getattr(args, "memory", None) is not None:
            set_memory_budget(args.memory)
        with progress(sys.stderr.isatty()):
            failures = args.run(args)
        sys.stdout.flush()
    except KeyboardInterrupt:
        if not _writes_to_file():  # a file gets the rest of its last line; a pipe might block
            _discard_output()
        return _INTERRUPTED
    except (ValueError, IndexError) as error:
        complain(str(error))
        return 1
    except OSError as error:
        _flush_or_discard_output()
        # Windows reports a closed pipe as an invalid argument.
        if isinstance(error, BrokenPipeError) or (
            error.errno == errno.EINVAL and not error.filename
        ):
            return _PIPE_CLOSED
        complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        return 1
    except MemoryError:
        complain("the machine ran out of memory")
        return 1
    return 1 if failures else 0


def _writes_to_file() -> bool:
    """Return whether standard output is a regular file, so that writing to it cannot block."""
    try:  # seekable() cannot tell, because on Windows a pipe claims to be seekable
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except OSError:  # it is no file of the system's, so it cannot block
        return True


def _flush_or_discard_output() -> None:
    """Write the results that are still buffered, unless it is the output itself that fails."""
    try:
        sys.stdout.flush()
    except OSError:
        _discard_output()


def _discard_output() -> None:
    """Keep the interpreter from flushing, as it exits, into a pipe that is closed or full."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
