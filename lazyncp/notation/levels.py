"""Split the pairs of a matching into levels, in each of which no two pairs cross.

Dot-bracket notation writes each level with its own kind of bracket, so ``dotbracket.write_pairs``
calls this module. Pairs are given and returned in the order of their left ends. The levels are
generated one by one, so that the caller can stop when it runs out of brackets.
"""

from bisect import bisect
from collections.abc import Callable, Iterator, Sequence

Pair = tuple[int, int]


def levels(
    pairs: Sequence[Pair], choose: Callable[[Sequence[Pair]], set[Pair]]
) -> Iterator[set[Pair]]:
    """Yield the level that ``choose`` picks from the pairs, then from the rest, and so on."""
    while pairs:
        level = choose(pairs)
        yield level
        pairs = [pair for pair in pairs if pair not in level]


def first_noncrossing(pairs: Sequence[Pair]) -> set[Pair]:
    """Return the pairs that, from left to right, cross none of those already chosen.

    >>> first_noncrossing([(1, 4), (2, 6), (3, 5)])
    {(1, 4)}
    """
    chosen = set()
    open_ends: list[int] = []
    for left, right in pairs:
        while open_ends and open_ends[-1] < left:
            open_ends.pop()
        if not open_ends or right < open_ends[-1]:
            open_ends.append(right)
            chosen.add((left, right))
    return chosen


def largest_noncrossing(pairs: Sequence[Pair]) -> set[Pair]:
    """Return a largest set of pairs of which no two cross. A tie favours the earlier left end.

    Give each pair a *weight*: the size of a largest such set among it and the pairs below it. The
    outermost pairs of the answer lie side by side, so they are the pairs side by side with the
    greatest total weight. The pairs below each of them are then chosen in the same way.

    >>> sorted(largest_noncrossing([(1, 4), (2, 6), (3, 5)]))
    [(2, 6), (3, 5)]
    """
    chosen = _uncrossed(pairs)  # these are in every largest set, and most pairs of a real RNA
    pairs = [pair for pair in pairs if pair not in chosen]
    lefts, rights = [left for left, _ in pairs], [right for _, right in pairs]
    after = [bisect(lefts, right) for right in rights]  # the first pair to the right of each
    weights = _weights(rights, after)

    regions = [(0, len(pairs), max(rights, default=0) + 1)]
    while regions:
        index, stop, end = regions.pop()  # choose among pairs[index:stop] that close before end
        best = {stop: 0}  # the greatest total weight from each pair on
        for i in reversed(range(index, stop)):
            best[i] = max(best[i + 1], weights[i] + best[after[i]] if rights[i] < end else 0)
        while index < stop:
            if rights[index] < end and best[index] == weights[index] + best[after[index]]:
                chosen.add(pairs[index])
                regions.append((index + 1, after[index], rights[index]))
                index = after[index]
            else:
                index += 1
    return chosen


def _weights(rights: list[int], after: list[int]) -> list[int]:
    """Return for each pair the size of a largest noncrossing set of it and the pairs below it.

    The pairs are added from right to left. ``ends[s - 1]`` is the earliest position at which a
    noncrossing set of s of the pairs added so far can end. A new pair offers new such sets: itself,
    the best set below it, and any set to its right. So a step costs the size of a largest set.
    """
    weights = [0] * len(rights)
    last_use = {after[i]: i for i in reversed(range(len(rights)))}
    ends: list[int] = []
    ends_from = {len(rights): ends}  # earlier values of ends, while some pair still needs them
    for i in reversed(range(len(rights))):
        below = bisect(ends, rights[i])
        weights[i] = below + 1
        old, new = ends[below:], [rights[i], *ends_from[after[i]]]
        earliest = [a if a < b else b for a, b in zip(old, new)]
        ends = ends[:below] + earliest + old[len(new) :] + new[len(old) :]
        if last_use[after[i]] == i:
            del ends_from[after[i]]
        if i in last_use:
            ends_from[i] = ends
    return weights


def _uncrossed(pairs: Sequence[Pair]) -> set[Pair]:
    """Return the pairs that cross no other: the same pairs are open at both of their ends."""
    found = set()
    open_rights: list[int] = []  # in the order of opening; a closed pair leaves once it is on top
    open_count, count_at_left = 0, {}
    pair_at = {end: pair for pair in pairs for end in pair}
    for position, pair in sorted(pair_at.items()):
        if position == pair[0]:
            open_rights.append(pair[1])
            count_at_left[pair] = open_count
            open_count += 1
            continue
        open_count -= 1
        while open_rights[-1] < position:
            open_rights.pop()
        if open_rights[-1] == position and open_count == count_at_left[pair]:
            found.add(pair)
    return found
