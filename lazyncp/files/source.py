"""Turn a path or an open file into numbered lines of text, lazily.

The first bytes show whether the file is compressed with gzip, and which encoding it has. A very
long line, such as a whole JSON list, comes in fragments, so that a reader need not hold all of it.
Every reader takes its lines from here.
"""

import codecs
import errno
import gzip
import io
import json
import os
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, takewhile
from typing import IO, Any, NamedTuple

from more_itertools import peekable, takewhile_inclusive

from lazyncp.notation.tokens import check_size, plain
from lazyncp.support.checks import described
from lazyncp.support.limits import TooLargeError

Source = str | os.PathLike[str] | IO[str] | IO[bytes]

MOST_AHEAD = 10_000  # lines
LONGEST_RECORD = 150_000_000  # characters, which is more than the largest partition takes

_CHUNK = 2**16
_NOT_UTF_8 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_GZIP = b"\x1f\x8b"
_BZIP2 = [b"BZh%d" % level for level in range(1, 10)]
_NOT_TEXT = {
    (_GZIP,): "compressed twice; unpack it first",
    (*_BZIP2, b"\xfd7zX", b"\x28\xb5\x2f\xfd"): "compressed, but not with gzip; unpack it first",
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a spreadsheet or an archive; save it as CSV",
    (b"%PDF", b"\x89PNG"): "a document or a picture, not text",
}


class Line(NamedTuple):
    """A line without its ending, or a fragment of a long one if ``more`` of it follows."""

    number: int
    text: str
    more: bool = False


def fragments_of(source: Source) -> Iterator[Line]:
    """Return the lines, long ones in fragments. An unreadable source is refused at once."""
    if isinstance(source, str | os.PathLike):
        os.stat(source)  # to open a named pipe twice would break it
        if os.path.isdir(source) or not os.access(source, os.R_OK):
            fault = errno.EISDIR if os.path.isdir(source) else errno.EACCES
            raise OSError(fault, os.strerror(fault), os.fspath(source))
        return _fragments(_from_path(source))
    if not hasattr(source, "readline"):
        raise TypeError(f"the source must be a path or an open file, not {described(source)}")
    if getattr(source, "closed", False):
        raise ValueError("the file is closed")
    return _fragments(_from_file(source))


def whole(first: Line, fragments: Iterator[Line]) -> Line:
    """Return the whole line that begins with this fragment, taking the rest from the others."""
    if not first.more:
        return first
    parts = takewhile_inclusive(lambda part: part.more, chain([first], fragments))
    return joined(first.number, (part.text for part in parts))


def joined(number: int, parts: Iterable[str]) -> Line:
    """Return the parts of one record as a line, unless it is too large for any diagram."""
    with io.StringIO() as buffer:
        for part in parts:
            buffer.write(part)
            if buffer.tell() > LONGEST_RECORD:
                raise TooLargeError(f"line {number}: over {LONGEST_RECORD:,} characters long")
        text = buffer.getvalue()
    return Line(number, check_size(text, f"line {number}: "))


def lines_of(fragments: Iterator[Line]) -> Iterator[Line]:
    """Return the whole lines that are not blank."""
    return (line for fragment in fragments if (line := whole(fragment, fragments)).text.strip())


def content_of(fragments: Iterator[Line]) -> Iterator[Line]:
    """Return the whole lines that hold more than a comment, stripped and without it."""
    lines = lines_of(fragments)
    return (Line(line.number, text) for line in lines if (text := uncommented(line.text)))


def ahead(fragments: "peekable[Line]") -> Iterator[Line]:
    """Yield the coming lines, up to the first fragment of a long one, and consume none."""
    with suppress(IndexError):
        lines = map(fragments.__getitem__, range(MOST_AHEAD))
        yield from takewhile_inclusive(lambda line: not line.more, lines)


def texts_ahead(fragments: "peekable[Line]") -> Iterator[str]:
    """Return the start of each coming line that holds more than a comment, and consume none."""
    return filter(None, (uncommented(line.text[:400]) for line in ahead(fragments)))


def uncommented(text: str) -> str:
    """Return the text before any ``#``, stripped, and with plain dashes and quotes."""
    return plain(text.partition("#")[0]).strip()


def _from_path(path: str | os.PathLike[str]) -> Iterator[str]:
    with open(path, "rb") as file:
        yield from _from_file(file)


def _from_file(file: IO[Any]) -> Iterator[str]:
    """Yield the text of a file in chunks, with plain line endings.

    A chunk is yielded as soon as it arrives, so that a slow pipe does not hold up earlier lines.
    """
    # Only a binary file is read with read1. A text file may offer the read1 of the bytes below it,
    # but that would skip the text that it has already buffered.
    read = partial(file.read1 if isinstance(file, io.BufferedIOBase) else file.readline, _CHUNK)
    try:  # the file may be one that the user has opened with gzip.open
        head, chunks = _peek_head(takewhile(bool, iter(read, None)))
        if isinstance(head, bytes) and head.startswith(_GZIP):
            head, chunks = _peek_head(_unzipped(chunks))
        decoder = _decoder(head) if isinstance(head, bytes) else None
        newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
        yield from map(newlines.decode, chunks)
    except EOFError:
        raise ValueError("the compressed file is cut short in the middle of its data") from None
    except (zlib.error, gzip.BadGzipFile) as error:
        raise ValueError(f"the gzip file is damaged ({error})") from None
    yield newlines.decode(head[:0], final=True)


def _peek_head(chunks: Iterator[Any]) -> tuple[Any, Iterator[Any]]:
    """Return a first chunk that is long enough to show the encoding, and all chunks with it."""
    head = next(chunks, b"")
    while isinstance(head, bytes) and len(head) < 4 and b"\n" not in head:
        if (more := next(chunks, None)) is None:
            break
        head += more
    return head, chain([head], chunks)


def _unzipped(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Yield the content of one gzip stream, or of several in a row, in chunks of bounded size."""
    stream = zlib.decompressobj(wbits=31)
    for data in chunks:
        while data := data.lstrip(b"\0") if stream.eof else data:  # zeros may pad a stream
            stream = zlib.decompressobj(wbits=31) if stream.eof else stream
            yield stream.decompress(data, _CHUNK)
            data = stream.unused_data if stream.eof else stream.unconsumed_tail
    if not stream.eof:
        raise EOFError


def _decoder(head: bytes) -> codecs.IncrementalDecoder:
    """Return the decoder for a file that begins with these bytes, or raise if it is no text.

    UTF-16 and UTF-32 show by a byte-order mark, or else by the zero bytes in the first character.
    """
    for marks, what in _NOT_TEXT.items():
        if head.startswith(marks):
            raise ValueError(f"the file is {what}")
    name = json.detect_encoding(head[:4]).removesuffix("-sig")  # ``_repaired`` drops that mark
    return codecs.getincrementaldecoder(name)("surrogateescape" if name == "utf-8" else "replace")


def _fragments(chunks: Iterable[str]) -> Iterator[Line]:
    """Yield the numbered lines of chunks of text, and cut those longer than a chunk."""
    number, rest = 1, ""
    for chunk in chunks:
        *complete, rest = (rest + chunk).split("\n")
        for text in complete:
            yield Line(number, _repaired(text))
            number += 1
        if len(rest) >= _CHUNK:  # cut after a comma, or at least not within an escape such as \"
            cut = rest.rfind(",") + 1 or len(rest) - (len(rest) - len(rest.rstrip("\\"))) % 2
            yield Line(number, _repaired(rest[:cut]), more=True)
            rest = rest[cut:]
    yield Line(number, _repaired(rest.rstrip("\x1a")))


def _repaired(text: str) -> str:
    """Return a line without terminal colours, Markdown's fences or a byte-order mark.

    Bytes that were no valid UTF-8 are read as Windows-1252.
    """
    if "\x1b" in text or text.startswith("```"):
        text = re.sub(r"\x1b\[[0-9;]*[mK]|^```\w*\s*$", "", text)
    return text if text.isascii() else text.lstrip("\ufeff").translate(_NOT_UTF_8)
