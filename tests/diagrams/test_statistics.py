from itertools import combinations

import pytest
from hypothesis import given

from lazyncp import (
    Braid,
    Partition,
    braids,
    crossing_number,
    largest_crossing,
    largest_nesting,
    nesting_number,
    number_of_crossings,
    number_of_nestings,
    sample,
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
