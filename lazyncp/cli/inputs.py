"""The diagrams and numbers that a verb is given, in arguments, files or standard input."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from io import StringIO
from typing import Generic, TypeVar

from lazyncp.cli.terminal import complain
from lazyncp.files import entries_of
from lazyncp.files.entries import Entry
from lazyncp.files.formats import Format
from lazyncp.files.single import read_one
from lazyncp.files.source import lines_of, pieces_of, uncommented
from lazyncp.notation.tokens import cleaned

T = TypeVar("T")
U = TypeVar("U")

_NOTATIONS = {"text": "text", "jsonl": "text", "rgs": "rgs", "dot-bracket": "dot-bracket"}


def file_entries(path: str, format: Format | None) -> Iterator[tuple[str, Entry]]:
    """The records of a file, or of standard input for ``-``, each with its place."""
    source = "line" if path == "-" else f"{path}, line"
    with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
        yield from ((f"{source} {entry.line}", entry) for entry in entries_of(file, format))


def given_entries(arguments: Sequence[str], format: Format | None) -> Iterator[tuple[str, Entry]]:
    """Each argument is a diagram, or else a file; with none, standard input is read."""
    for number, text in enumerate(arguments or ["-"], 1):
        entry = read_one(number, cleaned(text), _NOTATIONS.get(format or ""))
        if text == "-" or (isinstance(entry.value, ValueError) and _names_file(text)):
            yield from file_entries(text, format)
        elif isinstance(entry.value, ValueError) and "\n" in text.strip():
            yield from ((f"argument {number}", e) for e in entries_of(StringIO(text), format))
        else:
            yield f"argument {number}", entry


def given_texts(arguments: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The arguments; with none, the lines of standard input that are not blank or a comment."""
    if list(arguments) not in ([], ["-"]):
        yield from ((f"argument {i}", cleaned(text)) for i, text in enumerate(arguments, 1))
        return
    with open(0, "rb", closefd=False) as file:
        for number, text, _ in lines_of(pieces_of(file)):
            if content := uncommented(text):
                yield f"line {number}", content


def _names_file(text: str) -> bool:
    return os.path.exists(text) or bool(re.fullmatch(r"[-\w./\\: ]*\w\.[A-Za-z]\w*", text))


class Results(Generic[T, U]):
    """A function's results on the good inputs. Each bad one is reported, and counted."""

    def __init__(self, function: Callable[[T], U], inputs: Iterable[tuple[str, T]]) -> None:
        self._function, self._inputs = function, inputs
        self.failures = 0

    def __iter__(self) -> Iterator[U]:
        for place, given in self._inputs:
            try:
                if isinstance(given, Entry) and given.doubt:
                    complain(f"{place}: warning: {given.doubt}")
                yield self._function(given)
            except (ValueError, IndexError, TypeError) as error:
                self.failures += 1
                complain(f"{place}: {error}")
