"""Read ``(1,2,3)`` as one block where other records of the file are written like ``(1,2)(3)``.

Every complete listing in such a notation has a line with one block. By itself that line may also
be a growth string, so ``single`` gives it a second reading, ``as_block``. This module chooses that
reading once a record with several blocks has shown the same ``style``, that is, the same bracket
and the same least element. ``entries_of`` calls it.
"""

from collections import deque
from collections.abc import Iterator

from lazyncp.files.entries import Entry

_MOST_HELD = 1_000
"""At most so many entries are held back, so that a long file is still read piece by piece."""


def settled(entries: Iterator[Entry]) -> Iterator[Entry]:
    """Yield the entries in their order, each in the reading that the rest of the file calls for.

    The line with one block often comes first. It is then held back, with the entries after it,
    until one of them shows its style or too many are held.
    """
    styles: set[str] = set()
    held: deque[Entry] = deque()
    try:
        for entry in entries:
            styles.add(entry.style)
            held.append(entry)
            while held and (len(held) > _MOST_HELD or not _is_waiting(held[0], styles)):
                yield _chosen(held.popleft(), styles)
    except ValueError:  # the file breaks off, but the records before that place still count
        yield from (_chosen(entry, styles) for entry in held)
        raise
    yield from (_chosen(entry, styles) for entry in held)


def _is_waiting(entry: Entry, styles: set[str]) -> bool:
    """Return whether an entry may be one block in a style that no record has shown yet."""
    return entry.as_block is not None and entry.as_block.style not in styles


def _chosen(entry: Entry, styles: set[str]) -> Entry:
    """Return the entry as one block if the file has shown its style, and else as it is."""
    return entry.as_block if entry.as_block and entry.as_block.style in styles else entry
