from itertools import combinations

import pytest
from hypothesis import given
from more_itertools import take

from lazyncp import (
    Braid,
    Partition,
    braids,
    crossing_number,
    distribution,
    dual,
    from_tableau,
    genus,
    largest_crossing,
    largest_nesting,
    matchings,
    nesting_number,
    number_of_crossings,
    number_of_nestings,
    partitions,
    sample,
    samples,
    to_tableau,
)
from tests import definitions
from tests.definitions import (
    all_braids,
    all_partitions,
    any_braid,
    any_partition,
    crossings,
    nestings,
)


@pytest.mark.parametrize("n", [5, pytest.param(7, marks=pytest.mark.slow)])
def test_crossing_and_nesting_numbers_are_those_of_the_definition(n):
    for diagram in all_partitions(n) + all_braids(n - 1) + all_partitions(0) + all_braids(0):
        assert crossing_number(diagram) == definitions.crossings(diagram)
        assert nesting_number(diagram) == definitions.nestings(diagram)


def test_the_pairs_are_those_of_the_definition():
    for diagram in (
        *all_partitions(5),
        *all_braids(4),
        sample(braids(450), rng=1, method="rejection"),
    ):
        pairs, may_touch = list(combinations(diagram.arcs, 2)), isinstance(diagram, Braid)
        assert number_of_nestings(diagram) == sum(d < b for (_, b), (_, d) in pairs)
        assert number_of_crossings(diagram) == sum(
            c - may_touch < b < d for (_, b), (c, d) in pairs
        )


@given(definitions.any_partition() | definitions.any_braid())
def test_the_method_for_long_diagrams_counts_the_same_crossings(diagram):
    expected = definitions.STATISTICS["number_of_crossings"](diagram)
    assert number_of_crossings(diagram) == expected
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("lazyncp.diagrams.statistics._LONGEST_SWEEP", 0)
        assert number_of_crossings(diagram) == expected


@given(any_partition() | any_braid())
def test_a_largest_set_has_the_size_of_brute_force_and_is_mutually_related(diagram):
    meeting = isinstance(diagram, Braid)
    crossing, nesting = largest_crossing(diagram), largest_nesting(diagram)
    assert (len(crossing), len(nesting)) == (crossings(diagram), nestings(diagram))
    assert {*crossing, *nesting} <= set(diagram.arcs)
    assert all(i < k < j + meeting and j < m for (i, j), (k, m) in combinations(crossing, 2))
    assert all(i < k and m < j for (i, j), (k, m) in combinations(nesting, 2))


def test_the_largest_sets_of_all_small_diagrams_and_of_plain_blocks():
    for diagram in *all_partitions(7), *all_braids(5), Partition([]), Braid(0, []):
        assert len(largest_crossing(diagram)) == crossings(diagram)
        assert len(largest_nesting(diagram)) == nestings(diagram)
    assert largest_crossing([{1, 3}, {2, 4}]) == ((1, 3), (2, 4))


@pytest.mark.slow
def test_the_genus_has_the_published_laws():
    harer_zagier = {0: 132, 1: 2310, 2: 6468, 3: 1485}
    assert distribution(matchings(12, k=None, perfect=True), "genus") == harer_zagier
    assert distribution(partitions(8, k=None), genus) == {0: 1430, 1: 2310, 2: 399, 3: 1}


@given(any_partition())
def test_the_genus_is_zero_just_without_crossings_and_ignores_rotation(p):
    assert (genus(p) == 0) == (crossing_number(p) < 2)
    assert genus(p) == genus(p.rotate()) == genus(p.reflect()) == genus([*p, [p.n + 1]])


def test_the_genus_of_the_empty_partition_and_of_a_braid():
    assert genus([]) == 0
    with pytest.raises(TypeError, match="expected a partition"):
        genus(Braid(2, [(1, 2)]))
    with pytest.raises(ValueError, match="a braid has arcs, but no genus"):
        distribution(braids(3), "genus")


@pytest.mark.parametrize("arcs", [7, 8, 9, 10, 50_000])
def test_arcs_that_all_cross_on_both_sides_of_the_limit_for_row_insertion(arcs):
    """Row insertion alone would take minutes for the largest."""
    crossing = Partition([[i, arcs + i] for i in range(1, arcs + 1)])
    nesting = Partition([[i, 2 * arcs + 1 - i] for i in range(1, arcs + 1)])
    assert (crossing_number(crossing), crossing_number(nesting)) == (arcs, 1)
    assert (dual(crossing), dual(nesting)) == (nesting, crossing)
    assert from_tableau(to_tableau(crossing)) == crossing


@pytest.mark.parametrize("n", [60, 300])
def test_the_crossing_number_of_a_large_partition_is_the_nesting_number_of_its_dual(n):
    for p in take(20, samples(partitions(n, k=None), rng=1)):
        assert crossing_number(p) == nesting_number(dual(p)) == len(largest_crossing(p))
