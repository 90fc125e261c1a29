"""``bumping`` for the conjugate of a two-row walk, in linear time.

The conjugate tableau has two columns and very many rows, and one removal would move an entry in
each. Instead, read the entries in increasing order as brackets: column 1 opens and column 2
closes. Then every operation changes at most two brackets.
"""

from collections import deque
from collections.abc import Sequence

from lazyncp.bijections.bumping import Links, Pending
from lazyncp.rules.automaton import Move

GONE, OPENING, CLOSING = 0, 1, 2


def decode(walk: Sequence[Move]) -> tuple[Links, Pending]:
    """The arcs of the conjugate walk, and the column of each entry that is left.

    A removal from column 2 deletes the first closing bracket. One from column 1 first turns the
    first unmatched opening bracket into a closing one.
    """
    brackets = bytearray(len(walk) + 1)
    unmatched = 0
    later: deque[int] = deque()  # the unmatched brackets, but for some at the very front
    opening = closing = 0  # no bracket of that kind comes earlier
    links = []
    for step, (add, remove) in enumerate(walk, 1):
        brackets[step] = add
        if add == OPENING:
            later.append(step)
            unmatched += 1
        elif add == CLOSING:
            if later:
                later.pop()
            unmatched -= 1

        entry = 0
        if remove == OPENING and unmatched > len(later):
            entry = opening = brackets.find(OPENING, opening)
        elif remove:
            if remove == OPENING:
                brackets[later.popleft()] = CLOSING
            entry = closing = brackets.find(CLOSING, closing)
            while later and later[0] < entry:
                later.popleft()
        if remove:
            brackets[entry] = GONE
            unmatched += 1 if remove == CLOSING else -1
        links.append(entry)
    return links, {entry: column for entry, column in enumerate(brackets) if column}


def encode(links: Links) -> list[Move] | None:
    """The inverse of ``decode``, found from the end; None if three arcs are nested.

    A new least entry opens. Any other becomes the first closing bracket, and if some closing
    bracket is then left without a partner, the first such one turns into an opening one.
    """
    brackets = bytearray(len(links) + 1)
    least = len(brackets)
    leading = 0  # how many opening brackets come before the first closing one
    records: deque[int] = deque()  # the closing brackets at which the depth is lower than ever
    walk = []
    for step, entry in zip(range(len(links), 0, -1), reversed(links)):
        remove = GONE
        if 0 < entry < least:
            least, leading = entry, leading + 1
            remove = brackets[entry] = OPENING
        elif entry:
            if records and entry > records[0]:
                return None
            passed = brackets.count(OPENING, entry, records[0] if records else step + 1)
            leading -= passed
            for _ in range(min(passed, len(records))):
                records.popleft()
            records.appendleft(entry)
            remove = brackets[entry] = CLOSING
            if len(records) > leading:
                remove = brackets[records.pop()] = OPENING

        add = brackets[step]
        if records and records[-1] == step:
            records.pop()
        elif add and not records:
            leading -= 1
        walk.append((add, remove))
    return walk[::-1]
