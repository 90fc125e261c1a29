"""Lines of input, from files as people save them."""

import codecs
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Generic, TypeVar

from lazyncp.cli.terminal import complain
from lazyncp.notation.tokens import cleaned
from lazyncp.support.limits import TooLargeError

T = TypeVar("T")

Line = tuple[str, int, str]
"""Where a line comes from, its number there, and its content."""

_LONGEST_LINE = 150_000_000  # more than the largest diagram takes


def file_lines(path: str) -> Iterator[Line]:
    """The lines of a file, or of standard input for ``-``, that are not blank or a comment."""
    source = "line" if path == "-" else f"{path}, line"
    with open(0 if path == "-" else path, "rb", closefd=path != "-") as buffered:
        encoding = _encoding(buffered.peek(4)[:4])
        errors = "surrogateescape" if encoding == "utf-8" else "replace"
        with io.TextIOWrapper(buffered, encoding, errors) as text:
            for number, line in enumerate(iter(partial(text.readline, _LONGEST_LINE), ""), 1):
                if len(line) == _LONGEST_LINE:
                    raise TooLargeError(f"{source} {number}: over {_LONGEST_LINE:,} characters")
                if content := cleaned(_repaired(line.partition("#")[0])):
                    yield source, number, content


def given_or_piped(arguments: Sequence[str]) -> Iterable[Line]:
    """The arguments, or standard input if there are none."""
    if list(arguments) in ([], ["-"]):
        return file_lines("-")
    return [("argument", number, cleaned(text)) for number, text in enumerate(arguments, 1)]


class Results(Generic[T]):
    """A function's results on the good lines. Each bad line is reported, and counted."""

    def __init__(self, function: Callable[[str], T], lines: Iterable[Line]) -> None:
        self._function, self._lines = function, lines
        self.failures = 0

    def __iter__(self) -> Iterator[tuple[int, T]]:
        for source, number, content in self._lines:
            try:
                yield number, self._function(content)
            except (ValueError, IndexError, TypeError) as error:
                self.failures += 1
                complain(f"{source} {number}: {error}")


def _encoding(head: bytes) -> str:
    """By the byte-order mark, or by where the zero bytes of the first character are."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return {0: "utf-16-be", 1: "utf-16-le"}.get(head.find(0), "utf-8")


def _repaired(line: str) -> str:
    """A line that is not UTF-8 is taken to be Windows-1252."""
    try:
        line.encode()
    except UnicodeEncodeError:
        return line.encode(errors="surrogateescape").decode("cp1252", "replace")
    return line
