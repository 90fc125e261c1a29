"""What users pass as blocks or arcs, checked and put in canonical form."""

from collections.abc import Iterable, Iterator, Sequence, Set, Sized
from itertools import chain, islice, pairwise
from typing import Any

from lazyncp.support import limits
from lazyncp.support.checks import described, integer
from lazyncp.support.digits import brief
from lazyncp.support.ranges import length_of

Arc = tuple[int, int]
Block = tuple[int, ...]

ZERO_BASED_ADVICE = ", as Partition.from_zero_based does"
"""For Python; a message about a file leaves it out."""


def items(value: Any, name: str) -> Iterator[Any]:
    """The items of a collection, refused if it is text, no collection, or endless."""
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        hint = "; to read text, use parse" if isinstance(value, str) else ""
        raise TypeError(f"{name} must be a collection, not {described(value)}{hint}")
    if isinstance(value, range):
        limits.DIAGRAM.check(length_of(value))
    if isinstance(value, Sized):
        return iter(value)
    taken = list(islice(value, limits.DIAGRAM.most + 1))
    limits.DIAGRAM.check(len(taken))
    return iter(taken)


def integers(value: Any, name: str) -> list[int]:
    """The items of a collection of integers."""
    if type(value) in (list, tuple) and set(map(type, value)) <= {int}:
        return list(value)
    return [integer(item, f"an element of {name}") for item in items(value, name)]


def canonical_blocks(blocks: Any) -> list[Block]:
    """Ascending blocks, ordered by least element, that hold each of 1..n exactly once."""
    found = sorted(tuple(sorted(integers(block, "a block"))) for block in items(blocks, "blocks"))
    if () in found[:1]:
        raise ValueError("a block is empty")
    elements = sorted(chain.from_iterable(found))
    if elements != list(range(1, limits.DIAGRAM.check(len(elements)) + 1)):
        raise _fault(elements)
    return found


def _fault(elements: Sequence[int]) -> ValueError:
    """Why these sorted elements are not 1..n."""
    limits.DIAGRAM.check(elements[-1])
    if elements == list(range(len(elements))):
        return ValueError(
            f"these blocks are on 0..{len(elements) - 1}, but a partition is on 1..n; "
            f"add 1 to each element{ZERO_BASED_ADVICE}"
        )
    if elements[0] < 1:
        return ValueError(f"elements start at 1, but a block holds {brief(elements[0])}")
    before, after = next((a, b) for a, b in pairwise([0, *elements]) if b != a + 1)
    if before == after:
        return ValueError(f"the blocks overlap: {after} appears more than once")
    return ValueError(f"the element {before + 1} is missing from the blocks on 1..{elements[-1]}")


def links_of_arcs(n: Any, arcs: Any, *, loops: bool) -> list[int]:
    """For each vertex, where the arc that ends there starts, or 0."""
    links = [0] * limits.DIAGRAM.check(integer(n, "n", least=0))
    starts = set()
    for i, j in map(_arc, items(arcs, "arcs")):
        if not 1 <= i <= j <= len(links):
            fault = "runs backward" if i > j else f"leaves the vertices 1..{len(links)}"
            raise ValueError(f"the arc {brief((i, j))} {fault}")
        if i == j and not loops:
            raise ValueError(f"the arc {(i, j)} is a loop, which only a braid can have")
        if i in starts:
            raise ValueError(f"two arcs start at {i}")
        if links[j - 1]:
            raise ValueError(f"two arcs end at {j}")
        starts.add(i)
        links[j - 1] = i
    return links


def _arc(value: Any) -> Arc:
    ends = integers(value, "an arc")
    if isinstance(value, Set) and len(ends) in (1, 2):
        return min(ends), max(ends)
    if len(ends) != 2:
        raise ValueError(f"an arc has two ends, but {brief(value)} has {len(ends)}")
    return ends[0], ends[1]
