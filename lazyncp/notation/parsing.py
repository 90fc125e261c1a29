"""Blocks and arcs from the ways that people write them. The diagram classes check the result."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lazyncp.notation.compact import read_compact
from lazyncp.notation.tokens import CLOSERS, cleaned, nested, numerals, vertex


def read_blocks(text: str) -> list[Any]:
    """See ``Partition.parse``."""
    text = _unwrapped(cleaned(text), "Partition")
    if not text:
        raise ValueError("the text is empty; the empty partition is written {}")
    if text[0] in CLOSERS:
        groups = nested(text)
        return groups[0] if len(groups) == 1 else groups
    separators = set(text) & set("|/-")
    if len(separators) > 1:
        raise ValueError(f"ambiguous: the blocks are separated by {sorted(separators)} at once")
    blocks = [numerals(block) for block in re.split(r"[|/-]", text)]
    if all(len(block) == 1 for block in blocks):
        return read_compact([digits for (digits,) in blocks])
    return [list(map(vertex, block)) for block in blocks]


def read_arcs(text: str) -> tuple[int, list[Any]]:
    """See ``Braid.parse``."""
    match nested(_unwrapped(cleaned(text), "Braid").replace(":", ",", 1)):
        case [int(n), list(arcs)] | [[int(n), list(arcs)]]:
            return n, arcs
    raise ValueError("a braid is written as n and its arcs, such as 3: {(1, 3), (2, 2)}")


def read_labels(text: str) -> list[int]:
    """A restricted growth string such as ``0 1 0``, ``[0, 1, 0]`` or ``010``."""
    labels = numerals(cleaned(text).strip("[]()"))
    return list(map(vertex, labels[0] if len(labels) == 1 else labels))


@contextmanager
def as_written() -> Iterator[None]:
    """Text of the wrong structure is a wrong value, not a wrong type."""
    try:
        yield
    except TypeError as error:
        raise ValueError(str(error)) from None


def _unwrapped(text: str, name: str) -> str:
    """The arguments, if the text is a ``repr``."""
    return text[len(name) + 1 : -1] if text.startswith(f"{name}(") and text[-1] == ")" else text
