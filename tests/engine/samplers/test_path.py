from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from more_itertools import take

from lazyncp import cache_info, partitions, sample, samples
from lazyncp.engine.samplers import path
from tests.uniformity import is_uniform


def cells(number):
    """Cut [0, 1) into equal cells. Yield the first and the last 40 leading bits inside each."""
    return (((i << 40) // number + 1, ((i + 1) << 40) // number - 1) for i in range(number))


@pytest.mark.parametrize("moves", [1, 2, 3, 4])
def test_all_the_draws_of_a_step_give_each_move_exactly_its_share(moves):
    """Every cut of the rule lies between two of the cells, so a cell stands for all its draws."""
    for counts in filter(any, product([0, 1, 2, 5][: 7 - moves], repeat=moves)):
        total, law = sum(counts), Counter()
        seconds = list(cells(sum(max(moves * count - total, 0) for count in counts) or 1))
        for ends in product(cells(moves * total), seconds):
            (position,) = {path.choice(counts, 0, *numbers, 40) for numbers in zip(*ends)}
            law[position] += Fraction(1, moves * total * len(seconds))
        assert law == Counter(dict(enumerate(Fraction(count, total) for count in counts)))


@given(st.lists(st.tuples(st.integers(0, 60), st.integers(0, 1)), min_size=1, max_size=4))
@settings(max_examples=40)
def test_what_estimates_decide_from_few_bits_the_exact_counts_decide_alike(pairs):
    lows, losses = zip(*pairs, (9, 0))
    counts = [low + loss for low, loss in zip(lows, losses)]
    for first, second in product(range(64), range(0, 64, 3)):
        if (position := path.choice(lows, sum(losses), first, second, 6)) is not None:
            assert path.choice(counts, 0, first, second, 6) == position
            for more in 0, 255:
                assert path.choice(counts, 0, first << 8 | more, second << 8 | more, 14) == position


def test_the_path_is_uniform():
    assert is_uniform(take(40 * 52, samples(partitions(5), rng=1, method="path")), partitions(5))


def test_the_same_test_fails_on_a_biased_sampler(monkeypatch):
    def biased(counts, *numbers, choose=path.choose):
        return choose([counts[0] * 3 // 2, *counts[1:]], *numbers)

    monkeypatch.setattr(path, "choose", biased)
    family = partitions(5)
    assert not is_uniform(take(40 * len(family), samples(family, rng=1, method="path")), family)


@pytest.mark.parametrize("regular", [1, 2])
@pytest.mark.slow
def test_one_sample_computes_linearly_many_coefficients_and_no_table(regular):
    sample(partitions(800, regular=regular), rng=1)
    assert cache_info().coefficients <= 7 * 800
    assert cache_info().entries.keys() == {"coefficient"}
