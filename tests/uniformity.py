"""A chi-square test. ``test_sampling`` shows that it catches a biased sampler."""

from collections import Counter
from math import sqrt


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
