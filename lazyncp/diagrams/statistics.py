"""The public functions on the crossings and nestings in one partition or braid.

Two arcs (i, j) and (k, l) with i < k *cross* if k < j < l, and *nest* if l < j. In a braid they
also cross if k = j. The crossing number is the most rows in the diagram's walk on Young diagrams.
The other numbers follow from the ends of the arcs, taken in the order of their starts.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, compress, count

from lazyncp.diagrams import operations
from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import as_diagram, links_of, walk_of
from lazyncp.diagrams.partition import Partition, PartitionLike, as_partition
from lazyncp.diagrams.validation import Arc
from lazyncp.engine.bijections import height_of_links

_LONGEST_SWEEP = 30_000  # vertices; above this, a sorted list of open arcs could be slow to change


def crossing_number(diagram: PartitionLike | Braid) -> int:
    """Return the size of a largest set of arcs that all cross each other.

    Such arcs have i₁ < … < iₖ < j₁ < … < jₖ; in a braid, iₖ = j₁ is allowed. A diagram is
    k-noncrossing if its crossing number is below k.

    >>> crossing_number([[1, 2, 3]]), crossing_number(Braid(3, [(1, 2), (2, 3)]))
    (1, 2)

    This takes time in proportion to n times the result, but only near-linear time if no three arcs
    are nested. So do ``largest_crossing`` and ``to_tableau``.

    ``diagram`` is a ``Braid``, a ``Partition``, or blocks. Faulty blocks raise the errors of
    ``Partition``.
    """
    return height_of_links(links_of(as_diagram(diagram)))


def nesting_number(diagram: PartitionLike | Braid) -> int:
    """Return the size of a largest set of arcs that lie one inside another.

    Such arcs have i₁ < … < iₖ < jₖ < … < j₁; in a braid, the innermost may be a loop.

    >>> nesting_number([[1, 3], [2]]), nesting_number(Braid(3, [(1, 3), (2, 2)]))
    (1, 2)

    ``diagram`` is a ``Braid``, a ``Partition``, or blocks. Faulty blocks raise the errors of
    ``Partition``.
    """
    # Nested arcs are a decreasing subsequence of the ends, so patience sorting finds the most.
    piles: list[int] = []
    for end in filter(None, reversed(_ends_by_start(as_diagram(diagram)))):
        if (pile := bisect_left(piles, end)) < len(piles):
            piles[pile] = end
        else:
            piles.append(end)
    return len(piles)


def largest_crossing(diagram: PartitionLike | Braid) -> tuple[Arc, ...]:
    """Return the arcs of one largest set that all cross each other, in ascending order.

    Their number is the ``crossing_number``. The argument and the errors are as for that function.

    >>> largest_crossing([[1, 5], [2, 6, 8], [3, 7], [4]])
    ((1, 5), (2, 6), (3, 7))
    """
    diagram = as_diagram(diagram)
    walk, shift = walk_of(diagram), isinstance(diagram, Partition)
    # Such a set is open at the step that gives the walk its most rows.
    step = walk.index(max(walk)) + 1 if walk else 0
    return _longest_chain([(i, j) for i, j in diagram.arcs if i <= step <= j - shift])


def largest_nesting(diagram: PartitionLike | Braid) -> tuple[Arc, ...]:
    """Return the arcs of one largest set that lie one inside another, in ascending order.

    Their number is the ``nesting_number``. The argument and the errors are as for that function.

    >>> largest_nesting([[1, 6], [2, 3], [4, 7], [5]])
    ((1, 6), (2, 3))
    """
    return _longest_chain(as_diagram(diagram).arcs[::-1])[::-1]


def number_of_crossings(diagram: PartitionLike | Braid) -> int:
    """Return how many pairs of arcs cross, in O(n log n) time.

    In a braid, (i, j) and (j, l) cross too. For the largest set, see ``crossing_number``.

    >>> p = [[1, 4], [2, 6], [3, 5]]
    >>> number_of_crossings(p), number_of_nestings(p)
    (2, 1)

    ``diagram`` is a ``Braid``, a ``Partition``, or blocks. Faulty blocks raise the errors of
    ``Partition``.
    """
    diagram = as_diagram(diagram)
    after, shift = _ends_by_start(diagram), isinstance(diagram, Partition)
    if len(after) > _LONGEST_SWEEP:  # an arc that starts inside another crosses it or nests in it
        started, ends = list(accumulate(map(bool, after))), list(filter(None, after))
        inside = sum(started[end - shift] for end in ends) - len(ends) * (len(ends) + 1) // 2
        return inside - _inversions(ends)
    open_ends, crossings = [len(after) + 1], 0  # in ascending order, the last beyond all vertices
    for closing, end in enumerate(after, shift):
        if end:  # the new arc crosses the open arcs that end before it does
            crossings += (position := bisect_left(open_ends, end))
            open_ends.insert(position, end)
        if open_ends[0] == closing:  # in a partition, one that ends at the next start is closed
            del open_ends[0]
    return crossings


def number_of_nestings(diagram: PartitionLike | Braid) -> int:
    """Return how many pairs of arcs lie one inside the other, in O(n log n) time.

    In a braid, the inner arc may be a loop. For the largest set, see ``nesting_number``.

    >>> p = [[1, 8], [2, 3], [4, 5], [6, 7]]
    >>> number_of_nestings(p), nesting_number(p)
    (3, 2)

    ``diagram`` is a ``Braid``, a ``Partition``, or blocks. Faulty blocks raise the errors of
    ``Partition``.
    """
    return _inversions(list(filter(None, _ends_by_start(as_diagram(diagram)))))


def genus(partition: PartitionLike) -> int:
    """Return the genus of a partition or a matching, in linear time.

    The genus measures how far a partition is from being noncrossing: it is 0 just for the
    noncrossing ones. For a matching, it is the genus by which RNA pseudoknots are classified.

    To picture it, put 1, …, n around a hole in a surface, and join the elements of each block to a
    point of their own. The lines of a block must reach its point in the cyclic order of their
    elements. The genus is the fewest handles that the surface then needs for no lines to cross.

    Read each block as an ascending cycle, so that the partition is a permutation π, and let c be
    the cycle (1 2 … n). Then 2 · genus = n + 1 − cycles(π) − cycles(π⁻¹c). For n = 0 it is 0.

    >>> genus([[1, 4], [2, 3]]), genus([[1, 3], [2, 4]]), genus([[1, 3, 5], [2, 4, 6]])
    (0, 1, 2)

    ``partition`` is a ``Partition`` or its blocks. A braid raises ``TypeError``, and faulty blocks
    raise the errors of ``Partition``.
    """
    blocks = as_partition(partition)
    return operations.genus(blocks, operations.kreweras_labels(blocks, blocks.n))


def _ends_by_start(diagram: Partition | Braid) -> list[int]:
    """Return, at the index of each vertex, the end of the arc that starts there, or 0."""
    after = [0] * (diagram.n + 1)
    for block in diagram if isinstance(diagram, Partition) else diagram.arcs:
        start = 0
        for end in block:
            after[start], start = end, end
    after[0] = 0
    return after


def _longest_chain(arcs: Sequence[Arc]) -> tuple[Arc, ...]:
    """Return a longest subsequence of the arcs whose ends increase, by patience sorting."""
    ends: list[int] = []  # for each length, the least end of a subsequence of that length
    lengths = []  # for each arc, the length of the longest subsequence before it
    for _, end in arcs:
        lengths.append(length := bisect_left(ends, end))
        ends[length : length + 1] = [end]
    chain: list[Arc] = []
    for arc, length in zip(reversed(arcs), reversed(lengths)):
        if length + len(chain) == len(ends) - 1:
            chain.append(arc)
    return tuple(reversed(chain))


def _inversions(values: list[int]) -> int:
    """Return how many pairs of the distinct values are out of order, and merge-sort the list."""
    if len(values) <= 256:
        seen: list[int] = []
        in_order = 0
        for value in values:
            in_order += (position := bisect_left(seen, value))
            seen.insert(position, value)
        values[:] = seen
        return len(seen) * (len(seen) - 1) // 2 - in_order
    left, right = values[: len(values) // 2], values[len(values) // 2 :]
    within = _inversions(left) + _inversions(right)
    values[:] = sorted(left + right)
    on_left = set(left)
    # In the merge, each left value moves up one place for each smaller value on the right.
    places = sum(compress(count(), map(on_left.__contains__, values)))
    return within + places - len(left) * (len(left) - 1) // 2
