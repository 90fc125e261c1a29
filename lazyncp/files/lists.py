"""Brackets that span lines or hold many diagrams: JSON, GAP and Python lists."""

import re
from collections.abc import Iterator
from itertools import chain

from more_itertools import peekable

from lazyncp.files.entries import Entry, fault
from lazyncp.files.single import read_one
from lazyncp.files.source import Line, uncommented

_TOKEN = re.compile(r"""[\[({]|[\])}]|["']|[^\[({\])}"']+""")
_LIST = re.compile(
    r"""[\[({] (
        [\[({]{2}[0-9]                     # a partition
        | [\[(][0-9]+,[\[(]                # a braid
        | [\[{][\]}],[\[{]                 # the empty partition, and then more
        | ["'] | Partition\( | Braid\(     # a text, or a repr
    )""",
    re.VERBOSE,
)
_UNDECIDED = re.compile(r"[\[({]+([0-9]+,?|[\]}],)?")
_PEEK = 12


def opens_list(first: Line, pieces: "peekable[Line]") -> bool:
    """Whether a list of diagrams begins here. It looks ahead only while it cannot tell."""
    if not first.text.lstrip().startswith(("[", "(", "{")):
        return False
    start = "".join(uncommented(first.text[:400]).split())
    for ahead in range(_PEEK):
        if not (_UNDECIDED.fullmatch(start) and pieces[ahead : ahead + 1]):
            break
        start += "".join(uncommented(pieces[ahead].text[:400]).split())
    return bool(_LIST.match(start))


def continued(first: Line, pieces: "peekable[Line]") -> str:
    """The text of a diagram, with the further lines over which its brackets stay open."""
    parts = [uncommented(first.text)]
    depth = _depth(parts[0])
    if depth <= 0 or not re.match(r"[\[{\s]+$|(\w+\(|[0-9]+:)?[\[({\s]+[0-9]", parts[0]):
        return parts[0]
    if not (parts[0].endswith((",", "[", "{")) or (pieces and pieces.peek().text[:1].isspace())):
        return parts[0]
    while depth > 0 and pieces and not re.match(r"[\[({]{2}", pieces.peek().text):
        parts.append(uncommented(next(pieces).text))
        depth += _depth(parts[-1])
    return " ".join(parts)


def _depth(text: str) -> int:
    return sum(map(text.count, "[({")) - sum(map(text.count, "])}"))


def members(first: Line, pieces: Iterator[Line]) -> Iterator[Entry]:
    """The entries of the list that begins here, holding one at a time."""
    depth, quote, start = 0, "", first.number
    member: list[str] = []
    for number, token in _tokens(first, pieces):
        if token is None:
            if depth == 0:
                return
            token = " "
        elif token == quote or (not quote and token in "\"'"):
            quote = "" if quote else token
        elif not quote:
            depth += (token in "[({") - (token in "])}")
        ends = not quote and depth == 1 and token in "\"'])}"
        if depth > 1 or quote or ends or token.strip(", \t") in ("Partition", "Braid"):
            start = start if member else number
            member.append(token if member else token.lstrip(", \t"))
        elif token.strip(",; \t[](){}") or (depth == 0 and token in "[({") or depth < 0:
            yield fault(number, f"unexpected {token.strip()[:20]!r} in a list of diagrams")
            depth = max(depth, 0)
        if ends:
            yield read_one(start, "".join(member))
            member = []
    yield fault(first.number, "the list that opens here is never closed")


def _tokens(first: Line, pieces: Iterator[Line]) -> Iterator[tuple[int, str | None]]:
    """Brackets, quotes and what lies between; None at the end of each line."""
    rest, in_comment = "", False
    for piece in chain([first], pieces):
        text, mark, _ = ("", "", "") if in_comment else (rest + piece.text).partition("#")
        tokens = _TOKEN.findall(text)
        in_comment = piece.more and (in_comment or bool(mark))
        rest = tokens.pop() if piece.more and tokens and not mark else ""
        yield from ((piece.number, token) for token in tokens)
        if not piece.more:
            yield piece.number, None
