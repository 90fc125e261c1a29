import pytest

from lazyncp import cache_info, partitions, sample
from lazyncp.engine.samplers import extremes
from tests.uniformity import draws_are_uniform

SETS = [{"minima": [1, 2, 4]}, {"maxima": [3, 6, 7]}, {"minima": [1, 2, 4], "maxima": [5, 6, 7]}]


@pytest.mark.parametrize("sets", SETS, ids=str)
def test_the_sampler_is_uniform_and_the_test_catches_a_bias(sets, monkeypatch):
    assert draws_are_uniform(partitions(7, k=None, **sets))
    assert "full search" not in cache_info().entries
    monkeypatch.setattr(extremes, "below", lambda bound, bits: bits(2) % bound)
    assert not draws_are_uniform(partitions(7, k=None, **sets))


def test_a_large_sample_has_the_given_sets():
    p = sample(partitions(5000, k=None), rng=1)
    q = sample(partitions(5000, k=None, minima=p.minima, maxima=p.maxima), rng=1)
    assert (q.minima, q.maxima) == (p.minima, p.maxima)
    assert q != p
