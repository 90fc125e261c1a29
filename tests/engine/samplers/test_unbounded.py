import random
from collections import Counter
from fractions import Fraction
from math import factorial

import pytest
from more_itertools import repeatfunc, take

from lazyncp import braids, count, distribution, matchings, partitions, samples
from lazyncp.engine.samplers import unbounded
from tests.uniformity import follows, is_uniform


def weight(n, u):
    return Fraction(u**n, factorial(u))


def draws_are_uniform(family):
    return is_uniform(take(25 * len(family), samples(family, rng=1)), family)


@pytest.mark.parametrize(
    "family",
    [
        partitions(5, k=None),
        braids(1, k=None),
        matchings(6, k=None),
        matchings(8, k=None, perfect=True),
        matchings(7, k=None, arcs=2),
        partitions(7, k=None, regular=3),
        partitions(7, k=None, blocks=3, singletons=False),
        braids(5, k=None, isolated=False),
    ],
    ids=repr,
)
def test_each_sampler_is_uniform(family):
    assert draws_are_uniform(family)


def test_the_test_catches_a_wrong_number_of_urns_and_a_biased_draw(monkeypatch):
    draw_urns = unbounded.draw_urns
    monkeypatch.setattr(unbounded, "draw_urns", lambda n, bits: draw_urns(n + 1, bits))
    assert not draws_are_uniform(partitions(5, k=None))
    monkeypatch.setattr(unbounded, "below", lambda bound, bits: bits(bound.bit_length()) % bound)
    assert not draws_are_uniform(partitions(7, k=None, singletons=False))


@pytest.mark.parametrize(
    "family",
    [partitions(60, k=None), matchings(60, k=None), matchings(40, k=None, regular=4)],
    ids=repr,
)
@pytest.mark.slow
def test_the_blocks_of_larger_samples_follow_their_exact_law(family):
    law = {b: Fraction(size, count(family)) for b, size in distribution(family, len).items()}
    assert follows(map(len, take(3000, samples(family, rng=1))), law)


@pytest.mark.parametrize("n", [1, 2, 9, 300])
def test_the_urns_follow_their_weights(n):
    weights = Counter({u: weight(n, u) for u in range(1, n + 30)})
    law = {u: part / weights.total() for u, part in weights.items()}
    assert follows(repeatfunc(unbounded.draw_urns, 3000, n, random.Random(1).getrandbits), law)


@pytest.mark.parametrize("n", [*range(1, 12), 100, 1000])
def test_the_staircase_lies_above_the_weights_and_the_bounds_enclose_them(n):
    mode = unbounded._mode(n)
    width = unbounded._width(mode)
    for u in range(1, mode + 4 * width):
        stair = (u - mode if u >= mode else mode - 1 - u) // width
        exact = 2**stair * weight(n, u) / weight(n, mode)
        low, high = unbounded._weight_bounds(n, u, mode, 2**stair, 0)
        assert low <= exact <= min(high, 1)
        assert high - low < exact / 10**4
