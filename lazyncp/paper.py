"""Qin and Reidys's *Random 3-noncrossing partitions*, as lazy, memoized functions.

This module can be read from top to bottom beside the paper (arXiv:0910.2608). Join the consecutive
elements of each block of a partition by arcs. It is 3-noncrossing if no three arcs cross each
other. Such a partition is a walk on shapes, or Young diagrams, of at most two rows, with two
half-steps for each element (Theorem 2.1). The paper writes the shape with the rows i − 1 and j as
the point (i, j). So every walk starts at (1, 0), the empty shape, and stays in the chamber
i > j ≥ 0. A braid is a set of arcs that may include loops; ``docs/glossary.md`` has pictures.

First come the counts of such walks, and then the two algorithms that sample by them. Each count is
a recurrence with a memo. A value whose neighbours are not known yet comes from a closed form, so
the recursion is never deep. ``lazyncp.kernel`` has the paper's own derivation of the same numbers.

>>> from lazyncp import from_tableau, partitions
>>> from_tableau(algorithm_1(100), braid=False) in partitions(100)
True
"""

from bisect import bisect
from collections.abc import Iterator, Mapping
from itertools import accumulate
from typing import SupportsIndex

from toolz import valmap

from lazyncp.engine.memo.coefficients import OMEGA, SIGMA_STAR, checked
from lazyncp.engine.rules.automaton import Shape
from lazyncp.support import limits
from lazyncp.support.checks import integer
from lazyncp.support.randomness import Bits, Rng, below, bits_from

__all__ = ["algorithm_1", "algorithm_2", "omega", "sigma", "sigma_star"]

Point = tuple[int, int]

_EMPTY: Point = (1, 0)


# The counts. ``memoize`` checks the arguments, answers 0 at a point where no walk can end, and
# keeps each value in a memo that ``lazyncp.sample`` reads and fills too. There is a closed form
# for every second s, and the values between are sums of three.


@OMEGA.memoize
def omega(i: int, j: int, s: int) -> int:
    """Return ω, the number of a partition's walks of s half-steps to (i, j) (Lemma 3.2).

    An odd half-step removes a cell or rests, and an even one adds a cell or rests. An argument that
    is no integer raises ``TypeError``, a negative s ``ValueError``, and a huge s ``TooLargeError``.

    >>> [omega(1, 0, 2 * n) for n in range(8)]  # the 3-noncrossing partitions of n elements
    [1, 1, 2, 5, 15, 52, 202, 859]
    """
    if s == 0:
        return 1  # only (1, 0) gets here
    if s % 2 == 0:
        return omega(i, j, s - 1) + omega(i - 1, j, s - 1) + omega(i, j - 1, s - 1)
    if OMEGA.knows((i, j, s - 1), (i + 1, j, s - 1), (i, j + 1, s - 1)):
        return omega(i, j, s - 1) + omega(i + 1, j, s - 1) + omega(i, j + 1, s - 1)
    return OMEGA.closed_form(i, j, s)


def sigma(i: SupportsIndex, j: SupportsIndex, s: SupportsIndex) -> int:
    """Return σ, the number of a braid's walks of s half-steps to (i, j) (Lemma 4.1).

    An odd half-step adds a cell or rests, and an even one removes a cell or rests:

        σ(i, j, s) = σ(i, j, s − 1) + σ(i − 1, j, s − 1) + σ(i, j − 1, s − 1)    for odd s,
        σ(i, j, s) = σ(i, j, s − 1) + σ(i + 1, j, s − 1) + σ(i, j + 1, s − 1)    for even s.

    That is the recurrence of ω one half-step later, since the first half-step of ω can only rest.
    The errors are those of ``omega``.

    >>> [sigma(1, 0, 2 * n) for n in range(8)]  # the 3-noncrossing braids on n vertices
    [1, 2, 5, 15, 52, 202, 859, 3930]
    """
    i, j, s = checked(i, j, s)
    return omega(i, j, s + 1)


@SIGMA_STAR.memoize
def sigma_star(i: int, j: int, s: int) -> int:
    """Return σ*, the number of the walks of σ that have no loop (Lemma 4.3).

    A loop adds a cell to row 1 and at once removes it again. The errors are those of ``omega``.

    >>> [sigma_star(1, 0, 2 * n) for n in range(8)]  # the braids without loops
    [1, 1, 2, 5, 15, 51, 191, 772]
    """
    if s == 0:
        return 1  # only (1, 0) gets here
    if s % 2:
        return sigma_star(i, j, s - 1) + sigma_star(i - 1, j, s - 1) + sigma_star(i, j - 1, s - 1)
    if SIGMA_STAR.knows((i, j, s - 1), (i + 1, j, s - 1), (i, j + 1, s - 1), (i, j, s - 2)):
        walks = sigma_star(i, j, s - 1) + sigma_star(i + 1, j, s - 1) + sigma_star(i, j + 1, s - 1)
        return walks - sigma_star(i, j, s - 2)  # less those that end with a loop
    return SIGMA_STAR.closed_form(i, j, s)


# The algorithms. Each half-step goes to a neighbour in proportion to the walks that lead from there
# back to the empty shape. Reversed, those are walks from the empty shape, which ω and σ* count.
# Along a whole walk the probabilities cancel to one over the number of all walks.


def algorithm_1(n: SupportsIndex, *, rng: Rng = None) -> Iterator[Shape]:
    """Return a generator of the 2n + 1 shapes of a uniform 3-noncrossing partition (Theorem 3.3).

    The partition of 1..n is ``from_tableau(shapes, braid=False)``. ``rng`` is a seed or a
    generator, as for ``lazyncp.samples``. A bad argument raises ``TypeError`` or ``ValueError`` at
    the call.

    >>> list(algorithm_1(3, rng=1))
    [(), (), (1,), (1,), (1,), (), ()]
    """
    return _partition_walk(_checked_size(n, least=0), bits_from(rng))


def _partition_walk(n: int, bits: Bits) -> Iterator[Shape]:
    """Yield the shapes of Algorithm 1. Each element removes or rests, then adds or rests."""
    i, j = _EMPTY
    yield _shape(i, j)
    for left in reversed(range(2 * n)):
        cell = -1 if left % 2 else +1
        neighbours = (i, j), (i + cell, j), (i, j + cell)
        i, j = _choose({point: omega(*point, left) for point in neighbours}, bits)
        yield _shape(i, j)


def algorithm_2(n: SupportsIndex, *, rng: Rng = None) -> Iterator[Shape]:
    """Return a generator of the 2n − 1 shapes of a uniform braid without loops (Theorem 4.4).

    The braid has n − 1 vertices, and ``to_partition(from_tableau(shapes, braid=True))`` is a
    uniform 3-noncrossing partition of 1..n with no arc between neighbours (Corollary 4.2). So n
    must be at least 1. ``rng`` and the errors are those of ``algorithm_1``.

    >>> list(algorithm_2(3, rng=2))
    [(), (), (1,), (), ()]
    """
    return _braid_walk(_checked_size(n, least=1) - 1, bits_from(rng))


def _braid_walk(vertices: int, bits: Bits) -> Iterator[Shape]:
    """Yield the shapes of Algorithm 2. The paper calls the weights V* and then W*."""
    point = _EMPTY
    yield _shape(*point)
    for left in reversed(range(0, 2 * vertices, 2)):
        moves = {
            middle: {end: sigma_star(*end, left) for end in ends}
            for middle, ends in _elementary_moves(*point).items()
        }
        middle = _choose(valmap(lambda ends: sum(ends.values()), moves), bits)
        yield _shape(*middle)
        point = _choose(moves[middle], bits)
        yield _shape(*point)


def _elementary_moves(i: int, j: int) -> dict[Point, list[Point]]:
    """Return where a braid's vertex can be after one half-step, each with its ends (Section 2).

    Here ∅ rests, and ±□ᵣ adds or removes a cell in row r. The tableau has a lone removal first and
    a lone addition second, where σ* has them in the other order; the ends agree (Lemma 4.1). The
    loop (+□₁, −□₁) is left out. An end outside the chamber gets the weight 0 from σ*.
    """
    return {
        (i, j): [(i, j), (i + 1, j), (i, j + 1)],  # (∅, ∅) and (∅, +□)
        (i - 1, j): [(i - 1, j)],  # (−□₁, ∅)
        (i, j - 1): [(i, j - 1)],  # (−□₂, ∅)
        (i + 1, j): [(i + 1, j - 1)],  # (+□₁, −□₂)
        (i, j + 1): [(i - 1, j + 1), (i, j)] if i > j + 1 else [],  # (+□₂, −□)
    }


def _choose(weights: Mapping[Point, int], bits: Bits) -> Point:
    """Return a point in exact proportion to its weight. This is the paper's ``Random``."""
    sums = list(accumulate(weights.values()))
    return list(weights)[bisect(sums, below(sums[-1], bits))]


def _shape(i: int, j: int) -> Shape:
    """Return the row lengths of the shape at the point (i, j), without rows of length 0."""
    return tuple(row for row in (i - 1, j) if row)


def _checked_size(n: object, least: int) -> int:
    """Return n as a plain integer, or raise an error that names the fault."""
    return limits.COEFFICIENT.check(integer(n, "n", least=least))
