"""A Hypothesis strategy for whole families, each with its members by brute force."""

from functools import cache
from inspect import signature
from itertools import pairwise
from typing import NamedTuple

from hypothesis import strategies as st

from lazyncp import (
    Braid,
    Family,
    braids,
    dual,
    matchings,
    nonnesting_partitions,
    partitions,
    to_partition,
    to_tableau,
)
from tests.definitions import all_braids, all_partitions, crossings, nestings

# For each keyword, whether a diagram d meets the value v
CONDITIONS = {
    "regular": lambda d, v: all(j - i >= v for i, j in d.arcs),
    "blocks": lambda d, v: v in (None, len(d)),
    "arcs": lambda d, v: v in (None, len(d.arcs)),
    "singletons": lambda d, v: v or 1 not in map(len, d),
    "perfect": lambda d, v: not v or 1 not in map(len, d),
    "loops": lambda d, v: v or all(i < j for i, j in d.arcs),
    "isolated": lambda d, v: v or len({end for arc in d.arcs for end in arc}) == d.n,
    "max_nesting": lambda d, v: v is None or nestings(d) <= v,
}


class Case(NamedTuple):
    family: Family
    members: list
    """Those of the definition, in the documented order."""
    candidates: list
    """All diagrams of their kind and size."""

    def _repr_pretty_(self, printer, cycle):
        printer.text(repr(self.family))


def changed_rows(partition):
    """The key of the documented order: the row that each half-step changes, or 0."""
    return [
        next((row for row in range(1, 9) if a[row - 1 : row] != b[row - 1 : row]), 0)
        for a, b in pairwise(to_tableau(partition))
    ]


@cache
def in_order(maker, n):
    if maker is braids:
        return sorted(all_braids(n), key=lambda braid: changed_rows(to_partition(braid)))
    if maker is matchings:
        found = [p for p in all_partitions(n) if max(map(len, p), default=0) <= 2]
        return sorted(found, key=lambda p: changed_rows(to_partition(Braid(n, p.arcs))))
    ordered = sorted(all_partitions(n), key=changed_rows)
    return ordered if maker is partitions else list(map(dual, ordered))


def case(maker, n, k, **options):
    members, measure = in_order(maker, n), nestings if maker is nonnesting_partitions else crossings
    members = [d for d in members if k is None or measure(d) < k]
    for name, value in options.items():
        members = [d for d in members if CONDITIONS[name](d, value)]
    candidates = all_braids(n) if maker is braids else all_partitions(n)
    return Case(maker(n, k=k, **options), members, candidates)


def options_of(maker, n):
    """Return a strategy for each keyword of a family. Most values leave some members."""
    flag, free = st.sampled_from([True, True, False]), st.sampled_from([None] * 3)
    values = {
        "k": st.sampled_from([3, None, 2, 4, 5]),
        "regular": st.sampled_from([1, 2, 3, 1, 4, 6]),
        "blocks": free | st.integers(0, n + 1),
        "arcs": free | st.integers(0, n + 1 if maker is braids else n // 2 + 1),
        "max_nesting": free | st.sampled_from([2, 1, 3, 0]),
        "perfect": flag.map(lambda value: not value),
    }
    return {name: values.get(name, flag) for name in list(signature(maker).parameters)[1:]}


@st.composite
def cases(draw):
    """Draw a family of any kind, k, ``regular`` and restriction that brute force can list."""
    maker = draw(st.sampled_from([partitions, matchings, braids, nonnesting_partitions]))
    largest = {matchings: 9, braids: 7}.get(maker, 8)
    n = largest - draw(st.sampled_from([0, 0, 0, 1, 1, *range(1, largest + 1)]))
    return case(maker, n, **draw(st.fixed_dictionaries(options_of(maker, n))))
