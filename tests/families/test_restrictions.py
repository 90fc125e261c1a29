"""The restrictions of ``catalog.py`` at large sizes, and their errors."""

import pytest

from lazyncp import (
    TooLargeError,
    braids,
    count,
    distribution,
    matchings,
    partitions,
    rank,
    sample,
    samples,
    transition_probabilities,
)


def test_an_unrestricted_family_is_as_it_was():
    family = partitions(5, blocks=None, singletons=True, max_nesting=None)
    assert (family, repr(family)) == (partitions(5), "partitions(5, k=3, regular=1)")
    assert family.__reduce__()[1] == ("partitions", (5,), {"k": 3, "regular": 1})


@pytest.mark.parametrize(
    "family",
    [
        partitions(400, blocks=100),
        partitions(2000, blocks=3),
        partitions(600, singletons=False),
        partitions(2000, max_nesting=3),
        matchings(120, regular=4, arcs=40),
        partitions(80, regular=3, blocks=15),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_large_restricted_families(family):
    assert sample(family, rng=1) in family
    assert next(iter(family)) in family


@pytest.mark.parametrize(
    "family",
    [
        partitions(2000, regular=3, blocks=3),
        partitions(10**9, blocks=0),
        partitions(5, blocks=10**30),
        partitions(10**9, blocks=10**9 // 2 + 1, singletons=False),
        partitions(10**9, k=2, regular=2, singletons=False),
        partitions(10**9, max_nesting=0, blocks=5),
        matchings(10**9, perfect=True, arcs=7),
        matchings(3000, regular=4, max_nesting=1, arcs=1300),
    ],
    ids=repr,
)
def test_an_impossible_restriction_gives_an_empty_family(family):
    assert (count(family), list(family), distribution(family, "arcs")) == (0, [], {})
    with pytest.raises(ValueError, match="it is empty"):
        samples(family)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: partitions(5, blocks=-1), ValueError, "blocks must be at least 0"),
        (lambda: matchings(5, arcs=1.0), TypeError, "arcs must be an integer"),
        (lambda: braids(5, max_nesting=True), TypeError, "max_nesting must be an integer"),
        (lambda: partitions(5, singletons=0), TypeError, "singletons must be True or False"),
        (lambda: distribution(partitions(5), "size"), ValueError, "must be one of 'blocks'"),
        (lambda: distribution(braids(5), "blocks"), ValueError, "a braid has arcs, but no blocks"),
        (lambda: distribution(partitions(9000), "nesting_number"), TooLargeError, "budget"),
        (lambda: distribution(partitions(10**5), "blocks"), TooLargeError, "budget"),
        (
            lambda: samples(partitions(9, blocks=3), method="rejection"),
            ValueError,
            "no restriction",
        ),
        (lambda: samples(partitions(9)[1:], method="halves"), ValueError, "whole families"),
        (
            lambda: transition_probabilities(partitions(9, blocks=3), (), 0),
            ValueError,
            "no process",
        ),
        (lambda: rank(partitions(3, blocks=1), [[1], [2, 3]]), ValueError, "2 blocks, not 1"),
        (lambda: rank(matchings(2, arcs=0), [[1, 2]]), ValueError, "1 arcs, not 0"),
        (lambda: rank(partitions(3, singletons=False), [[1, 3], [2]]), ValueError, "2 is a singl"),
        (lambda: rank(braids(3, max_nesting=1), [(1, 3), (2, 2)]), ValueError, "2 mutually nested"),
    ],
)
def test_errors_name_their_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()
