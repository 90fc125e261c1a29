from collections import Counter

import pytest
from sympy import Poly, bell, catalan, symbols

from lazyncp import (
    TooLargeError,
    braids,
    cache_info,
    count,
    distribution,
    matchings,
    nonnesting_partitions,
    partitions,
    set_memory_budget,
)
from lazyncp.engine.methods import laws
from tests.definitions import STATISTICS
from tests.plain import peak_of
from tests.strategies import case


@pytest.mark.parametrize("maker", [partitions, nonnesting_partitions])
@pytest.mark.parametrize("k", [2, None])
@pytest.mark.parametrize(
    "options", [{}, {"blocks": 3}, {"singletons": False}, {"blocks": 3, "singletons": False}]
)
def test_the_formulas_against_brute_force(maker, k, options, monkeypatch):
    family, members, _ = case(maker, 8, k, **options)
    monkeypatch.setattr("lazyncp.Family.__iter__", pytest.fail)
    assert distribution(family, "block_sizes") == Counter(map(STATISTICS["block_sizes"], members))


def test_the_coefficients_of_sympys_bell_polynomials():
    x = symbols("x1:15")
    terms = Poly(bell(18, 5, x), *x).terms()
    expected = {
        tuple(size for size in range(14, 0, -1) for _ in range(powers[size - 1])): coefficient
        for powers, coefficient in terms
    }
    assert distribution(partitions(18, k=None, blocks=5), "block_sizes") == expected


def test_large_laws_add_up():
    law = distribution(partitions(25, k=2), ("singletons", "block_sizes", "blocks"))
    assert (len(law), sum(law.values())) == (1958, catalan(25))
    assert all((sizes.count(1), len(sizes)) == (ones, blocks) for ones, sizes, blocks in law)
    for family in (
        partitions(3000, k=None, blocks=2996),
        partitions(300, k=2, blocks=2, singletons=False),
        matchings(60, k=4, regular=3),
    ):
        assert sum(distribution(family, "block_sizes").values()) == count(family)


@pytest.mark.parametrize(
    "family",
    [
        partitions(100, k=2),
        partitions(10**6, k=None, singletons=False),
        partitions(10**5, k=None, blocks=3),
        partitions(10**6, k=None, blocks=2),
        matchings(30_000),
    ],
    ids=repr,
)
def test_a_law_with_hopelessly_many_values_is_refused_at_once(family):
    with pytest.raises(TooLargeError, match="could take"):
        distribution(family, "block_sizes")
    assert cache_info().entries == {}


@pytest.mark.parametrize(
    "family",
    [partitions(24, k=None), partitions(30, k=2, singletons=False), partitions(90, k=2, blocks=4)],
    ids=repr,
)
@pytest.mark.slow
def test_the_memory_is_predicted(family):
    peak = peak_of(lambda: distribution(family, "block_sizes"))
    size = laws.plan_for(*family._model.walks[:2], ("sizes",)).bytes
    assert peak < size < 2 * peak
    set_memory_budget(size - 1)
    with pytest.raises(TooLargeError, match="the possible sizes"):
        distribution(family, ("block_sizes", "blocks"))


def test_it_is_tallied_if_a_larger_bound_binds_and_refused_for_braids():
    for family in (
        partitions(40),
        partitions(40, k=2, max_nesting=5),
        partitions(40, k=2, regular=2),
    ):
        with pytest.raises(TooLargeError, match="tallied"):
            distribution(family, "block_sizes")
    with pytest.raises(ValueError, match="no block_sizes"):
        distribution(braids(3), "block_sizes")
