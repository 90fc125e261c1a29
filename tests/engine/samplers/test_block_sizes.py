import pytest

from lazyncp import cache_info, partitions, sample
from lazyncp.engine.samplers import block_sizes
from tests.uniformity import draws_are_uniform


@pytest.mark.parametrize("k", [2, None])
@pytest.mark.parametrize(
    "options",
    [
        {"block_sizes": (3, 2, 1)},
        {"block_sizes": (3, 1, 1, 1)},
        {"allowed_sizes": range(1, 4)},
        {"allowed_sizes": {1, 2, 4}, "blocks": 3},
        {"allowed_sizes": {1, 2, 3, 6}, "singletons": False},
    ],
    ids=str,
)
def test_each_sampler_is_uniform_and_needs_no_search(k, options):
    assert draws_are_uniform(partitions(6, k=k, **options))
    assert "full search" not in cache_info().entries


def test_the_test_catches_a_biased_size_and_a_biased_shuffle(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(block_sizes, "below", lambda bound, bits: bits(bound.bit_length()) % bound)
        assert not draws_are_uniform(partitions(6, k=None, allowed_sizes=range(1, 4)))
    shuffle = block_sizes.shuffle
    monkeypatch.setattr(block_sizes, "shuffle", lambda items, bits: shuffle(items, bits, 2))
    assert not draws_are_uniform(partitions(6, k=None, block_sizes=(3, 2, 1)))
    assert not draws_are_uniform(partitions(6, k=2, block_sizes=(3, 2, 1)))


@pytest.mark.parametrize("k", [2, None])
def test_large_samples_are_members(k):
    for family in (
        partitions(1000, k=k, block_sizes=(1, 2, 3, 4) * 100),
        partitions(900, k=k, allowed_sizes={3}),
        partitions(150, k=k, allowed_sizes=range(2, 151, 2), blocks=20),
    ):
        assert sample(family, rng=1) in family
