"""The bijection between walks and arcs in linear time, for arcs of which no three are nested.

The walk of such arcs has Young diagrams of two columns, but perhaps very many rows. Its cells hold
the starts of the open arcs, called *entries*, and row insertion would move an entry in every row at
each step. Instead, this module reads the entries in increasing order as brackets: an entry of
column 1 opens, and one of column 2 closes. Then each step changes at most two brackets, and a queue
finds them.

A walk is given here by its columns, that is, as its two-row conjugate. A move ``(add, remove)``
names the column that gains a cell and the column that then loses one, or 0. The *links* hold, for
each step, the start of the arc that it closes, or 0.

``lazyncp.engine.bijections`` calls this module for nonnesting partitions. That it agrees with row
insertion in ``bumping`` is tested, not proved.
"""

from collections import deque
from collections.abc import Sequence

from lazyncp.engine.bijections.bumping import Links, Pending
from lazyncp.engine.rules.automaton import Move

ABSENT, OPENING, CLOSING = 0, 1, 2
"""What ``brackets[entry]`` can be. The value is also the column of the entry."""


def decode(walk: Sequence[Move]) -> tuple[Links, Pending]:
    """Return the links of a walk, and the column of each entry that is left if it is unfinished.

    A removal from column 2 deletes the first closing bracket, whose entry starts the arc. A removal
    from column 1 does the same, after it turns the first unmatched opening bracket into a closing
    one.

    >>> decode([(1, 0), (2, 0), (0, 2), (0, 1)])
    ([0, 0, 2, 1], {})
    """
    brackets = bytearray(len(walk) + 1)
    unmatched = 0  # how many opening brackets have no partner
    later: deque[int] = deque()  # those, except some that precede every closing bracket
    opening = closing = 0  # where to resume the search for the first bracket of each kind
    links = [0] * len(walk)
    for step, (add, remove) in enumerate(walk, 1):
        brackets[step] = add
        if add == OPENING:
            later.append(step)
            unmatched += 1
        elif add == CLOSING:
            if later:
                later.pop()
            unmatched -= 1
        if not remove:
            continue

        if remove == OPENING and unmatched > len(later):
            entry = opening = brackets.find(OPENING, opening)
        else:
            if remove == OPENING:
                brackets[later.popleft()] = CLOSING
            entry = closing = brackets.find(CLOSING, closing)
            while later and later[0] < entry:
                later.popleft()
        brackets[entry] = ABSENT
        unmatched += 1 if remove == CLOSING else -1
        links[step - 1] = entry
    if not any(brackets):
        return links, {}
    return links, {entry: column for entry, column in enumerate(brackets) if column}


def encode(links: Links) -> list[Move] | None:
    """Return the walk that has these links, or None if three of the arcs are nested.

    It undoes the steps from last to first, and puts back the start of each arc. A new least entry
    becomes an opening bracket. Any other entry becomes the first closing bracket. If some closing
    bracket is then left without a partner, the first such one turns into an opening one.
    """
    brackets = bytearray(len(links) + 1)
    least = len(brackets)
    leading = 0  # how many opening brackets come before the first closing one
    new_lows: deque[int] = deque()  # the closing brackets that take the depth to a new low
    walk = []
    for step, entry in zip(range(len(links), 0, -1), reversed(links)):
        remove = ABSENT
        if 0 < entry < least:
            least, leading = entry, leading + 1
            remove = brackets[entry] = OPENING
        elif entry:
            if new_lows and entry > new_lows[0]:
                return None
            passed = brackets.count(OPENING, entry, new_lows[0] if new_lows else step + 1)
            leading -= passed
            for _ in range(min(passed, len(new_lows))):
                new_lows.popleft()
            new_lows.appendleft(entry)
            remove = brackets[entry] = CLOSING
            if len(new_lows) > leading:
                remove = brackets[new_lows.pop()] = OPENING

        add = brackets[step]
        if new_lows and new_lows[-1] == step:
            new_lows.pop()
        elif add and not new_lows:
            leading -= 1
        walk.append((add, remove))
    return walk[::-1]
