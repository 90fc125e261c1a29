from collections import Counter
from fractions import Fraction
from functools import cache, partial
from itertools import product
from math import prod

import pytest
from more_itertools import take

from lazyncp import (
    braids,
    count,
    matchings,
    omega,
    partitions,
    sample_tableaux,
    samples,
    to_tableau,
    transition_probabilities,
)


@pytest.mark.parametrize(
    "family",
    [
        *map(partitions, range(8)),
        partitions(7, regular=2),
        partitions(7, k=4),
        braids(6, loops=False),
        partitions(7, max_nesting=1),
        braids(5),
        braids(5, isolated=False),
        matchings(6),
        matchings(8, k=4, perfect=True),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_every_path_has_probability_one_over_the_count(family):
    @cache
    def law(step, previous, shape):
        return transition_probabilities(family, shape, step, previous=previous)

    for member in family:
        shapes = [None, *to_tableau(member)]
        factors = (law(i, *shapes[i : i + 2])[shapes[i + 2]] for i in range(2 * family.n))
        assert prod(factors) == Fraction(1, count(family))


@pytest.mark.parametrize("step", [30, 31])
def test_algorithm_1_is_the_papers_ratio_of_omegas(step):
    law = transition_probabilities(partitions(50), (5, 2), step)
    assert len(law) == 3
    for (first, second), probability in law.items():
        assert probability == Fraction(omega(first + 1, second, 99 - step), omega(6, 2, 100 - step))


def test_algorithm_2_needs_the_last_move_at_odd_steps():
    family = braids(20, loops=False)
    with pytest.raises(ValueError, match="previous="):
        transition_probabilities(family, (3, 1), 15)
    assert transition_probabilities(family, (3, 1), 15, previous=(2, 1)) == {(3,): 1}


def test_the_stream_of_tableaux_is_that_of_the_samples():
    members = take(4, samples(braids(9), rng=2))
    assert take(4, sample_tableaux(braids(9), rng=2)) == list(map(to_tableau, members))


@pytest.mark.parametrize(
    ("family", "shape", "step", "message"),
    [
        (partitions(9), (4,), 2, "no member"),
        (partitions(9), (1, 1, 1), 8, "no member"),
        (partitions(9), (1,), 0, "no member"),
        (matchings(8, perfect=True), (1,), 4, "no member"),
        (partitions(9), (), 18, "less than 2n"),
        (partitions(9, regular=3), (), 0, "no process on shapes alone"),
    ],
)
def test_errors_name_their_cause(family, shape, step, message):
    with pytest.raises(ValueError, match=message):
        transition_probabilities(family, shape, step)


@pytest.mark.parametrize(
    "family", [partitions(4), braids(3, loops=False), matchings(5, k=None)], ids=repr
)
def test_a_history_has_a_law_only_if_some_member_has_it(family):
    shapes = [(), (1,), (2,), (1, 1), (9, 9)]
    tableaux = list(map(to_tableau, family))
    for step, previous, shape in product(range(2 * family.n), shapes, shapes):
        seen = Counter(t[step + 1] for t in tableaux if (t[step - 1], t[step]) == (previous, shape))
        law = partial(transition_probabilities, family, shape, step, previous=previous)
        if seen:
            assert law() == {to: Fraction(times, seen.total()) for to, times in seen.items()}
        else:
            with pytest.raises(ValueError, match="no member"):
                law()
