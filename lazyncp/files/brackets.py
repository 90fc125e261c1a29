"""Cut the next value out of lines: a text in brackets or quotes, which may span many lines.

Only the marks that open and close are looked at, so a long list is read one member at a time, in
JSON, GAP and Python alike. ``lists`` and ``objects`` call this module, and parse what it cuts out.
A long line arrives in *fragments*, each of which says whether ``more`` of the line follows.
"""

import re
from collections.abc import Iterator
from itertools import chain

from more_itertools import peekable

from lazyncp.files.source import Line, joined, whole
from lazyncp.notation.tokens import CLOSERS

# After any separators: an opening bracket or quote, or else stray text, or one other character
_START = re.compile(r"""[\s,;]*((?:Partition|Braid)?[\[({"']|[^][(){}"'#,]+|.?)""")
_STRING = r'"(?:[^"\\]++|\\.)*"|\u201c(?>[^\u201c\u201d"]*\u201d|)'  # or in typographic quotes
_OBJECT = re.compile(r'\{\s*("|$)')


def _up_to_mark(opener: str) -> re.Pattern[str]:
    """Return a pattern that skips the text inside this quote or bracket, up to the next mark.

    Its group is that mark, or "" at the end of the text. For speed, the pattern also skips whole
    strings, and whole pairs of brackets that have no others inside.
    """
    if opener not in CLOSERS:
        return re.compile(rf"(?:[^{opener}\\]++|\\.?)*(.?)")
    left, right = re.escape(opener), re.escape(CLOSERS[opener])
    flat = rf"""[^{left}{right}"'#\u201c]++|{_STRING}"""
    return re.compile(rf"(?:{flat}|{left}(?:{flat})*{right})*(.?)")


_UP_TO_MARK = {opener: _up_to_mark(opener) for opener in "[({\"'"}


def take(fragments: "peekable[Line]", alone: tuple[str, ...] = ()) -> Line | None:
    """Return the next value with its line number, or None at the end, and leave what follows it.

    Separators and comments before the value are skipped. A closing bracket or stray text counts as
    a value, so that the caller can deal with it. So does an opening bracket that is in ``alone``,
    which lets the caller step into a list instead of taking all of it.

    >>> fragments = peekable([Line(1, "[[1], # one"), Line(2, "[2]], '] '")])
    >>> take(fragments).text, take(fragments).text, take(fragments)
    ('[[1],  [2]]', "'] '", None)
    """
    for number, text, more in fragments:
        _, start, rest = _START.split(text, maxsplit=1)
        if start == "#":
            whole(Line(number, rest, more), fragments)  # this skips the rest of the comment
        elif start:
            fragments.prepend(Line(number, rest, more))
            if start in alone or start[-1] not in _UP_TO_MARK:
                return Line(number, start)
            return joined(number, chain([start], _until_closed(start[-1], fragments)))
    return None


def _until_closed(opener: str, fragments: "peekable[Line]") -> Iterator[str]:
    """Yield the text up to the mark that closes this one, without comments."""
    marks = [opener]  # those that are open
    for number, text, more in fragments:
        end = 0
        while (match := _UP_TO_MARK[marks[-1]].match(text, end)) and match[1] not in ("", "#"):
            end = match.end()
            if match[1] != CLOSERS.get(marks[-1], marks[-1]):
                marks.append(match[1])
                continue
            marks.pop()
            if not marks:
                fragments.prepend(Line(number, text[end:], more))
                yield text[:end]
                return
        if match and match[1] == "#":
            whole(Line(number, "", more), fragments)
            text, more = text[: match.start(1)], False
        yield text if more else text + " "
        if not more:  # a damaged record must not swallow those below it
            if marks[-1] != opener:
                marks.pop()  # a string that was left open
            expects_value = text.rstrip().endswith((":", ",", "[", "{")) or not text.strip()
            if not expects_value and fragments and _OBJECT.match(fragments.peek().text):
                return
