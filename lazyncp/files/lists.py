"""Read brackets that span lines or hold many diagrams: the lists of JSON, GAP and Python.

A list of diagrams differs from one diagram by how deep its first number lies. Its members are cut
out by counting brackets, so only one is held at a time. ``lines`` calls this module.
"""

import re
from collections.abc import Iterator
from itertools import chain, islice

from more_itertools import peekable

from lazyncp.files.entries import Entry, fault
from lazyncp.files.single import read_one, with_integers
from lazyncp.files.source import Line, texts_ahead, uncommented, whole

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
_BROKEN_BY_GAP = re.compile(r"(?=.*[0-9])(?=.*[,\[\]])[0-9\s,.\[\]]*\\\s*")


def with_backslash_joined(line: Line) -> Line:
    """Return the line, as a fragment of the next if GAP has broken it with a backslash."""
    if "\\" in line.text and _BROKEN_BY_GAP.fullmatch(line.text):
        return Line(line.number, line.text.rstrip()[:-1], more=True)
    return line


def opens_list(first: Line, fragments: "peekable[Line]") -> bool:
    """Return whether a list of diagrams begins here. Look ahead only while that is unclear."""
    if not first.text.lstrip().startswith(("[", "(", "{")):
        return False
    start = ""
    for text in chain([uncommented(first.text[:400])], islice(texts_ahead(fragments), 12)):
        start += with_integers("".join(text.split()))
        if not _UNDECIDED.fullmatch(start):
            break
    return bool(_LIST.match(start))


def continued(text: str, fragments: "peekable[Line]") -> str:
    """Return the text of a diagram, with the further lines over which its brackets stay open."""
    parts, depth = [text], _depth(text)
    if depth <= 0 or not re.match(r"[\[{\s]+$|(\w+\(|[0-9]+:)?[\[({\s]+[0-9]", text):
        return text
    if not (text.endswith((",", "[", "{")) or (fragments and fragments.peek().text[:1].isspace())):
        return text  # nothing shows that it goes on, so a bracket is missing
    while depth > 0 and fragments and not re.match(r"[\[({]{2}", fragments.peek().text):
        parts.append(uncommented(whole(next(fragments), fragments).text))
        depth += _depth(parts[-1])
    return " ".join(parts)


def _depth(text: str) -> int:
    """Return how many more brackets the text opens than it closes."""
    return sum(map(text.count, "[({")) - sum(map(text.count, "])}"))


def members(first: Line, fragments: Iterator[Line]) -> Iterator[Entry]:
    """Yield the entries of the list that begins with this line, holding one at a time."""
    depth, quote, start = 0, "", first.number
    member: list[str] = []
    for number, token in _tokens(first, fragments):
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


def _tokens(first: Line, fragments: Iterator[Line]) -> Iterator[tuple[int, str | None]]:
    """Yield each bracket, quote and text between them with its line, and None at a line's end."""
    rest, in_comment = "", False
    for fragment in chain([first], fragments):
        text, mark, _ = ("", "", "") if in_comment else (rest + fragment.text).partition("#")
        tokens = _TOKEN.findall(text)
        in_comment = fragment.more and (in_comment or bool(mark))
        rest = tokens.pop() if fragment.more and tokens and not mark else ""
        yield from ((fragment.number, token) for token in tokens)
        if not fragment.more:
            yield fragment.number, None
