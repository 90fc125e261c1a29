"""Walks on shapes to arcs and back, by row insertion (Chen, Deng, Du, Stanley and Yan).

A walk is a list of moves ``(add, remove)``. Each adds a cell to row ``add`` of a Young diagram and
then removes one from row ``remove``. Rows count from 1, and 0 skips that half of the move.

The cells hold *entries*, which increase along rows and down columns. They are the starts of the
arcs that are still open. Adding a cell at step v writes v into it. Removing a cell from a row moves
its entry into the row above, where it replaces ("bumps") the largest smaller entry, and so on
upward. The entry u that leaves row 1 makes the arc (u, v).
"""

from bisect import bisect
from collections.abc import Iterable, Sequence

from lazyncp.engine.rules.automaton import Move

Links = Sequence[int]
"""For each step, the step that opened the arc that it closes, or 0. Steps count from 1."""

Pending = dict[int, int]
"""For each arc that an unfinished walk leaves open: its start, and the row of that entry."""


def decode(walk: Iterable[Move]) -> tuple[Links, Pending]:
    """Return the links of a walk, and the row of each entry that is left if it is unfinished.

    Here step 3 closes the arc (1, 3), and the arcs from 2 and 4 are still open:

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
    """Return the walk that has these links, or None if it has more than ``most_rows`` rows.

    It undoes the steps from last to first: insert the start of the arc that a step closes, which
    bumps larger entries downward, and then take out the step's own entry.

    >>> encode([0, 0, 1, 2], most_rows=2)
    [(1, 0), (2, 0), (0, 2), (0, 1)]
    """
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
