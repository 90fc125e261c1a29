"""Crossings and nestings of one diagram."""

from bisect import bisect_left, bisect_right
from itertools import compress, count

from lazyncp.bijections import conjugate, height
from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import (
    PartitionLike,
    as_diagram,
    walk_of,
)


def crossing_number(diagram: PartitionLike | Braid) -> int:
    """The most arcs with i₁ < … < iₖ < j₁ < … < jₖ; in a braid, iₖ = j₁ is allowed.

    >>> crossing_number([[1, 2, 3]]), crossing_number(Braid(3, [(1, 2), (2, 3)]))
    (1, 2)
    """
    return height(walk_of(as_diagram(diagram)))


def nesting_number(diagram: PartitionLike | Braid) -> int:
    """The most arcs with i₁ < … < iₖ < jₖ < … < j₁; in a braid, the innermost may be a loop.

    >>> nesting_number([[1, 3], [2]]), nesting_number(Braid(3, [(1, 3), (2, 2)]))
    (1, 2)
    """
    return height(conjugate(walk_of(as_diagram(diagram))))


def number_of_crossings(diagram: PartitionLike | Braid) -> int:
    """How many pairs of arcs cross, in O(n log n). ``crossing_number`` counts a largest set.

    >>> p = [[1, 4], [2, 6], [3, 5]]
    >>> number_of_crossings(p), number_of_nestings(p)
    (2, 1)
    """
    diagram = as_diagram(diagram)
    starts = [i for i, _ in diagram.arcs]
    up_to = bisect_right if isinstance(diagram, Braid) else bisect_left
    inside = sum(up_to(starts, j) - rank for rank, (_, j) in enumerate(diagram.arcs, 1))
    return inside - number_of_nestings(diagram)  # an arc that starts in another crosses or nests


def number_of_nestings(diagram: PartitionLike | Braid) -> int:
    """How many pairs of arcs nest, in O(n log n). ``nesting_number`` counts a largest set.

    >>> number_of_nestings([[1, 6], [2, 3], [4, 5]]), nesting_number([[1, 6], [2, 3], [4, 5]])
    (2, 2)
    """
    return _inversions([j for _, j in as_diagram(diagram).arcs])


def _inversions(values: list[int]) -> int:
    """The pairs that are out of order, by a merge sort that sorts the list on the way."""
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
    places = sum(compress(count(), map(on_left.__contains__, values)))
    return within + places - len(left) * (len(left) - 1) // 2
