"""Find the numbers and brackets in a text, and write blocks in braces.

The parsers of this package and the file readers share these helpers. They scan the text with
regular expressions, and never evaluate it.
"""

import re
from collections.abc import Iterable
from typing import Any

from more_itertools import nth

from lazyncp.support import limits
from lazyncp.support.checks import described
from lazyncp.support.digits import brief

CLOSERS = {"(": ")", "[": "]", "{": "}"}
BRAID = re.compile(r"[0-9]+\s*:|Braid\(|[\[(]\s*[0-9]+\s*,\s*[\[({]")  # the start of its text

_PASTED = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-")  # hyphens, dashes and minus
    | dict.fromkeys("\u2223\u2502\uff5c", "|")  # the bars of typeset mathematics
    | dict.fromkeys("\u201c\u201d", '"')
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")  # invisible marks
)
_TOKEN = re.compile(r"(-?[0-9]+|[)\]}])(?:\s*,)?|\S")  # a comma may follow only an item
_RANGE = re.compile(r"\[\s*([0-9]+)\s*(?:,\s*([0-9]+)\s*)?\.\.\s*([0-9]+)\s*\]")
_NUMBER = re.compile(r"[0-9][0-9.]*")
_FLOAT = re.compile(r"\b[0-9]+\.[0-9]+(e[-+]?[0-9]+)?(?![0-9.])")
_SYMBOL = r"[.()\[\]{}<>]"  # of a structure
_DEEPEST = 3


def cleaned(text: object) -> str:
    """Return the text stripped, and without the typography that an editor or a PDF adds."""
    if not isinstance(text, str):
        raise TypeError(f"expected text, not {described(text)}")
    return plain(text).strip()


def plain(text: str) -> str:
    """Return the text with plain dashes, bars and quotes, and without invisible marks."""
    return text if text.isascii() else text.translate(_PASTED)


def depth_of(text: str) -> int:
    """Return how many more brackets the text opens than it closes."""
    return sum(map(text.count, "[({")) - sum(map(text.count, "])}"))


def check_size(text: str, place: str = "") -> str:
    """Return the text, or raise ``TooLargeError`` if it holds a diagram with too many vertices.

    Quotes separate the fields of a record, so each text between them is counted alone. The message
    begins with ``place``.
    """
    most = limits.DIAGRAM.most
    for field in re.findall(rf'(?<![^"])[^"]{{{most},}}', text) if len(text) > most else ():
        allowed = 2 * most + 1 if BRAID.search(field[:100]) else most  # n, and the ends of n arcs
        has_long_structure = re.search(rf"(?<!{_SYMBOL}){_SYMBOL}{{{most + 1}}}", field)
        if has_long_structure or nth(_NUMBER.finditer(field), allowed):
            message = f"the limit for a diagram is n = {most:,}, and this one is larger"
            raise limits.TooLargeError(place + message)
    return text


def numerals(text: str) -> list[str]:
    """Return the runs of digits in a list that is separated by spaces or commas."""
    if stray := re.search(r"[^0-9,\s]", text):
        raise ValueError(f"unexpected {stray[0]!r} in {brief(text.strip())}")
    return text.replace(",", " ").split()


def with_integers(text: str) -> str:
    """Return the text with plain digits for each whole number that is written as a float.

    >>> with_integers("[1.0, 1.200e+01, 1.5]")
    '[1, 12, 1.5]'
    """

    def digits(match: re.Match[str]) -> str:
        return str(int(number)) if (number := float(match[0])).is_integer() else match[0]

    return _FLOAT.sub(digits, text) if "." in text else text


def expanded(text: str) -> str:
    """Return the text with the ranges of the GAP system written out.

    >>> expanded("[ [ 1, 3 .. 7 ], [ 2 .. 3 ] ]")
    '[ [1, 3, 5, 7], [2, 3] ]'
    """
    if ".." not in text:
        return text
    limits.DIAGRAM.check(sum(len(_range(match)) for match in _RANGE.finditer(text)))
    return _RANGE.sub(lambda match: str(list(_range(match))), text)


def _range(match: re.Match[str]) -> range:
    """Return the elements of one of GAP's ranges."""
    first, last = (limits.DIAGRAM.check(vertex(digits)) for digits in match.group(1, 3))
    step = vertex(match[2]) - first if match[2] else 1
    if not step or (last - first) % step:
        raise ValueError(f"{brief(match[0])} is no range")
    return range(first, last + step, step)


def nested(text: str) -> list[Any]:
    """Return the integers and nested lists in a text. All three kinds of bracket mean the same.

    >>> nested("3, {(1, 2)}")
    [3, [[1, 2]]]
    """
    stack: list[tuple[str, list[Any]]] = [("", [])]
    for match in _TOKEN.finditer(text):
        token, (closer, items) = match[1] or match[0], stack[-1]
        if "0" <= token[-1] <= "9":
            items.append(vertex(token))
        elif token in CLOSERS:
            if len(stack) > _DEEPEST:
                raise ValueError(f"the brackets are nested more than {_DEEPEST} deep")
            items.append([])
            stack.append((CLOSERS[token], items[-1]))
        elif token == closer:
            stack.pop()
        else:
            raise ValueError(f"unexpected {token!r} at character {match.start() + 1}")
    if len(stack) > 1:
        raise ValueError(f"a closing {stack[-1][0]!r} is missing")
    return stack[0][1]


def vertex(digits: str) -> int:
    """Return ``int(digits)``, or raise ``TooLargeError`` if there are absurdly many digits."""
    if len(digits) > 30:
        raise limits.TooLargeError(
            f"the limit for a diagram is n = {limits.DIAGRAM.most:,}, "
            f"not a number of {len(digits):,} digits"
        )
    return int(digits)


def braced(blocks: Iterable[Iterable[int]]) -> str:
    """Return the blocks written as a set of sets.

    >>> braced([[1, 3], [2]])
    '{{1, 3}, {2}}'
    """
    return "{" + ", ".join(["{" + ", ".join(map(str, block)) + "}" for block in blocks]) + "}"
