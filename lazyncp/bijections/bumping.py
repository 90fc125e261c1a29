"""Walks to arcs and back, by row insertion (Chen, Deng, Du, Stanley and Yan).

A standard tableau of the open arcs travels along the walk. Adding a cell at step v writes v into
it. Removing a cell from a row sends its last entry upward, each time in place of the largest
smaller entry; the entry u that leaves row 1 makes the arc (u, v).
"""

from bisect import bisect
from collections.abc import Iterable, Sequence

from lazyncp.rules.automaton import Move

Links = Sequence[int]
"""For each step, the step that opened the arc that it closes, or 0."""

Pending = dict[int, int]
"""The row of each entry that is still in the tableau."""


def decode(walk: Iterable[Move]) -> tuple[Links, Pending]:
    """The arcs of a walk, or of the beginning of one.

    >>> decode([(1, 0), (2, 0), (0, 2), (1, 0)])
    ([0, 0, 1, 0], {2: 1, 4: 1})
    """
    top: list[int] = []
    rows = [[], top]  # rows count from 1
    links = []
    step = 0
    for add, remove in walk:
        step += 1
        if add:
            try:
                rows[add].append(step)
            except IndexError:
                rows.append([step])
        if remove < 2:
            links.append(top.pop() if remove else 0)
            continue
        entry = rows[remove].pop()
        while remove > 1:
            remove -= 1
            row = rows[remove]
            column = bisect(row, entry) - 1
            entry, row[column] = row[column], entry
        links.append(entry)
    return links, {entry: number for number, row in enumerate(rows) for entry in row}


def encode(links: Links, most_rows: int) -> list[Move] | None:
    """The walk of these arcs, found from its end; None if it passes ``most_rows`` rows."""
    rows: list[list[int]] = [[]]
    row_of = [0] * (len(links) + 1)
    walk = []
    for step, entry in zip(range(len(links), 0, -1), reversed(links)):
        remove = 0
        while entry:
            remove += 1
            if remove == len(rows):
                if remove > most_rows:
                    return None
                rows.append([])
            row, row_of[entry] = rows[remove], remove
            column = bisect(row, entry)
            if column == len(row):
                row.append(entry)
                break
            entry, row[column] = row[column], entry
        if add := row_of[step]:
            rows[add].pop()
        walk.append((add, remove))
    return walk[::-1]
