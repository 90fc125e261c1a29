"""Algorithms 1 and 2 of Qin and Reidys, written on ω and σ* as the paper writes them.

The point (i, j) is the shape with the rows i − 1 and j. Each half-step goes to a neighbour with a
probability in proportion to the walks that lead from there back to (1, 0). Reversed, those are
walks from (1, 0), which is what ω and σ* count.
"""

from bisect import bisect
from itertools import accumulate
from random import Random

from lazyncp import Partition, from_tableau, omega, sigma_star, to_partition

Point = tuple[int, int]


def algorithm_1(n: int, rng: Random) -> Partition:
    """A uniform 3-noncrossing partition of [n]. A vertex removes or rests, then adds or rests."""
    i, j = 1, 0
    shapes = [(0, 0)]
    for step in range(1, 2 * n + 1):
        cell = -1 if step % 2 else 1
        points = [(i, j), (i + cell, j), (i, j + cell)]
        i, j = choose({point: omega(*point, 2 * n - step) for point in points}, rng)
        shapes.append((i - 1, j))
    return from_tableau(shapes, braid=False)


def algorithm_2(n: int, rng: Random) -> Partition:
    """A uniform 2-regular one, for n ≥ 1: the partition of a loop-free braid on [n − 1]."""
    i, j = 1, 0
    shapes = [(0, 0)]
    for left in range(2 * n - 3, 0, -2):
        start = i, j
        ways = {point: sigma_star(*point, left) for point in [(i, j), (i + 1, j), (i, j + 1)]}
        ways[i + 1, j] -= sigma_star(i, j, left - 1)  # those that would go on with a loop
        middle = i, j = choose(ways, rng)
        points = [(i, j), (i, j - 1)] + [(i - 1, j)] * (i == start[0])
        end = i, j = choose({point: sigma_star(*point, left - 1) for point in points}, rng)
        # A braid's vertex adds before it removes only if it does both (Lemma 4.1).
        x, y = end if middle == start else start if middle == end else middle
        shapes += [(x - 1, y), (i - 1, j)]
    return to_partition(from_tableau(shapes, braid=True))


def choose(weights: dict[Point, int], rng: Random) -> Point:
    """A point in exact proportion to its weight. ``random.choices`` would round to floats."""
    sums = list(accumulate(weights.values()))
    return list(weights)[bisect(sums, rng.randrange(sums[-1]))]


if __name__ == "__main__":
    print(algorithm_1(20, Random(1)))
    print(algorithm_2(20, Random(1)))
