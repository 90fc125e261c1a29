"""A stream yields the members of the exact path, whatever approximations it uses."""

import random
from collections import Counter
from fractions import Fraction
from itertools import accumulate
from math import inf, isnan

import pytest
from more_itertools import take

from lazyncp import braids, cache_info, matchings, partitions, samples
from lazyncp.engine.counts.table import tabulate
from lazyncp.engine.memo import paths
from lazyncp.engine.methods import indexing
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers import cached_path, path
from lazyncp.engine.samplers.cached_path import SURE_BITS, CachedPath, Node, Source
from tests.plain import METER


@pytest.fixture
def doubts(monkeypatch):
    """How many steps the floats have left in doubt, and how many of those the estimates too."""
    found = Counter()

    def choice(*arguments):
        found["floats"] += 1
        return path.choice(*arguments)

    def choose(*arguments):
        found["estimates"] += 1
        return path.choose(*arguments)

    monkeypatch.setattr(cached_path, "choice", choice)
    monkeypatch.setattr(cached_path, "choose", choose)
    return found


@pytest.mark.parametrize(
    "family",
    [
        partitions(50),
        partitions(50, regular=2),
        braids(50, isolated=False),
        partitions(50, k=2),
        matchings(50, k=2, perfect=True),
        matchings(50, k=2, regular=2),
        partitions(20, k=4, regular=3),
        partitions(41, k=4),
        matchings(60, k=4, perfect=True),
        partitions(30, singletons=False),
        partitions(30, blocks=9),
        partitions(20, regular=9),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_cold_and_warm_streams_equal_the_path(family, doubts):
    expected = take(40, samples(family, rng=3, method="path"))
    assert "cached path" not in cache_info().entries
    assert take(40, samples(family, rng=3)) == expected
    assert "cached path" in cache_info().entries
    assert take(40, samples(family, rng=3)) == expected
    assert doubts["floats"] < 20
    assert not doubts["estimates"]


@pytest.mark.slow
def test_counts_beyond_the_range_of_a_float_are_mostly_decided_by_floats(doubts):
    """With one block fewer to come, a count is also smaller by a factor beyond that range."""
    family = partitions(2000, blocks=3)
    assert take(3, samples(family, rng=1)) == take(3, samples(family, rng=1, method="path"))
    assert 0 < doubts["floats"] < 600


@pytest.mark.slow
def test_a_move_with_a_negligible_count_is_still_taken_by_numbers_that_are_small_enough():
    def zeros_at_first():
        """The first number of the first step is tiny, and its second number is one half."""
        rng, draws = random.Random(1), iter([1 << 64 * 1000 - 1, *[0] * 200])
        return lambda width: next(draws, rng.getrandbits(width))

    rules = Rules(2, rests=2)
    cache, source = CachedPath(rules, 1024, 1.585, lambda *_: True), exact_source(rules, 1000)
    quick, exact = both_walks(cache, source, 1000, zeros_at_first)
    assert cache._start.exits[0][1].counts[999] == -inf
    assert (quick, quick[0]) == (exact, (0, 0))


@pytest.mark.parametrize(("bits_per_row", "sure_bits"), [(3, 16), (7, 3), (8, 4), (9, 6)])
@pytest.mark.parametrize("family", [partitions(25), partitions(25, regular=2)], ids=repr)
def test_every_kind_of_doubt_changes_nothing(family, bits_per_row, sure_bits, doubts, monkeypatch):
    monkeypatch.setattr(paths, "PATH_BITS_PER_ROW", bits_per_row)
    monkeypatch.setattr(cached_path, "MARGIN", cached_path.MARGIN * 2 ** (SURE_BITS - sure_bits))
    monkeypatch.setattr(cached_path, "SURE_BITS", sure_bits)
    assert take(60, samples(family, rng=3)) == take(60, samples(family, rng=3, method="path"))
    assert doubts["floats"] > doubts["estimates"] > 0


def exact_source(rules, length, distort=lambda left, count: (count, 0, 0)):
    table = tabulate(rules, length, METER)
    counts = indexing.plan_for(rules, length).run
    return Source(lambda: lambda left, state: distort(left, table.completions(left, state)), counts)


def new_cache(rules, may_grow=True):
    return CachedPath(rules, 32, 3.0, lambda cache, size: may_grow)


def both_walks(cache, source, length, make_bits):
    exact = path.random_walk(source.exact(), make_bits())
    return cache.random_walk(length, source, make_bits()), exact


@pytest.mark.parametrize("may_grow", [True, False])
@pytest.mark.parametrize("rules", [Rules(2), Rules(3, 2), Rules(2, rests=4)], ids=str)
def test_the_margin_covers_the_worst_estimates_that_become_floats(rules, may_grow, monkeypatch):
    """At 5 sure bits, many steps are so close that the errors of the estimates would matter."""
    monkeypatch.setattr(cached_path, "MARGIN", cached_path.MARGIN * 2 ** (SURE_BITS - 5))
    monkeypatch.setattr(cached_path, "SURE_BITS", 5)

    def distort(left, count):
        error = (count << 10) // 34
        return (count << 10) - (error if (left + (count % 5 == 0)) % 2 else 0), error, -10

    cache, source = new_cache(rules, may_grow), exact_source(rules, 14, distort)
    for seed in range(200 if may_grow else 20):
        quick, exact = both_walks(cache, source, 14, lambda s=seed: random.Random(s).getrandbits)
        assert quick == exact


def scripted(length, first, second):
    """Bits that give the first step these two numbers, to 96 bits, and are otherwise seeded."""
    rng, asked = random.Random(1), []
    words = [int(number * 2**width) % 2**32 for width in (32, 64, 96) for number in (first, second)]

    def bits(width):
        asked.append(width)
        if len(asked) > 1:
            return words[len(asked)] if len(asked) < len(words) else rng.getrandbits(width)
        firsts, seconds = (rng.getrandbits(32 * (length - 1)) for _ in range(2))
        return sum(
            (word << 32 * (length - 1) | others) << 32 * length * i
            for i, (word, others) in enumerate([(words[0], firsts), (words[1], seconds)])
        )

    return bits


@pytest.mark.parametrize("rules", [Rules(2), Rules(2, 1), Rules(3), Rules(2, rests=9)], ids=str)
def test_numbers_beside_every_cut_are_decided_as_exact_fractions_decide(rules):
    cache, source = new_cache(rules), exact_source(rules, 30)
    moves, _, counts = zip(*source.exact().branches(30, rules.start))
    m, shares = len(counts), [Fraction(count, sum(counts)) for count in counts]
    sums = list(accumulate(max(m * share - 1, 0) for share in shares))
    cuts = [Fraction(i, m) + offset for i in range(m) for offset in (0, shares[i])]
    nudges = [sign * Fraction(1, 2**power) for power in (12, 20, 31, 40, 70) for sign in (1, -1)]
    unkept = Fraction(min(range(m), key=counts.__getitem__) + 1, m) - Fraction(1, 1000)
    numbers = [(cut + nudge, Fraction(1, 7)) for cut in cuts for nudge in nudges]
    numbers += [(unkept, cut / sums[-1] + nudge) for cut in sums for nudge in nudges]
    for first, second in numbers:
        if 0 <= first < 1 and 0 <= second < 1:
            i, r = divmod(m * first, 1)
            if r >= m * shares[i]:
                i = next(j for j, running in enumerate(sums) if second * sums[-1] < running)
            quick, exact = both_walks(cache, source, 30, lambda: scripted(30, first, second))  # noqa: B023
            assert (quick, quick[0]) == (exact, moves[i])


@pytest.mark.parametrize(
    ("estimate", "expected"),
    [
        ((5, 0, 30), 5.0),
        ((2**3000, 0, -2970), 1.0),
        ((2**17, 1, 30), 2.0**17),
        ((2**16, 1, 30), "rough"),
        ((0, 1, 30), "rough"),
        ((1, 0, 500), "rough"),
        ((1, 0, -390), "rough"),
        ((0, 0, 30), -inf),
        ((3, 3, -500), -inf),
    ],
)
def test_only_an_estimate_that_is_precise_and_in_range_becomes_a_number(estimate, expected):
    source = Source(lambda: lambda left, state: estimate, pytest.fail)
    count = new_cache(Rules(2))._read(Node(Rules(2).start, 32), 10, source)
    assert ("rough" if isnan(count) else count) == expected
