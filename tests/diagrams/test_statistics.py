from itertools import combinations

import pytest
from hypothesis import given

from lazyncp import (
    Braid,
    braids,
    crossing_number,
    nesting_number,
    number_of_crossings,
    number_of_nestings,
    sample,
)
from tests import definitions
from tests.definitions import all_braids, all_partitions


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
