"""Which open arc a move closes, for code that must follow single arcs through a walk.

A move names rows, and not arcs. But the arc that it closes follows from the *word* of the open
arcs, which has the row of each one's entry, youngest first. The conditions on sizes use that to
follow blocks, and ``counts/pairs.py`` to count crossings and nestings.
"""

from collections import Counter

from lazyncp.engine.rules.automaton import Shape

Word = tuple[int, ...]


def close(word: Word, row: int) -> tuple[Word, int]:
    """Return the word once this row has lost a cell, and the place of the arc that has closed.

    The youngest entry of the row moves up, and displaces the next older one there, and so on. The
    entry that leaves row 1 is the arc that closes. Of two crossing arcs, that is the older:

    >>> close((2, 1), 2)
    ((1,), 1)
    """
    moved, place = list(word), -1
    for each in range(row, 0, -1):
        place = word.index(each, place + 1)  # this is quick even among thousands of entries
        moved[place] = each - 1
    del moved[place]
    return tuple(moved), place


def shape_of(word: Word) -> Shape:
    """Return the shape in which the entries of a word lie.

    >>> shape_of((1, 2, 1))
    (2, 1)
    """
    return tuple(sorted(Counter(word).values(), reverse=True))
