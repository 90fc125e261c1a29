"""Estimate the chance that a 3-noncrossing partition has no two neighbours in one block.

Those are the 2-regular partitions, so two counts give the exact value to compare with.
"""

from fractions import Fraction
from itertools import islice
from statistics import fmean

from lazyncp import count, partitions, samples


def estimate(n: int, size: int, seed: int) -> tuple[float, float]:
    """The share among so many samples, and its standard error."""
    members = islice(samples(partitions(n), rng=seed), size)
    share = fmean(all(j - i > 1 for i, j in member.arcs) for member in members)
    return share, (share * (1 - share) / size) ** 0.5


def exact(n: int) -> Fraction:
    return Fraction(count(partitions(n, regular=2)), count(partitions(n)))


if __name__ == "__main__":
    share, error = estimate(20, size=20_000, seed=1)
    print(f"estimate {share:.4f} ± {error:.4f}, exact {float(exact(20)):.4f}")
