"""A chi-square test. ``test_sampling`` shows that it catches a biased sampler."""

from collections import Counter
from fractions import Fraction
from math import sqrt

from more_itertools import take

from lazyncp import count, omega, partitions, samples, to_tableau


def follows(draws, law):
    """Whether the draws fit the probabilities, at a level of about 1 in 4,000."""
    seen = Counter(draws)
    if not seen.keys() <= law.keys():
        return False
    cells = [(seen[value], float(p) * seen.total()) for value, p in law.items()]
    rare = [cell for cell in cells if cell[1] < 5]
    cells = [cell for cell in cells if cell[1] >= 5]
    if rare:
        cells.append(tuple(map(sum, zip(*rare))))
    statistic = sum((observed - expected) ** 2 / expected for observed, expected in cells)
    freedom = len(cells) - 1
    variance = 2 / (9 * freedom)  # Wilson and Hilferty: the cube root is nearly normal
    return ((statistic / freedom) ** (1 / 3) - 1 + variance) / sqrt(variance) < 3.5


def is_uniform(draws, members):
    members = list(members)
    return follows(draws, dict.fromkeys(members, 1 / len(members)))


def draws_are_uniform(family):
    """Whether a seeded stream is uniform, judged by 30 draws for each member."""
    members = list(family)
    return is_uniform(take(30 * len(members), samples(family, rng=1)), members)


def check_the_middle_shape(n, method, draws, corner, statistics):
    """Each statistic of the two row lengths must follow its law, from ω up to the corner."""
    family = partitions(n)
    shapes = [to_tableau(p)[n] for p in take(draws, samples(family, rng=1, method=method))]
    exact = {
        (i - 1, j): Fraction(omega(i, j, n) ** 2, count(family))
        for i in range(1, corner[0])
        for j in range(min(i, corner[1]))
    }
    assert sum(exact.values()) > 0.999999
    for statistic in statistics:
        law = Counter()
        for shape, p in exact.items():
            law[statistic(*shape)] += p
        assert follows((statistic(*(*shape, 0, 0)[:2]) for shape in shapes), law)
