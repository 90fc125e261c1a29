"""The text of a file as people save it: in any common encoding, with any line ending."""

import codecs
import errno
import io
import os
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from typing import IO, Any, NamedTuple

from lazyncp.notation.tokens import plain
from lazyncp.support.checks import described
from lazyncp.support.limits import TooLargeError

Source = str | os.PathLike[str] | IO[str] | IO[bytes]

_CHUNK = 2**16
_LONGEST_LINE = 150_000_000  # more than the largest diagram takes
_NOT_TEXT = {
    (b"\x1f\x8b", b"BZh9", b"\xfd7zX", b"\x28\xb5\x2f\xfd"): "compressed; unpack it first",
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a spreadsheet or an archive; save it as CSV",
    (b"%PDF", b"\x89PNG"): "a document or a picture, not text",
}


class Line(NamedTuple):
    """A line without its ending; or a piece of a long one, if ``more`` of it follows."""

    number: int
    text: str
    more: bool = False


def pieces_of(source: Source) -> Iterator[Line]:
    """The lines, long ones in pieces. A source that cannot be read is refused at once."""
    if isinstance(source, str | os.PathLike):
        os.stat(source)  # to open a named pipe twice would break it
        if os.path.isdir(source) or not os.access(source, os.R_OK):
            fault = errno.EISDIR if os.path.isdir(source) else errno.EACCES
            raise OSError(fault, os.strerror(fault), os.fspath(source))
        return _pieces(_from_path(source))
    if not hasattr(source, "readline"):
        raise TypeError(f"the source must be a path or an open file, not {described(source)}")
    if getattr(source, "closed", False):
        raise ValueError("the file is closed")
    return _pieces(_from_file(source))


def whole(first: Line, pieces: Iterator[Line]) -> Line:
    """The line that begins with this piece."""
    parts, size = [first], 0
    while parts[-1].more:
        parts.append(next(pieces))
        if (size := size + len(parts[-1].text)) > _LONGEST_LINE:
            raise TooLargeError(f"line {first.number}: over {_LONGEST_LINE:,} characters")
    return Line(first.number, "".join([part.text for part in parts])) if first.more else first


def lines_of(pieces: Iterator[Line]) -> Iterator[Line]:
    """The whole lines that are not blank."""
    return (line for piece in pieces if (line := whole(piece, pieces)).text.strip())


def uncommented(text: str) -> str:
    return text.partition("#")[0].strip()


def _from_path(path: str | os.PathLike[str]) -> Iterator[str]:
    with open(path, "rb") as file:
        yield from _from_file(file)


def _from_file(file: IO[Any]) -> Iterator[str]:
    """Chunks of text. None waits for more than a pipe has to give."""
    read = partial(getattr(file, "read1", file.readline), _CHUNK)
    head = read()
    while isinstance(head, bytes) and len(head) < 4 and b"\n" not in head and (more := read()):
        head += more
    decoder = _decoder(head) if isinstance(head, bytes) else None
    newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
    yield from map(newlines.decode, chain([head], iter(read, head[:0])))
    yield newlines.decode(head[:0], final=True)


def _decoder(head: bytes) -> codecs.IncrementalDecoder:
    """By the byte-order mark, or by where the zero bytes of the first character are."""
    for marks, what in _NOT_TEXT.items():
        if head.startswith(marks):
            raise ValueError(f"the file is {what}")
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        name = "utf-32"
    elif head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        name = "utf-16"
    else:
        name = {0: "utf-16-be", 1: "utf-16-le"}.get(head[:4].find(0), "utf-8")
    return codecs.getincrementaldecoder(name)("surrogateescape" if name == "utf-8" else "replace")


def _pieces(chunks: Iterable[str]) -> Iterator[Line]:
    number, rest = 1, ""
    for chunk in chunks:
        *complete, rest = (rest + chunk).split("\n")
        for text in complete:
            yield Line(number, _repaired(text))
            number += 1
        if len(rest) >= _CHUNK:
            yield Line(number, _repaired(rest), more=True)
            rest = ""
    yield Line(number, _repaired(rest.rstrip("\x1a")))


def _repaired(text: str) -> str:
    """Without colours and Markdown's fences. Text that is not UTF-8 is taken as Windows-1252."""
    if "\x1b" in text or text.startswith("```"):
        text = re.sub(r"\x1b\[[0-9;]*[mK]|^```\w*\s*$", "", text)
    if text.isascii():
        return text
    try:
        text.encode()
    except UnicodeEncodeError:
        text = text.encode(errors="surrogateescape").decode("cp1252", "replace")
    return plain(text)
