import json
import re
from collections import Counter
from itertools import chain, islice
from itertools import count as naturals
from math import comb
from pathlib import Path

import pytest
from more_itertools import take

from lazyncp import (
    TooLargeError,
    braids,
    cache_info,
    crossing_number,
    distribution,
    matchings,
    number_of_crossings,
    partitions,
    samples,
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
            lambda n: distribution(matchings(2 * n, k=None, perfect=True), number_of_crossings),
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


def test_the_joint_law_of_crossings_and_nestings_is_symmetric():
    """This is the theorem of Chen, Deng, Du, Stanley and Yan, for each number of blocks."""
    law = distribution(partitions(11, k=None), ("blocks", "crossing_number", "nesting_number"))
    assert law == {(blocks, j, i): members for (blocks, i, j), members in law.items()}
    assert sum(law.values()) == 678570


def test_our_own_functions_mean_their_names():
    family = partitions(30)  # far too many to tally
    assert distribution(family, crossing_number) == distribution(family, "crossing_number")
    assert distribution(family, [len, "arcs"]) == distribution(family, ("blocks", "arcs"))
    assert distribution(braids(3), len) == {2: 15}


def test_any_function_with_hashable_values_is_a_statistic():
    def first(partition):
        return partition[0] if len(partition) == 2 else None

    assert list(distribution(partitions(4), lambda p: -len(p[0])).items()) == [
        (-4, 1),
        (-3, 3),
        (-2, 6),
        (-1, 5),
    ]
    assert distribution(partitions(3), first) == {None: 2, (1,): 1, (1, 3): 1, (1, 2): 1}
    assert distribution(partitions(2), (first, "arcs")) == {((1,), 0): 1, (None, 1): 1}


@pytest.mark.parametrize(
    "family", [partitions(17), partitions(2000, k=4), partitions(900, k=5)[::3]], ids=repr
)
def test_a_tally_of_too_many_members_is_refused_at_once(family):
    with pytest.raises(TooLargeError, match=r"more than 1,000,000,000.*samples\(family\)"):
        distribution(family, ("blocks", pytest.fail))


def test_a_law_whose_largest_bound_is_hopeless_is_refused_at_once():
    with pytest.raises(TooLargeError, match="could take"):
        distribution(partitions(300, k=None), "crossing_number")
    assert cache_info().coefficients == 0


@pytest.mark.parametrize("joint", [False, True])
def test_a_function_that_raises_stop_iteration_does_not_truncate_the_law(joint):
    def first_singleton(partition):
        return next(block[0] for block in partition if len(block) == 1)

    with pytest.raises(RuntimeError) as raised:
        distribution(partitions(5), ("blocks", first_singleton) if joint else first_singleton)
    assert isinstance(raised.value.__cause__, StopIteration)


def test_the_advice_for_an_estimate_cannot_be_truncated_either():
    with pytest.raises(TooLargeError) as refusal:
        distribution(partitions(30), print)
    (code,) = re.findall(r"Counter\(.*\)(?=, where)", str(refusal.value))
    names = {"Counter": Counter, "islice": islice, "samples": samples, "family": partitions(5)}
    with pytest.raises(RuntimeError):
        eval(code, names | {"function": lambda member: next(iter(()))})


@pytest.mark.parametrize(
    ("family", "statistic", "elsewhere"),
    [
        (partitions(30)[5:], "number_of_nestings", "whole families that have no condition"),
        (partitions(30), ("block_sizes", len), "matchings, and of partitions with regular=1"),
        (partitions(30)[5:], "crossing_number", "a whole family"),
        (partitions(30), "genus", "without crossings"),
        (partitions(30), ("crossing_number", "number_of_nestings"), None),
    ],
    ids=str,
)
def test_a_refused_tally_says_which_families_need_none(family, statistic, elsewhere):
    with pytest.raises(TooLargeError) as refusal:
        distribution(family, statistic)
    assert (elsewhere or "") in (message := str(refusal.value))
    assert ("without listing" in message) == (elsewhere is not None)
    assert "number_of_crossings" not in message


@pytest.mark.tallies
def test_the_genus_has_joint_laws_with_k_2_and_a_tiny_family_keeps_its_tally():
    blocks = distribution(family := partitions(200, k=2), "blocks")
    assert distribution(family, ("genus", "blocks")) == {(0, b): n for b, n in blocks.items()}
    tiny = partitions(2000, k=2, regular=1999)
    assert distribution(tiny, ("genus", "singletons")) == {(0, 1998): 1, (0, 2000): 1}


@pytest.mark.parametrize("statistic", ["crossings", ("blocks", "crossings")])
def test_an_unknown_name_is_refused_with_the_known_ones(statistic):
    with pytest.raises(ValueError, match="number_of_crossings"):
        distribution(partitions(4), statistic)
