import pytest
from more_itertools import consume, take

from lazyncp import cache_clear, cache_info, partitions, sample, samples, set_memory_budget
from lazyncp.engine.memo import layers, paths
from lazyncp.engine.memo.store import STORE
from tests.plain import peak_of


def stored(kind):
    ((value, size),) = (entry for (each, _), entry in STORE._entries.items() if each == kind)
    return value, size


@pytest.mark.parametrize("regular", [1, 2])
def test_the_first_walk_builds_nothing_and_the_second_builds_layers(regular):
    stream = samples(partitions(60, regular=regular), rng=7)
    next(stream)
    assert cache_info().entries.keys() == {"coefficient"}
    next(stream)
    assert cache_info().entries.keys() == {"coefficient", "layers", "cached path"}


def test_a_stream_builds_nothing_until_a_member_is_drawn():
    for family in [partitions(60), partitions(30, k=4), partitions(30, blocks=9)] * 2:
        samples(family)
    assert cache_info().entries == {}


def test_a_larger_n_extends_the_layers_and_needs_no_further_lazy_walk():
    consume(samples(partitions(60), rng=1), 2)
    shorter, coefficients = stored("layers")[0], cache_info().entries["coefficient"]
    sample(partitions(200), rng=1)
    longer, _ = stored("layers")
    assert (shorter.length, longer.length) == (59, 199)
    assert longer.layers[59] is shorter.layers[59]
    assert cache_info().entries["coefficient"] == coefficients


@pytest.mark.parametrize(
    "options", [{}, {"regular": 2}, {"k": 4}, {"singletons": False}, {"blocks": 8}], ids=str
)
def test_lengths_that_share_a_cache_keep_their_members(options):
    families = [partitions(n, **options) for n in (22, 32, 17, 26, 25)]
    expected = [take(8, samples(family, rng=1, method="path")) for family in families]
    cache_clear()
    assert [take(8, samples(family, rng=1)) for family in families] == expected
    assert cache_info().entries["cached path"] == 1


def test_layers_that_do_not_fit_are_not_built():
    expected = take(20, samples(partitions(60), rng=1))
    cache_clear(), set_memory_budget(100_000)
    assert take(20, samples(partitions(60), rng=1)) == expected
    assert "layers" not in cache_info().entries


def test_layers_that_were_dropped_to_save_memory_change_no_member(monkeypatch):
    expected = take(10, samples(partitions(40), rng=1))
    cache_clear()
    monkeypatch.setattr(layers, "LAYERS_SHARE", 20_000 / 2**30)
    assert take(10, samples(partitions(40), rng=1)) == expected
    assert stored("layers")[0].stride > 1


def test_a_cached_path_keeps_to_its_share_of_the_budget():
    expected = take(200, samples(partitions(60), rng=1))
    cache_clear(), set_memory_budget(1_000_000)
    assert take(200, samples(partitions(60), rng=1)) == expected
    cache, size = stored("cached path")
    assert 100_000 < cache._size <= size < 1_000_000 * paths.CACHED_PATH_SHARE + 1000


@pytest.mark.parametrize("family", [partitions(200), partitions(30, blocks=9)], ids=repr)
@pytest.mark.slow
def test_a_cached_path_knows_the_bytes_that_it_holds(family):
    consume(samples(family, rng=1), 2)
    STORE.take(next(key for key in STORE._entries if key[0] == "cached path"))
    peak = peak_of(lambda: consume(samples(family, rng=1), 100))
    assert 0.7 < stored("cached path")[1] / peak < 1.5
