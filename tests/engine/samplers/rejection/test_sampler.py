import random
from collections import defaultdict
from fractions import Fraction
from functools import cache, partial
from itertools import product

import pytest
from more_itertools import repeatfunc

from lazyncp import braids, nonnesting_partitions, partitions, sample
from lazyncp.engine.counts.closed.chambers import G2
from lazyncp.engine.counts.closed.lattices import COINS, DICE
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers import rejection
from lazyncp.engine.samplers.rejection import RejectionSampler, end_segments, middle_segment
from lazyncp.engine.samplers.rejection.alphabets import alphabet_for
from tests.engine.samplers.rejection.common import (
    alphabet_of,
    end_point,
    every_rules,
    seeded,
)
from tests.plain import walks
from tests.uniformity import check_the_middle_shape, follows, is_uniform


def end_law(alphabet, length, start=G2.origin):
    """The probability of each end segment, by the sampler's own weights."""
    law = {b"": Fraction(1)}
    for _ in range(length):
        law = {
            word + bytes([letter]): p * Fraction(weight, sum(weights))
            for word, p in law.items()
            for weights in [end_segments.weights(alphabet, *end_point(alphabet, word, start))]
            for letter, weight in enumerate(weights)
            if weight
        }
    return law


@every_rules
@pytest.mark.parametrize(
    ("length", "end"),
    [
        (0, 0),
        (1, 0),
        (4, 1),
        (5, 1),
        *(
            pytest.param(*case, marks=pytest.mark.slow)
            for case in [(4, 0), (4, 2), (5, 2), (6, 1), (6, 2)]
        ),
    ],
)
def test_every_member_has_probability_one_over_the_count(rules, length, end):
    alphabet = alphabet_of(rules)
    sampler = RejectionSampler(alphabet, length, end, seeded())
    words = list(map(bytes, product(range(len(alphabet.moves)), repeat=sampler.middle)))

    @cache
    def middles(u):
        found = defaultdict(list)
        for word in words:
            if middle_segment.stays_inside(alphabet, word, u):
                found[end_point(alphabet, word, u)].append(word)
        return found

    def exactly(bounds):
        low, high = bounds
        assert 0 <= low == high <= 1
        return low

    # These are the squares of the probabilities, up to a factor that is the same for all walks.
    squares = {}
    segments = (end_law(alphabet, size).items() for size in (sampler.first, sampler.last))
    for (first, p), (last, q) in product(*segments):
        u, v = end_point(alphabet, first, G2.origin), end_point(alphabet, last, G2.origin)
        keep_u, keep_v = (exactly(sampler.keeping_squared(w, precision=100)) for w in (u, v))
        accept = exactly(sampler.acceptance_squared(u, v, precision=100))
        assert bool(accept) == bool(middles(u)[v])
        for between in middles(u)[v]:
            walk = tuple(sampler.joined(first, between, last))
            assert walk not in squares
            squares[walk] = (p * q / len(middles(u)[v])) ** 2 * keep_u * keep_v * accept

    assert squares.keys() == set(walks(rules, length))
    assert len(set(squares.values())) == 1


@pytest.mark.slow
@every_rules
@pytest.mark.parametrize("precision", [1, rejection.PRECISION])
def test_the_real_sampler_is_uniform_with_ends_that_are_not_empty(rules, precision, monkeypatch):
    monkeypatch.setattr(rejection, "PRECISION", precision)
    sampler = RejectionSampler(alphabet_of(rules), 4, 1, seeded())
    assert is_uniform(map(tuple, repeatfunc(sampler.random_walk, 600)), walks(rules, 4))


@pytest.mark.slow
def test_the_same_test_fails_if_every_end_is_kept(monkeypatch):
    monkeypatch.setattr(RejectionSampler, "keeps", lambda self, u: True)
    sampler = RejectionSampler(alphabet_of(Rules(2)), 4, 1, seeded())
    assert not is_uniform(map(tuple, repeatfunc(sampler.random_walk, 600)), walks(Rules(2), 4))


@pytest.mark.slow
@pytest.mark.parametrize("lattice", [COINS, DICE])
def test_a_very_low_precision_makes_the_same_decisions(lattice, monkeypatch):
    def decisions(precision):
        monkeypatch.setattr(rejection, "PRECISION", precision)
        alphabet = alphabet_for(lattice, True)
        return [
            (
                RejectionSampler(alphabet, 40, 0, random.Random(seed).getrandbits).accepts(
                    (9, 2), (4, 1)
                ),
                RejectionSampler(alphabet, 40, 0, random.Random(seed).getrandbits).keeps((5, 2)),
                middle_segment.term_chooser(
                    alphabet, 40, 3, -1, precision, random.Random(seed).getrandbits
                )(),
            )
            for seed in range(100)
        ]

    exact = decisions(160)
    assert decisions(1) == exact
    accepted, kept, _ = zip(*exact)
    assert set(accepted) == set(kept) == {True, False}


def test_ends_are_joined_only_if_their_pair_is_accepted(monkeypatch):
    sampler = RejectionSampler(alphabet_of(Rules(2)), 10, 2, seeded())
    answers = [True, False, False]
    monkeypatch.setattr(sampler, "accepts", lambda u, v: answers.pop())
    assert (len(sampler.random_walk()), answers) == (10, [])


@pytest.mark.slow
def test_both_tosses_have_the_roots_of_the_squared_probabilities():
    sampler, u, v = RejectionSampler(alphabet_of(Rules(2)), 8, 0, seeded()), (3, 1), (6, 2)
    for toss, (squared, _) in [
        (partial(sampler.keeps, u), sampler.keeping_squared(u, 100)),
        (partial(sampler.accepts, u, v), sampler.acceptance_squared(u, v, 100)),
    ]:
        assert 0.01 < squared < 0.8
        assert follows(repeatfunc(toss, 1000), {True: squared**0.5, False: 1 - squared**0.5})


@pytest.mark.slow
def test_the_middle_shape_at_300_has_the_exact_law():
    statistics = (lambda a, b: a // 2), (lambda a, b: b // 2), (lambda a, b: (a - b) // 2)
    check_the_middle_shape(300, "rejection", 250, (56, 30), statistics)


@pytest.mark.parametrize(
    "maker",
    [
        partitions,
        nonnesting_partitions,
        braids,
        lambda n: partitions(n, regular=2),
        lambda n: braids(n, loops=False),
        lambda n: braids(n, isolated=False),
    ],
)
@pytest.mark.parametrize(
    "sizes",
    [range(8), pytest.param([*range(8, 14), 5001], marks=pytest.mark.slow)],
    ids=["small", "large"],
)
def test_every_size_gives_a_member(maker, sizes):
    for n in sizes:
        assert sample(maker(n), rng=n, method="rejection") in maker(n)
