"""A stream yields the members of the exact path, whatever approximations it uses."""

import random
from bisect import bisect
from itertools import accumulate

import pytest
from more_itertools import consume, take

from lazyncp import braids, cache_info, matchings, partitions, samples, set_memory_budget
from lazyncp.engine.memo import builds
from lazyncp.engine.methods import indexing
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.samplers import cached_path, path


@pytest.fixture
def fallbacks(monkeypatch):
    """The calls that the stream makes to the exact counts."""
    calls = []
    monkeypatch.setattr(
        cached_path, "choose", lambda *args: calls.append(args) or path.choose(*args)
    )
    return calls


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
        partitions(30, singletons=False),
        partitions(30, blocks=9),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_cold_and_warm_streams_equal_the_path(family, fallbacks):
    expected = take(40, samples(family, rng=3, method="path"))
    assert "band" not in cache_info().entries
    assert take(40, samples(family, rng=3)) == expected
    assert cache_info().entries.keys() & {"band", "table"}
    assert take(40, samples(family, rng=3)) == expected
    assert not fallbacks


@pytest.mark.parametrize("precision", [1, 5, 8])
@pytest.mark.parametrize("regular", [1, 2])
def test_a_low_precision_falls_back_and_changes_nothing(regular, precision, fallbacks, monkeypatch):
    monkeypatch.setattr(builds, "BAND_BITS_PER_ROW", precision)
    family = partitions(25, regular=regular)
    assert take(40, samples(family, rng=3)) == take(40, samples(family, rng=3, method="path"))
    assert len(fallbacks) > 20


def estimates_for(rules, length):
    return (builds.band(rules, length) or builds.table(rules, length)).get(length).estimates


def new_cache(rules, length):
    return cached_path.ThresholdCache(
        rules, length, lambda: indexing.plan_for(rules, length).run(), lambda *_: True
    )


def scripted(first_word, further):
    """Bits whose first word is given; then the given words, then random ones."""
    rng, further, calls = random.Random(1), list(further), []

    def bits(width):
        calls.append(width)
        if len(calls) == 1:
            return rng.getrandbits(width) >> 32 << 32 | first_word
        return further.pop(0) if further else rng.getrandbits(width)

    return bits, calls


@pytest.mark.parametrize("rules", [Rules(2), Rules(2, 1), Rules(3)], ids=str)
def test_bits_on_a_threshold_are_decided_by_further_bits(rules):
    branches = list(indexing.plan_for(rules, 30).run().branches(30, rules.start))
    *sums, total = accumulate(number for *_, number in branches)
    cache, band = new_cache(rules, 30), estimates_for(rules, 30)
    for share, running in enumerate(sums):
        word, second = divmod((running << 64) // total, 1 << 32)
        for first, further, expected in [
            (word - 1, [], share),
            (word, [second - 1], share),
            (word, [second + 1], share + 1),
            (word, [second, 0], share),
            (word + 1, [], share + 1),
        ]:
            (bits, calls), (same_bits, same_calls) = (scripted(first, further) for _ in range(2))
            walk = cache.random_walk(band, bits)
            assert walk == path.random_walk(indexing.plan_for(rules, 30).run(), same_bits)
            assert walk[0] == branches[expected][0]
            assert calls == same_calls == [32 * 30] + [32] * len(further)


def test_another_thread_may_fill_a_row_just_after_it_was_searched(monkeypatch):
    band = estimates_for(Rules(2), 8)

    def interrupted(*arguments):
        position = bisect(*arguments)
        with monkeypatch.context() as other_thread:
            other_thread.setattr(cached_path, "bisect", bisect)
            cache.random_walk(band, random.Random(seed).getrandbits)
        return position

    for seed in range(20):
        cache = new_cache(Rules(2), 8)
        for cached in [cache._start, *(target for _, target in cache._list_exits(cache._start))]:
            cache._list_exits(cached)
        monkeypatch.setattr(cached_path, "bisect", interrupted)
        walk = cache.random_walk(band, random.Random(seed).getrandbits)
        assert walk == path.random_walk(
            indexing.plan_for(Rules(2), 8).run(), random.Random(seed).getrandbits
        )


@pytest.mark.slow
def test_a_short_stream_builds_no_band():
    consume(samples(partitions(1000, regular=2), rng=7), 3)
    assert cache_info().entries.keys() == {"coefficient"}


def test_a_band_that_does_not_fit_is_not_built():
    expected = take(20, samples(partitions(60), rng=1))
    set_memory_budget(10_000)
    assert take(20, samples(partitions(60), rng=1)) == expected
    assert "band" not in cache_info().entries


def test_one_band_serves_all_smaller_sizes():
    consume(samples(partitions(80), rng=1), 10)
    before = cache_info().coefficients
    consume(samples(partitions(60), rng=1), 100)
    assert cache_info().coefficients - before <= 7 * 60
