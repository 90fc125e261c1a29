"""The example ``stacked_rna.py``, against the definition of its structures."""

import doctest
import random
from functools import cache

import numpy
import pytest
import stacked_rna
from more_itertools import take
from stacked_rna import count_structures, structures

from lazyncp import Partition, crossing_number, from_dot_bracket, matchings
from tests.definitions import crossings
from tests.test_examples import run
from tests.uniformity import is_uniform

PARAMETERS = [
    (3, 3, 4),
    (3, 2, 3),
    (3, 1, 2),
    (2, 2, 3),
    (2, 3, 4),
    (4, 2, 2),
    (None, 2, 3),
    (2, 1, 2),
    (2, 2, 4),
    (2, 1, 4),
    (2, 2, 6),
    (3, 2, 4),
    (4, 2, 4),
    (None, 2, 4),
]


def least_stack(arcs):
    outermost = [(i, j) for i, j in arcs if (i - 1, j + 1) not in arcs]
    heights = (next(t for t in range(j) if (i + t, j - t) not in arcs) for i, j in outermost)
    return min(heights, default=99)


def sets_of_arcs(bases, regular):
    """Yield every matching of these bases whose arcs are long enough."""
    if not bases:
        yield frozenset()
        return
    first, *rest = bases
    yield from sets_of_arcs(rest, regular)
    for partner in rest:
        if partner - first >= regular:
            others = [base for base in rest if base != partner]
            yield from (arcs | {(first, partner)} for arcs in sets_of_arcs(others, regular))


@cache
def brute_force(n, k, stack, regular):
    stacked = (
        arcs for arcs in sets_of_arcs(range(1, n + 1), regular) if least_stack(arcs) >= stack
    )
    found = (Partition.from_arcs(n, arcs) for arcs in stacked)
    return [each for each in found if k is None or crossings(each) < k]


@pytest.mark.parametrize(("k", "stack", "regular"), PARAMETERS)
@pytest.mark.slow
def test_the_counts_and_the_samples_are_those_of_the_definition(k, stack, regular):
    largest, options = (8 if stack == 1 else 12), {"k": k, "stack": stack, "regular": regular}
    for n in range(largest + 1):
        assert count_structures(n, **options) == len(brute_force(n, **options))
    members = brute_force(largest, **options)
    assert is_uniform(take(10 * len(members), structures(largest, rng=1, **options)), members)


def test_the_test_of_uniformity_catches_stacks_that_are_not_spread_uniformly(monkeypatch):
    def one_by_one(things, boxes, rng):
        thrown = rng.choices(range(boxes), k=things)
        return [thrown.count(box) for box in range(boxes)]

    members = brute_force(10, 3, 2, 3)
    monkeypatch.setattr(stacked_rna, "spread", one_by_one)
    drawn = take(10 * len(members), structures(10, stack=2, regular=3, rng=1))
    assert set(drawn) <= set(members)
    assert not is_uniform(drawn, members)


def test_the_counts_for_the_defaults():
    expected = [1, 2, 4, 8, 15, 28, 52, 96, 176, 316, 557, 965, 1660]
    assert [count_structures(n) for n in range(8, 21)] == expected
    assert doctest.testmod(stacked_rna) == (0, 2)


@pytest.mark.parametrize("k", [2, 3, None])
def test_large_structures_have_their_stacks_and_a_seed_repeats_them(k):
    drawn = take(5, structures(120, k=k, rng=1))
    assert all(each in matchings(120, k=k, regular=4) for each in drawn)
    assert min(least_stack(set(each.arcs)) for each in drawn) == 3
    assert drawn == take(5, structures(120, k=k, rng=random.Random(1)))


@cache
def stacked_sets(bases, regular):
    """Return the sets of long arcs in which none is lonely, each built from two arcs at a time."""
    pairs = [{(i, j), (i + 1, j - 1)} for j in range(bases + 1) for i in range(1, j - regular - 1)]
    found = newest = {frozenset()}
    while newest:
        grown = (arcs | pair for arcs in newest for pair in pairs)
        newest = {arcs for arcs in grown if len(set().union(*arcs)) == 2 * len(arcs)} - found
        found = found | newest
    return [Partition.from_arcs(bases, arcs) for arcs in found]


@pytest.mark.parametrize("k", [2, 3, 4, 5, None])
@pytest.mark.slow
def test_counts_without_lonely_pairs_at_sizes_where_k_matters(k):
    assert set(stacked_sets(11, 4)) == set(brute_force(11, None, 2, 4))
    for n in range(13, 18):
        expected = sum(k is None or crossings(each) < k for each in stacked_sets(n, 4))
        assert count_structures(n, k=k, stack=2) == expected


@pytest.mark.slow
def test_a_large_count_is_the_share_of_the_four_steps_that_the_filter_keeps():
    unfiltered = sum(stacked_rna.by_stacks_and_pairs(80, 3, 2, 4).values())
    drawn = take(400, stacked_rna.draw_structures(80, 3, 2, 4, random.Random(1)))
    kept = sum(each in matchings(80, regular=4) for each in drawn)
    assert kept / 400 == pytest.approx(count_structures(80, stack=2) / unfiltered, abs=0.08)


def test_the_test_of_uniformity_catches_a_missing_filter():
    unfiltered = take(1000, stacked_rna.draw_structures(12, 3, 2, 4, random.Random(1)))
    assert not set(unfiltered) <= set(brute_force(12, 3, 2, 4))


@pytest.mark.parametrize(("k", "least", "most"), [(2, 1, 1), (3, 2, 2), (4, 3, 3), (None, 4, 60)])
def test_large_structures_have_as_many_crossing_arcs_as_k_allows(k, least, most):
    drawn = take(5, structures(80, k=k, stack=2, regular=3, rng=1))
    assert least <= max(map(crossing_number, drawn)) <= most


@pytest.mark.parametrize(
    "make",
    [int, str, random.Random, numpy.int64, numpy.random.default_rng, numpy.random.SeedSequence],
)
def test_every_kind_of_seed_repeats_and_zero_is_a_seed(make):
    first, again, other = (take(3, structures(40, stack=2, rng=make(seed))) for seed in (0, 0, 1))
    assert first == again != other


@pytest.mark.parametrize("rng", [None, random.Random(1), numpy.random.default_rng(1)])
def test_a_shared_generator_advances(rng):
    assert take(3, structures(40, rng=rng)) != take(3, structures(40, rng=rng))


def test_a_bad_rng_gets_an_error_at_the_call():
    with pytest.raises(TypeError, match="rng must be a seed"):
        structures(20, rng=[1])


@pytest.mark.parametrize("function", [count_structures, structures])
@pytest.mark.parametrize(
    ("n", "options", "error", "message"),
    [
        (20, {"regular": 5}, ValueError, "not regular=5 with stack=3"),
        (20, {"stack": 2, "regular": 5}, ValueError, "not regular=5 with stack=2"),
        (20, {"stack": 1, "k": None}, ValueError, "not regular=4 with stack=1"),
        (20, {"regular": 1}, ValueError, "regular >= 2, not 3 and 1"),
        (20, {"stack": 0, "k": 2}, ValueError, "stack >= 1 .* not 0 and 4"),
        (20, {"stack": True, "k": 2}, TypeError, "stack must be an integer"),
        (20, {"stack": 3.0}, TypeError, "stack must be an integer"),
        (20, {"regular": 3.0}, TypeError, "regular must be an integer"),
        (20, {"k": 1}, ValueError, "k must be at least 2"),
        (-1, {}, ValueError, "n must be at least 0"),
    ],
)
def test_other_values_get_an_error_at_the_call(function, n, options, error, message):
    with pytest.raises(error, match=message):
        function(n, **options)


@pytest.mark.slow
def test_the_script_prints_a_count_and_structures():
    heading, *lines = run("stacked_rna", "20")
    assert heading == "# 1660 structures of 20 bases"
    assert [from_dot_bracket(line) in matchings(20, regular=4) for line in lines] == [True] * 5
