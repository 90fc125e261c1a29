"""The bijection between walks and sets of arcs, also with every shape conjugated.

A *shape* is a Young diagram. A *walk* goes from the empty shape back to it. Each step makes a
*move* ``(add, remove)``: it adds a cell to row ``add`` and then removes one from row ``remove``,
where 0 skips that half. Adding opens an arc and removing closes one. The arcs are given as *links*:
for each step, the step that opened the arc that it closes, or 0. To *decode* is to go from a walk
to its links, and to *encode* is to go back.

The most rows in a walk is the crossing number of its arcs, and the most columns is their nesting
number. To *conjugate* a shape is to swap its rows and columns, so that swaps the two numbers.

``bumping`` handles every walk, in time proportional to its rows at each step. ``queues`` handles
walks with at most two columns in linear time, however many rows they have. The functions here
choose between the two. The samplers call them, and so does ``lazyncp.diagrams``.
"""

from collections.abc import Sequence

from lazyncp.engine.bijections import bumping, queues
from lazyncp.engine.bijections.bumping import Links as Links
from lazyncp.engine.bijections.bumping import Pending as Pending
from lazyncp.engine.rules.automaton import Move

FEW_ROWS = 8
"""Row insertion is tried first, up to so many rows. It is about as quick as the queues then."""


def height(walk: Sequence[Move]) -> int:
    """Return the most rows in any shape of a walk, which is the lowest row that gains a cell."""
    return max(walk)[0] if walk else 0


def width(walk: Sequence[Move]) -> int:
    """Return the most columns in any shape of a walk."""
    return height(conjugate(walk))


def conjugate(walk: Sequence[Move]) -> list[Move]:
    """Return the walk in which every shape of this one has its rows and columns swapped.

    >>> conjugate([(1, 0), (1, 0), (0, 1), (0, 1)])
    [(1, 0), (2, 0), (0, 2), (0, 1)]
    """
    lengths = [0] * (len(walk) + 1)  # of each row; that of row 0 stays 0
    moves = []
    for add, remove in walk:
        if add:
            lengths[add] += 1
        moves.append((lengths[add], lengths[remove]))
        if remove:
            lengths[remove] -= 1
    return moves


def decode(walk: Sequence[Move], conjugated: bool) -> tuple[Links, Pending]:
    """Return the links of a walk, or of its conjugate, and the arcs that it leaves open.

    The walk may be unfinished. The start of each open arc is mapped to the row of its cell in the
    last shape of the given walk, not of the conjugate.
    """
    if not conjugated:
        return bumping.decode(walk)
    if height(walk) <= 2:
        return queues.decode(walk)
    links, pending = bumping.decode(conjugate(walk))
    if not pending:
        return links, pending
    entries = sorted(pending)
    columns = conjugate([(pending[entry], 0) for entry in entries])
    return links, {entry: column for entry, (column, _) in zip(entries, columns)}


def links_of_walk(walk: Sequence[Move], conjugated: bool) -> Links:
    """Return the links of a whole walk, or of its conjugate."""
    return decode(walk, conjugated)[0]


def encode(links: Links, conjugated: bool, most_rows: int) -> list[Move] | None:
    """Return the links' walk, or its conjugate, or None if that has more than ``most_rows``."""
    if not conjugated:
        return bumping.encode(links, most_rows)
    walk = queues.encode(links)
    if walk is None and most_rows > 2:
        walk = conjugate(_encode_by_rows(links))
    return None if walk is None or height(walk) > most_rows else walk


def decode_any(walk: Sequence[Move]) -> Links:
    """Return the links of a walk, in near-linear time if it has few rows or at most two columns."""
    if height(walk) > FEW_ROWS and height(conjugated := conjugate(walk)) <= 2:
        return queues.decode(conjugated)[0]
    return bumping.decode(walk)[0]


def encode_any(links: Links) -> list[Move]:
    """Return the links' walk, in near-linear time if it has few rows or at most two columns."""
    if (walk := bumping.encode(links, FEW_ROWS)) is not None:
        return walk
    if (conjugated := queues.encode(links)) is not None:
        return conjugate(conjugated)
    return _encode_by_rows(links)


def height_of_links(links: Links) -> int:
    """Return ``height(encode_any(links))``, but faster if that is small."""
    rows = bumping.rows_needed(links, FEW_ROWS)
    return height(encode_any(links)) if rows is None else rows


def _encode_by_rows(links: Links) -> list[Move]:
    """Return the walk of the links by row insertion, with no bound on its rows."""
    return bumping.encode(links, most_rows=len(links)) or []  # no walk has more rows than steps
