"""The four public statistics of the crossings and nestings in one partition or braid.

Two arcs (i, j) and (k, l) with i < k *cross* if k < j < l, and *nest* if l < j. In a braid they
also cross if k = j. The largest sets of such arcs are read off the diagram's walk on Young
diagrams, as its most rows and its most columns. The pairs are counted by sorting.
"""

from bisect import bisect_left, bisect_right
from itertools import compress, count

from lazyncp.diagrams.bijections import conjugate, height
from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import PartitionLike, as_diagram, walk_of


def crossing_number(diagram: PartitionLike | Braid) -> int:
    """Return the size of a largest set of arcs that all cross each other.

    Such arcs have i₁ < … < iₖ < j₁ < … < jₖ; in a braid, iₖ = j₁ is allowed. A diagram is
    k-noncrossing if its crossing number is below k.

    >>> crossing_number([[1, 2, 3]]), crossing_number(Braid(3, [(1, 2), (2, 3)]))
    (1, 2)

    ``diagram`` is a ``Braid``, a ``Partition``, or blocks. Faulty blocks raise the errors of
    ``Partition``.
    """
    return height(walk_of(as_diagram(diagram)))


def nesting_number(diagram: PartitionLike | Braid) -> int:
    """Return the size of a largest set of arcs that lie one inside another.

    Such arcs have i₁ < … < iₖ < jₖ < … < j₁; in a braid, the innermost may be a loop.

    >>> nesting_number([[1, 3], [2]]), nesting_number(Braid(3, [(1, 3), (2, 2)]))
    (1, 2)

    ``diagram`` is a ``Braid``, a ``Partition``, or blocks. Faulty blocks raise the errors of
    ``Partition``.
    """
    return height(conjugate(walk_of(as_diagram(diagram))))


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
    starts = [i for i, _ in diagram.arcs]
    up_to = bisect_right if isinstance(diagram, Braid) else bisect_left
    inside = sum(up_to(starts, j) - rank for rank, (_, j) in enumerate(diagram.arcs, 1))
    return inside - number_of_nestings(diagram)  # an arc that starts in another crosses or nests


def number_of_nestings(diagram: PartitionLike | Braid) -> int:
    """Return how many pairs of arcs lie one inside the other, in O(n log n) time.

    In a braid, the inner arc may be a loop. For the largest set, see ``nesting_number``.

    >>> p = [[1, 8], [2, 3], [4, 5], [6, 7]]
    >>> number_of_nestings(p), nesting_number(p)
    (3, 2)

    ``diagram`` is a ``Braid``, a ``Partition``, or blocks. Faulty blocks raise the errors of
    ``Partition``.
    """
    return _inversions([j for _, j in as_diagram(diagram).arcs])


def _inversions(values: list[int]) -> int:
    """Return how many pairs of the distinct values are out of order, and merge-sort the list."""
    if len(values) <= 256:
        seen: list[int] = []
        total = 0
        for value in values:
            position = bisect_left(seen, value)
            total += len(seen) - position
            seen.insert(position, value)
        values[:] = seen
        return total
    left, right = values[: len(values) // 2], values[len(values) // 2 :]
    within = _inversions(left) + _inversions(right)
    values[:] = sorted(left + right)
    on_left = set(left)
    # In the merge, each left value moves up one place for each smaller value on the right.
    places = sum(compress(count(), map(on_left.__contains__, values)))
    return within + places - len(left) * (len(left) - 1) // 2
