"""The bijection between walks and sets of arcs, and the same after conjugating every shape."""

from collections import Counter
from collections.abc import Iterable, Sequence

from lazyncp.bijections import queues
from lazyncp.bijections.bumping import Links, Pending, decode, encode
from lazyncp.rules.automaton import Move

__all__ = [
    "Links",
    "Pending",
    "conjugate",
    "decode",
    "decode_any",
    "decode_conjugate",
    "encode",
    "encode_any",
    "encode_conjugate",
    "height",
]


def height(walk: Iterable[Move]) -> int:
    """The most rows that a walk reaches."""
    return max(walk, default=(0, 0))[0]


def conjugate(walk: Iterable[Move]) -> list[Move]:
    """The walk whose shapes have the rows of this one's as their columns.

    >>> conjugate([(1, 0), (1, 0), (0, 1), (0, 1)])
    [(1, 0), (2, 0), (0, 2), (0, 1)]
    """
    lengths: Counter[int] = Counter()
    moves = []
    for add, remove in walk:
        if add:
            lengths[add] += 1
        moves.append((lengths[add], lengths[remove]))
        if remove:
            lengths[remove] -= 1
    return moves


def decode_conjugate(walk: Sequence[Move]) -> tuple[Links, Pending]:
    """The arcs of ``conjugate(walk)``, and each pending entry's row in the given walk."""
    if height(walk) <= 2:
        return queues.decode(walk)
    links, pending = decode(conjugate(walk))
    entries = sorted(pending)
    columns = conjugate((pending[entry], 0) for entry in entries)
    return links, {entry: column for entry, (column, _) in zip(entries, columns)}


def encode_conjugate(links: Links, most_rows: int) -> list[Move] | None:
    """The inverse of ``decode_conjugate``; None if the walk passes ``most_rows`` rows."""
    walk = queues.encode(links)
    if walk is None and most_rows > 2:
        walk = conjugate(_encode_by_rows(links))
    return None if walk is None or height(walk) > most_rows else walk


def decode_any(walk: Sequence[Move]) -> Links:
    """The arcs of a walk; in near-linear time if it has few rows or at most two columns."""
    if height(walk) > 2 and height(flipped := conjugate(walk)) <= 2:
        return queues.decode(flipped)[0]
    return decode(walk)[0]


def encode_any(links: Links) -> list[Move]:
    """The inverse of ``decode_any``, and as fast."""
    if (flipped := queues.encode(links)) is not None:
        return conjugate(flipped)
    return _encode_by_rows(links)


def _encode_by_rows(links: Links) -> list[Move]:
    return encode(links, most_rows=len(links)) or []  # no walk has more rows than steps
