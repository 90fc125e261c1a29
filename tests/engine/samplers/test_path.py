import pytest
from more_itertools import take

from lazyncp import cache_info, partitions, sample, samples
from lazyncp.engine.samplers import path
from tests.uniformity import is_uniform


def test_the_path_is_uniform():
    assert is_uniform(take(40 * 52, samples(partitions(5), rng=1, method="path")), partitions(5))


def test_the_same_test_fails_on_a_biased_sampler(monkeypatch):
    def biased(branches, word, bits, choose=path.choose):
        (move, target, number), *others = branches
        return choose([(move, target, number * 3 // 2), *others], word, bits)

    monkeypatch.setattr(path, "choose", biased)
    family = partitions(5)
    assert not is_uniform(take(40 * len(family), samples(family, rng=1, method="path")), family)


@pytest.mark.parametrize("regular", [1, 2])
@pytest.mark.slow
def test_one_sample_computes_linearly_many_coefficients_and_no_table(regular):
    sample(partitions(800, regular=regular), rng=1)
    assert cache_info().coefficients <= 7 * 800
    assert cache_info().entries.keys() == {"coefficient"}
