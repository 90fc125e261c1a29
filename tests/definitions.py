"""Brute force from the definitions, with nothing from the library but its value types."""

from functools import cache
from itertools import combinations, pairwise

from hypothesis import strategies as st
from more_itertools import set_partitions

from lazyncp import Braid, Partition


def arcs(blocks):
    return sorted(arc for block in blocks for arc in pairwise(sorted(block)))


def _largest(arc_list, related):
    """The most arcs of which each two are related."""
    groups, size = [(arc,) for arc in arc_list], 0
    while groups:
        groups = [(*g, b) for g in groups for b in arc_list if all(related(a, b) for a in g)]
        size += 1
    return size


@cache
def crossings(diagram):
    if isinstance(diagram, Braid):
        return _largest(diagram.arcs, lambda a, b: a[0] < b[0] <= a[1] < b[1])
    return _largest(arcs(diagram), lambda a, b: a[0] < b[0] < a[1] < b[1])


@cache
def nestings(diagram):
    arc_list = diagram.arcs if isinstance(diagram, Braid) else arcs(diagram)
    return _largest(arc_list, lambda a, b: a[0] < b[0] and b[1] < a[1])


@cache
def all_partitions(n):
    return [Partition(blocks) for blocks in set_partitions(range(1, n + 1))] or [Partition([])]


@cache
def all_braids(n):
    found = [[]]
    for j in range(1, n + 1):
        found += [[*b, (i, j)] for b in found for i in range(1, j + 1) if i not in dict(b)]
    return [Braid(n, arc_list) for arc_list in found]


@cache
def partitions(n, k=3, regular=1):
    return {
        p
        for p in all_partitions(n)
        if crossings(p) < k and all(j - i >= regular for i, j in arcs(p))
    }


@st.composite
def any_partition(draw, most=14, least=0):
    blocks = {}
    labels = draw(st.lists(st.integers(0, most // 2), min_size=least, max_size=most))
    for element, label in enumerate(labels, 1):
        blocks.setdefault(label, []).append(element)
    return Partition(blocks.values())


@st.composite
def any_braid(draw, most=12):
    n = draw(st.integers(0, most))
    ends = draw(st.permutations(range(1, n + 1)))
    return Braid(n, [(i, j) for i, j in enumerate(ends, 1) if i <= j])


def pairs(diagram, relation):
    return sum(relation(*a, *b) for a, b in combinations(diagram.arcs, 2))


def genus(partition):
    """Euler's formula, for the faces that the blocks make with the circle 1, 2, …, n."""
    before = {v: block[i - 1] for block in partition for i, v in enumerate(block)}
    n, unseen, faces = len(before), set(before), 0
    while unseen:
        v, faces = min(unseen), faces + 1
        while v in unseen:
            unseen.remove(v)
            v = before[v % n + 1]
    return (n + 1 - len(partition) - faces) // 2


STATISTICS = {
    "arcs": lambda diagram: len(diagram.arcs),
    "crossing_number": crossings,
    "nesting_number": nestings,
    "number_of_crossings": lambda diagram: pairs(
        diagram, lambda i, j, k, m: k < j + isinstance(diagram, Braid) and j < m
    ),
    "number_of_nestings": lambda diagram: pairs(diagram, lambda i, j, k, m: m < j),
    "blocks": len,
    "block_sizes": lambda partition: tuple(sorted(map(len, partition)))[::-1],
    "singletons": lambda partition: sum(len(block) == 1 for block in partition),
    "genus": genus,
}
