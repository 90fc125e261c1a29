"""Read brackets that span lines or hold many diagrams: the lists of JSON, GAP and Python.

The depth of the first number tells a list of diagrams from a single one: ``[[1, 2]]`` is a
partition, and ``[[[1, 2]]]`` is a list of them. ``brackets`` cuts out the members of a list one by
one, so the list is never held whole. ``lines`` calls this module.
"""

import re
from collections.abc import Iterator
from itertools import chain, islice

from more_itertools import peekable

from lazyncp.files import brackets
from lazyncp.files.entries import Entry, fault
from lazyncp.files.single import read_one
from lazyncp.files.source import Line, joined, texts_ahead, uncommented, whole
from lazyncp.notation.tokens import CLOSERS, depth_of, with_integers

_MEMBER = re.compile(r"""(Partition|Braid)?[\[({"']""")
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


def continued(line: Line, fragments: "peekable[Line]") -> str:
    """Return the text of a diagram. If it leaves brackets open, add the lines that close them."""
    text = line.text
    if not re.match(r"[\[{\s]+$|(\w+\(|[0-9]+:)?[\[({\s]+[0-9]", text) or depth_of(text) <= 0:
        return text
    if not (text.endswith((",", "[", "{")) or (fragments and fragments.peek().text[:1].isspace())):
        return text  # nothing shows that it goes on, so a bracket is missing
    return joined(line.number, chain([text], _while_open(depth_of(text), fragments))).text


def _while_open(depth: int, fragments: "peekable[Line]") -> Iterator[str]:
    """Yield the lines that close this many brackets, but none that begins another diagram."""
    while depth > 0 and fragments and not re.match(r"[\[({]{2}", fragments.peek().text):
        text = uncommented(whole(next(fragments), fragments).text)
        depth += depth_of(text)
        yield " " + text


def members(first: Line, fragments: "peekable[Line]") -> Iterator[Entry]:
    """Yield the entries of the list that begins with this line, holding one at a time."""
    fragments.prepend(first._replace(text=first.text.lstrip()[1:]))
    while (member := brackets.take(fragments)) and member.text not in CLOSERS.values():
        is_stray = not _MEMBER.match(member.text)
        yield _unexpected(member) if is_stray else read_one(member.number, member.text)
    if not member:
        yield fault(first.number, "the list that opens here is never closed")
    elif rest := uncommented(whole(next(fragments), fragments).text).strip(",; "):
        yield _unexpected(Line(member.number, rest))


def _unexpected(stray: Line) -> Entry:
    return fault(stray.number, f"unexpected {stray.text.strip()[:20]!r} in a list of diagrams")
