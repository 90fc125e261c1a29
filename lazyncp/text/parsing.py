"""Partitions and braids from the ways that people write them. Nothing is ever evaluated."""

import re
from collections.abc import Callable
from typing import Any

from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import D
from lazyncp.diagrams.partition import Partition
from lazyncp.support import limits
from lazyncp.support.checks import described
from lazyncp.support.digits import brief
from lazyncp.text.compact import read_compact

_PASTED = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-")  # hyphens, dashes and minus
    | dict.fromkeys("\u2223\u2502\uff5c", "|")  # the bars of typeset mathematics
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")  # invisible marks
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_TOKEN = re.compile(r"-?[0-9]+|\S")
_DEEPEST = 3


def cleaned(text: object) -> str:
    """The text without what an editor or a PDF adds to it."""
    if not isinstance(text, str):
        raise TypeError(f"expected text, not {described(text)}")
    return text.translate(_PASTED).strip()


def parse_partition(text: str) -> Partition:
    """See ``Partition.parse``."""
    text = _unwrapped(cleaned(text), "Partition")
    if not text:
        raise ValueError("the text is empty; the empty partition is written {}")
    if text[0] in _CLOSERS:
        groups = _nested(text)
        return _diagram(Partition, groups[0] if len(groups) == 1 else groups)
    separators = set(text) & set("|/-")
    if len(separators) > 1:
        raise ValueError(f"ambiguous: the blocks are separated by {sorted(separators)} at once")
    blocks = [numerals(block) for block in re.split(r"[|/-]", text)]
    if all(len(block) == 1 for block in blocks):
        return read_compact([digits for (digits,) in blocks])
    return Partition([list(map(_vertex, block)) for block in blocks])


def parse_braid(text: str) -> Braid:
    """See ``Braid.parse``."""
    match _nested(_unwrapped(cleaned(text), "Braid").replace(":", ",", 1)):
        case [int(n), list(arcs)] | [[int(n), list(arcs)]]:
            return _diagram(Braid, n, arcs)
    raise ValueError("a braid is written as n and its arcs, such as 3: {(1, 3), (2, 2)}")


def parse_rgs(text: str) -> Partition:
    """The partition of a restricted growth string such as ``0 1 0``, ``[0, 1, 0]`` or ``010``."""
    labels = numerals(cleaned(text).strip("[]()"))
    return Partition.from_rgs(map(_vertex, labels[0] if len(labels) == 1 else labels))


def numerals(text: str) -> list[str]:
    """The runs of digits in a list separated by spaces or commas."""
    if stray := re.search(r"[^0-9,\s]", text):
        raise ValueError(f"unexpected {stray[0]!r} in {brief(text.strip())}")
    return text.replace(",", " ").split()


def _unwrapped(text: str, name: str) -> str:
    """The arguments, if the text is a ``repr``."""
    return text[len(name) + 1 : -1] if text.startswith(f"{name}(") and text[-1] == ")" else text


def _nested(text: str) -> list[Any]:
    """The integers and bracketed lists in a text. Brackets of all three kinds mean the same."""
    stack: list[tuple[str, list[Any]]] = [("", [])]
    previous = ","
    for match in _TOKEN.finditer(text):
        token, (closer, items) = match[0], stack[-1]
        if "0" <= token[-1] <= "9":
            items.append(_vertex(token))
        elif token in _CLOSERS:
            if len(stack) > _DEEPEST:
                raise ValueError(f"the brackets are nested more than {_DEEPEST} deep")
            items.append([])
            stack.append((_CLOSERS[token], items[-1]))
        elif token == closer:
            stack.pop()
        elif token != "," or previous in ",([{":
            raise ValueError(f"unexpected {token!r} at character {match.start() + 1}")
        previous = token
    if len(stack) > 1:
        raise ValueError(f"a closing {stack[-1][0]!r} is missing")
    return stack[0][1]


def _vertex(digits: str) -> int:
    if len(digits) > 30:
        raise limits.TooLargeError(
            f"the limit for a diagram is n = {limits.DIAGRAM.most:,}, "
            f"not a number of {len(digits):,} digits"
        )
    return int(digits)


def _diagram(kind: Callable[..., D], *arguments: Any) -> D:
    """Text of the wrong structure is a wrong value, not a wrong type."""
    try:
        return kind(*arguments)
    except TypeError as error:
        raise ValueError(str(error)) from None
