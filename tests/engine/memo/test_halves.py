import pytest
from more_itertools import take

from lazyncp import cache_clear, cache_info, matchings, partitions, sample, samples
from lazyncp.engine.counts.layers.rounded import build_layers
from lazyncp.engine.memo import halves, layers
from lazyncp.engine.samplers.halves import tuning


def test_a_second_sample_builds_nothing():
    sample(matchings(260, regular=4), rng=1)
    before = cache_info()
    sample(matchings(260, regular=4), rng=2)
    assert cache_info().coefficients == before.coefficients
    assert before.entries == {"layers": 1, "halves": 1}


@pytest.mark.parametrize(
    "family", [matchings(121, regular=3), partitions(60, k=4), partitions(150, blocks=6)], ids=repr
)
@pytest.mark.slow
def test_dropped_and_inherited_layers_change_no_member(family, monkeypatch):
    expected = take(3, samples(family, rng=1, method="halves"))
    length = family._model.length
    whole = halves.walker_for(family._model.walks.rules.fitted(length), length)._built
    monkeypatch.setattr(layers, "LAYERS_SHARE", whole.size / 3 / 2**30)
    for known in 0, 11, length // 2 + 9:
        cache_clear()
        layers.layers_for(whole.rounding, known, "halves")
        assert take(3, samples(family, rng=1, method="halves")) == expected
        assert layers.layers_for(whole.rounding, 0, "halves").stride > 1


def test_rejected_layers_are_freed_before_the_next_are_built(monkeypatch):
    first_rounding, held = tuning.first_rounding, []
    monkeypatch.setattr(
        tuning, "first_rounding", lambda *a: first_rounding(*a)._replace(precision=4)
    )

    def build(*args, **options):
        held.append(cache_info().entries.get("layers", 0))
        return build_layers(*args, **options)

    monkeypatch.setattr(layers, "build_layers", build)
    assert len(sample(partitions(100, blocks=40), rng=1, method="halves")) == 40
    assert held == [0] * len(held) != [0]
