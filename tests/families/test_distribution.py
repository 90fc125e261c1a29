import json
from collections import Counter
from itertools import chain
from itertools import count as naturals
from math import comb
from pathlib import Path

import pytest
from more_itertools import take

from lazyncp import (
    braids,
    distribution,
    matchings,
    number_of_crossings,
    partitions,
)

OEIS = json.loads((Path(__file__).parents[1] / "oeis.json").read_text())


def rows(law_of, first, values):
    for n in naturals(first):
        law = law_of(n)
        yield [law.get(value, 0) for value in values(n, law)]


@pytest.mark.parametrize(
    ("triangle", "law_of", "first", "values"),
    [
        (
            "A001263",
            lambda n: distribution(partitions(n, k=2), "blocks"),
            1,
            lambda n, law: range(1, n + 1),
        ),
        (
            "A089732",
            lambda n: distribution(matchings(n, k=2, regular=2), "arcs"),
            0,
            lambda n, law: law,
        ),
        (
            "A080936",
            lambda n: distribution(matchings(2 * n, k=2, perfect=True), "nesting_number"),
            1,
            lambda n, law: range(1, n + 1),
        ),
        (
            "A067311",
            lambda n: Counter(map(number_of_crossings, matchings(2 * n, k=9, perfect=True))),
            0,
            lambda n, law: range(comb(n, 2) + 1),
        ),
    ],
)
@pytest.mark.slow
def test_the_triangles_are_the_published_ones(triangle, law_of, first, values):
    terms = OEIS[triangle]
    assert take(len(terms), chain.from_iterable(rows(law_of, first, values))) == terms


@pytest.mark.parametrize("k", [2, 3])
@pytest.mark.slow
def test_the_identity_of_lin_and_kim_at_40(k):
    """NCₙ₊₁(t) = t Σ C(n, i) NWᵢ(t). An enhanced partition's blocks are n less its proper arcs."""
    right = Counter()
    for i in range(41):
        # Its loops may as well be isolated points, so that all arcs are proper.
        for arcs, ways in distribution(braids(i, k=k, loops=False), "arcs").items():
            right[1 + i - arcs] += comb(40, i) * ways
    assert distribution(partitions(41, k=k), "blocks") == right


def test_a_slice_is_tallied_by_its_members():
    part = partitions(30)[10**9 : 10**9 + 50]
    assert distribution(part, "blocks") == Counter(map(len, part))


def test_long_arcs_are_tallied_too():
    family = partitions(19, regular=15)
    assert distribution(family, "blocks") == Counter(map(len, family))
