import random
from collections import Counter
from fractions import Fraction
from functools import partial
from inspect import isgenerator
from itertools import product
from math import prod

import pytest
from more_itertools import consume, repeatfunc, take

import lazyncp
from lazyncp import (
    TooLargeError,
    cache_clear,
    cache_info,
    from_tableau,
    omega,
    paper,
    partitions,
    sample,
    sigma,
    sigma_star,
    to_partition,
)
from lazyncp.engine.samplers import path
from tests import definitions
from tests.plain import half_step_layer, loop_free_layer
from tests.uniformity import is_uniform


@pytest.mark.parametrize("s", range(24))
@pytest.mark.slow
def test_the_counts_follow_their_defining_recurrences(s):
    for i, j in product(range(-2, s // 2 + 5), repeat=2):
        assert omega(i, j, s) == half_step_layer(s, add_first=False)[i, j]
        assert sigma(i, j, s) == half_step_layer(s, add_first=True)[i, j]
        assert sigma_star(i, j, s) == loop_free_layer(s)[i, j]


def test_one_value_computes_one_coefficient_and_only_once():
    assert omega(7, 2, 2001) == omega(7, 2, 2001) > 0
    assert (cache_info().coefficients, cache_info().hits) == (1, 1)


def test_a_point_where_no_walk_ends_costs_nothing():
    assert omega(10**30, 5, 10) == 0


@pytest.mark.parametrize("function", [omega, sigma, sigma_star])
@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((1, 0, -1), ValueError, "s must be at least 0"),
        ((1.0, 0, 2), TypeError, "i must be an integer"),
        ((1, False, 2), TypeError, "j must be an integer"),
        ((1, 0, 10**12), TooLargeError, "limit"),
    ],
)
def test_bad_arguments_are_refused_even_when_an_equal_call_is_cached(
    function, arguments, error, message
):
    function(1, 0, 2)
    with pytest.raises(error, match=message):
        function(*arguments)


def test_the_package_exports_the_counts_of_this_module():
    for name in "omega", "sigma", "sigma_star":
        assert getattr(lazyncp, name) is getattr(paper, name)
        assert getattr(paper, name).__module__ == "lazyncp.paper"
        assert getattr(paper, name)(i=2, j=1, s=8) > 0


def member_by_algorithm(regular, n, rng=None):
    if regular == 1:
        return from_tableau(paper.algorithm_1(n, rng=rng), braid=False)
    return to_partition(from_tableau(paper.algorithm_2(n, rng=rng), braid=True))


def exact_law(run, choose):
    """The probability of each result of ``run``, by making every sequence of choices.

    ``choose`` is called with a function that takes weights and returns a position among them.
    """
    law, waiting = Counter(), [()]
    while waiting:
        script, taken, factors = waiting.pop(), [], []

        def scripted(weights, script=script, taken=taken, factors=factors):
            possible = [position for position, weight in enumerate(weights) if weight]
            if len(taken) >= len(script):
                waiting.extend((*taken, other) for other in range(1, len(possible)))
            taken.append(script[len(taken)] if len(taken) < len(script) else 0)
            position = possible[taken[-1]]
            factors.append(Fraction(weights[position], sum(weights)))
            return position

        choose(scripted)
        result = run()
        law[result] += prod(factors)
    return law


@pytest.mark.parametrize(("regular", "n"), [(1, 0), (1, 1), (1, 4), (1, 6), (2, 1), (2, 2), (2, 7)])
def test_the_algorithms_and_the_path_give_every_member_the_same_probability(
    regular, n, monkeypatch
):
    def in_paper(pick):
        monkeypatch.setattr(paper, "_choose", lambda w, bits: list(w)[pick(list(w.values()))])

    def in_path(pick):
        monkeypatch.setattr(path, "choose", lambda counts, *_: pick(counts))

    members = definitions.partitions(n, regular=regular)
    uniform = dict.fromkeys(members, Fraction(1, len(members)))
    assert exact_law(partial(member_by_algorithm, regular, n), in_paper) == uniform
    family = partitions(n, regular=regular)
    assert exact_law(partial(sample, family, method="path"), in_path) == uniform


def test_a_choice_gives_each_point_exactly_its_weight():
    weights = {(1, 0): 3, (2, 0): 0, (2, 1): 5}
    assert Counter(paper._choose(weights, lambda k, d=d: d) for d in range(8)) == +Counter(weights)


@pytest.mark.parametrize(("regular", "n"), [(1, 5), (2, 6)])
def test_the_real_algorithms_are_uniform(regular, n):
    family = partitions(n, regular=regular)
    drawn = repeatfunc(member_by_algorithm, 12 * len(family), regular, n, random.Random(1))
    assert is_uniform(drawn, family)


@pytest.mark.parametrize("algorithm", [paper.algorithm_1, paper.algorithm_2])
def test_an_algorithm_computes_only_the_values_of_the_shapes_that_are_taken(algorithm):
    shapes = algorithm(2000, rng=1)
    assert isgenerator(shapes)
    assert cache_info().coefficients == 0
    assert len(take(6, shapes)) == 6
    assert 0 < cache_info().coefficients < 24
    cache_clear()
    consume(algorithm(300, rng=1))
    assert cache_info().coefficients <= 7 * 300


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: paper.algorithm_1(-1), ValueError, "n must be at least 0"),
        (lambda: paper.algorithm_2(0), ValueError, "n must be at least 1"),
        (lambda: paper.algorithm_1(5.0), TypeError, "n must be an integer"),
        (lambda: paper.algorithm_2(5, rng=1.5), TypeError, "rng must be"),
        (lambda: paper.algorithm_1(10**9), TooLargeError, "limit"),
    ],
)
def test_bad_arguments_of_an_algorithm_raise_at_the_call(call, error, message):
    with pytest.raises(error, match=message):
        call()
