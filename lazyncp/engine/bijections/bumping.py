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
    return links, {entry: number for number, row in enumerate(rows) for entry in row} if top else {}


def encode(links: Links, most_rows: int) -> list[Move] | None:
    """Return the walk that has these links, or None if it has more than ``most_rows`` rows.

    It undoes the steps from last to first: insert the start of the arc that a step closes, which
    bumps larger entries downward, and then take out the step's own entry.

    >>> encode([0, 0, 1, 2], most_rows=2)
    [(1, 0), (2, 0), (0, 2), (0, 1)]
    """
    rows: list[list[int]] = []
    step, walk = len(links), []
    row_of = [0] * (step + 1)
    for entry in reversed(links):
        remove = 0
        if entry:
            for row in rows:
                row_of[entry] = remove = remove + 1
                if not row or entry > row[-1]:
                    row.append(entry)
                    break
                column = bisect(row, entry)
                entry, row[column] = row[column], entry
            else:
                if remove == most_rows:
                    return None
                row_of[entry] = remove = remove + 1
                rows.append([entry])
        if add := row_of[step]:
            rows[add - 1].pop()
        walk.append((add, remove))
        step -= 1
    walk.reverse()
    return walk


def rows_needed(links: Links, most_rows: int) -> int | None:
    """Return the most rows in the walk that ``encode`` returns, or None where it returns None.

    This inserts the same entries, but never takes one out. One that ``encode`` would have taken out
    is larger than all the others, so it stands at the end of its row like an empty cell.

    >>> rows_needed([0, 0, 1, 2], most_rows=2)
    2
    """
    rows: list[list[int]] = []
    step = len(links) + 1
    for entry in reversed(links):
        step -= 1
        if not entry:
            continue
        for row in rows:
            if entry > row[-1]:
                row.append(entry)
                break
            column = bisect(row, entry)
            entry, row[column] = row[column], entry
            if entry > step:
                break
        else:
            if len(rows) == most_rows:
                return None
            rows.append([entry])
    return len(rows)
