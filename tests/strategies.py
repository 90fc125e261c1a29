"""Whole families, each with its members by brute force, and Hypothesis strategies for them."""

from collections.abc import Iterable
from functools import cache, partial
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
MEETS = {
    "regular": lambda d, v: all(j - i >= v for i, j in d.arcs),
    "blocks": lambda d, v: v in (None, len(d)),
    "arcs": lambda d, v: v in (None, len(d.arcs)),
    "singletons": lambda d, v: v or 1 not in map(len, d),
    "perfect": lambda d, v: not v or 1 not in map(len, d),
    "loops": lambda d, v: v or all(i < j for i, j in d.arcs),
    "isolated": lambda d, v: v or len({end for arc in d.arcs for end in arc}) == d.n,
    "max_nesting": lambda d, v: v is None or nestings(d) <= v,
    "minima": lambda d, v: v is None or set(map(min, d)) == set(v),
    "maxima": lambda d, v: v is None or set(map(max, d)) == set(v),
    "allowed_sizes": lambda d, v: v is None or all(len(block) in v for block in d),
    "block_sizes": lambda d, v: v is None or sorted(map(len, d)) == sorted(v),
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


@cache
def positions(maker, n, keyword, value):
    """The positions, in ``in_order``, of the diagrams that meet one keyword."""
    meets = MEETS[keyword] if keyword != "k" else partial(is_below, maker)
    return frozenset(i for i, diagram in enumerate(in_order(maker, n)) if meets(diagram, value))


def is_below(maker, diagram, k):
    return k is None or (nestings if maker is nonnesting_partitions else crossings)(diagram) < k


def case(maker, n, k, **options):
    kept, ordered = positions(maker, n, "k", k), in_order(maker, n)
    for keyword, value in options.items():
        kept &= positions(maker, n, keyword, tuple(value) if isinstance(value, Iterable) else value)
    candidates = all_braids(n) if maker is braids else all_partitions(n)
    return Case(maker(n, k=k, **options), [ordered[i] for i in sorted(kept)], candidates)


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
    values |= dict.fromkeys(["singletons", "loops", "isolated"], flag)
    return {name: values[name] for name in signature(maker).parameters if name in values}


@st.composite
def conditioned_cases(draw):
    """Draw partitions with one condition or more. Most values are those of one member."""
    n = 8 - draw(st.sampled_from([0, 0, 0, 1, 1, *range(1, 9)]))
    plain = options_of(partitions, n)
    others = draw(st.sets(st.sampled_from(sorted(plain)), max_size=2))
    options = {name: draw(plain[name]) for name in ["k", *sorted(others - {"k"})]}
    members = case(partitions, n, **options).members or all_partitions(n)
    member = members[draw(st.randoms(use_true_random=True)).randrange(len(members))]
    elements = st.sets(st.sampled_from(range(1, n + 1))) if n else st.just(())
    sizes = st.sets(st.integers(1, n + 1), max_size=3)
    usually = st.sampled_from([True] * 7 + [False])
    values = {
        "minima": (st.just(member.minima), elements),
        "maxima": (st.just(member.maxima), elements),
        "allowed_sizes": (sizes.map(lambda more: more | {*member.block_sizes}), sizes),
        "block_sizes": (st.just(member.block_sizes), st.just((1,) * n)),
    }
    number = draw(st.sampled_from([1, 1, 1, 2, 2, 3]))
    for name in draw(st.permutations(sorted(values)))[:number]:
        of_member, arbitrary = values[name]
        options[name] = draw(of_member if draw(usually) else arbitrary)
    return case(partitions, n, **options)


@st.composite
def plain_cases(draw):
    """Draw a family of any kind, k, ``regular`` and restriction, but with no condition."""
    maker = draw(st.sampled_from([partitions, matchings, braids, nonnesting_partitions]))
    largest = {matchings: 9, braids: 7}.get(maker, 8)
    n = largest - draw(st.sampled_from([0, 0, 0, 1, 1, *range(1, largest + 1)]))
    return case(maker, n, **draw(st.fixed_dictionaries(options_of(maker, n))))


def cases():
    """Draw any family that brute force can list. About a third have conditions."""
    return st.sampled_from([plain_cases, conditioned_cases, plain_cases]).flatmap(
        lambda each: each()
    )
