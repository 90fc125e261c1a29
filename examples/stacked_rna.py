"""Count and sample RNA structures whose base pairs lie in stacks, exactly and uniformly.

    python examples/stacked_rna.py [BASES]

To use the functions ``count_structures`` and ``structures``, copy this file and import them.

A *stack* is a maximal run of arcs (i, j), (i + 1, j − 1), …. We want the k-noncrossing matchings of
n bases whose stacks have at least σ = ``stack`` arcs, and whose arcs have a length of at least
λ = ``regular``. lazyncp has no such family, and a filter would keep almost nothing. But four steps
lead to these structures from matchings that lazyncp does have:

1. We count the perfect matchings, which have no unpaired bases, by the number of their arcs that
   join neighbours.
2. A *hairpin* is an arc with only unpaired bases below it. We add unpaired bases, so that each
   hairpin has at least λ − 1 of them, and call the result *admissible*.
3. The *core* of a matching keeps one arc of each stack. We count the admissible cores.
4. We give each arc of a core a stack of at least σ arcs.

These steps check the length of the hairpins alone. Often that is enough:

- If λ ≤ σ + 1: a stack that ends in no hairpin encloses at least σ bases of another stack.
- If k = 2: an arc that is no hairpin encloses a whole hairpin.

One more choice is served for every k, because it is the usual one of RNA programs: ``stack=2`` with
``regular=4`` forbids lonely pairs, and hairpins of fewer than three bases. A generating function
counts these structures. To sample them, we drop each result of the four steps that has a short arc.
For k = 3 this filter keeps 48% at 60 bases, 12% at 200 and under 2% at 400, so it serves up to a
few hundred bases.

All other choices raise ``ValueError``. They are ``regular=1``, and for k ≥ 3 or ``k=None`` any
``regular`` above ``stack`` + 1, such as ``stack=1`` with ``regular=4``. For that one, use
``matchings(n, regular=4)``.

Jin and Reidys, and Ma and Reidys, count these *canonical* structures through their cores. Reidys,
Wang and Zhao call those with σ = 2 and λ = 4 *modular diagrams*.
"""

import random
import sys
from bisect import bisect
from collections.abc import Hashable, Iterator, Mapping
from fractions import Fraction
from functools import cache
from itertools import accumulate, islice, pairwise
from math import comb
from numbers import Integral
from typing import Any, TypeVar

from lazyncp import Partition, count, matchings, partitions, sample, to_dot_bracket

T = TypeVar("T")


def count_structures(n: int, *, k: int | None = 3, stack: int = 3, regular: int = 4) -> int:
    """Return the number of k-noncrossing structures of n bases, with stacks and long arcs.

    Each stack has at least ``stack`` arcs, and each arc a length of at least ``regular``.
    ``k=None`` lets any arcs cross. The top of this file says which choices are refused.

    >>> [count_structures(n) for n in range(8, 15)]
    [1, 2, 4, 8, 15, 28, 52]
    >>> [count_structures(n, stack=2) for n in range(6, 13)]
    [1, 2, 4, 9, 20, 46, 101]
    """
    n, k, stack, regular = checked(n, k, stack, regular)
    if not hairpins_suffice(k, stack, regular):
        return without_lonely_pairs(n, k)
    return sum(by_stacks_and_pairs(n, k, stack, regular).values())


def structures(
    n: int,
    *,
    k: int | None = 3,
    stack: int = 3,
    regular: int = 4,
    rng: Any = None,
) -> Iterator[Partition]:
    """Return an endless generator of uniform structures, of those that ``count_structures`` counts.

    ``rng`` may be anything that ``lazyncp.sample`` takes, such as a seed, a ``random.Random`` or a
    NumPy generator. With None, the seed comes from the module ``random``.
    """
    drawn = draw_structures(*checked(n, k, stack, regular), as_random(rng))
    return (each for each in drawn if all(j - i >= regular for i, j in each.arcs))


def as_random(rng: Any) -> random.Random:
    """Return the generator of Python's that makes our choices."""
    if isinstance(rng, random.Random):
        return rng
    if isinstance(rng, int | str | bytes):
        return random.Random(rng)
    # lazyncp knows all other sources of randomness. One of over 2¹⁸⁰ partitions is a good seed.
    return random.Random(str(sample(partitions(100, k=2), rng=rng)))


def checked(n: int, k: int | None, stack: int, regular: int) -> tuple[int, int | None, int, int]:
    """Return the arguments as plain integers, or raise an error if the method cannot serve them."""
    matchings(n, k=k, regular=regular)  # this checks all but ``stack``
    if isinstance(stack, bool) or not isinstance(stack, Integral):
        raise TypeError(f"stack must be an integer, not {stack!r}")
    if stack < 1 or regular < 2:
        raise ValueError(f"the method needs stack >= 1 and regular >= 2, not {stack} and {regular}")
    if not (hairpins_suffice(k, stack, regular) or (stack, regular) == (2, 4)):
        raise ValueError(
            f"with k={k}, the method needs regular <= stack + 1, or stack=2 with regular=4, "
            f"and not regular={regular} with stack={stack}"
        )
    return int(n), k, int(stack), int(regular)


def hairpins_suffice(k: int | None, stack: int, regular: int) -> bool:
    """Return whether all arcs are sure to be long enough if the hairpins are."""
    return k == 2 or regular <= stack + 1


# Counting. Below, a matching has j arcs, h hairpins and d unpaired bases. A structure has s stacks
# and p pairs.


@cache
def perfect(j: int, h: int, k: int | None) -> int:
    """Step 1: return N(j, h), the perfect matchings with j arcs, of which h join neighbours.

    To mark i such arcs, insert them into one of the M(j − i) perfect matchings of j − i arcs. By
    inclusion and exclusion, N(j, h) = Σᵢ (−1)^(i − h) · C(i, h) · C(2j − i, i) · M(j − i).
    """
    return sum(
        (-1) ** (i - h) * comb(i, h) * comb(2 * j - i, i) * all_perfect(j - i, k)
        for i in range(h, j + 1)
    )


@cache
def all_perfect(j: int, k: int | None) -> int:
    """Return M(j), the number of k-noncrossing perfect matchings with j arcs."""
    return count(matchings(2 * j, k=k, perfect=True))


def by_hairpins(j: int, d: int, k: int | None, regular: int) -> dict[int, int]:
    """Step 2: return, for each h, the admissible matchings with j arcs and d unpaired bases.

    Each hairpin takes λ − 1 of the bases, and the others go anywhere into the 2j + 1 spaces. That
    makes N(j, h) · C(d − (λ − 1)h + 2j, 2j).
    """
    return {
        h: perfect(j, h, k) * comb(d - (regular - 1) * h + 2 * j, 2 * j)
        for h in range(min(j, d // (regular - 1)) + 1)
    }


@cache
def admissible(j: int, d: int, k: int | None, regular: int) -> int:
    """Return A(j, d), the number of admissible matchings with j arcs and d unpaired bases."""
    return sum(by_hairpins(j, d, k, regular).values())


def cores(s: int, d: int, k: int | None, regular: int) -> int:
    """Step 3: return K(s, d), the number of admissible cores with s ≥ 1 arcs and d unpaired bases.

    There are C(j − 1, s − 1) ways to share j arcs among s stacks, so that many matchings with j
    arcs have the same core. Hence A(j, d) = Σₛ C(j − 1, s − 1) · K(s, d). By inversion,
    K(s, d) = Σⱼ (−1)^(s − j) · C(s − 1, j − 1) · A(j, d).
    """
    return sum(
        (-1) ** (s - j) * comb(s - 1, j - 1) * admissible(j, d, k, regular) for j in range(1, s + 1)
    )


@cache
def by_stacks_and_pairs(
    n: int, k: int | None, stack: int, regular: int
) -> Mapping[tuple[int, int], int]:
    """Step 4: return, for each s and p, the number of structures with s stacks and p pairs.

    Each stack takes σ pairs, and the other p − σs go to any stacks. That makes
    K(s, n − 2p) · C(p − (σ − 1)s − 1, s − 1). One more structure has no pair at all.
    """
    return {(0, 0): 1} | {
        (s, p): cores(s, n - 2 * p, k, regular) * comb(p - (stack - 1) * s - 1, s - 1)
        for p in range(n // 2 + 1)
        for s in range(1, p // stack + 1)
    }


def without_lonely_pairs(n: int, k: int | None) -> int:
    """Return the number of structures for σ = 2, λ = 4 and any k but 2.

    It is the coefficient of zⁿ in a / q · Σⱼ M(j) · (b / q²)ʲ, for three polynomials a, b and q.
    Horner's rule sums the series. As b is a multiple of z⁴, no j above n / 4 contributes.
    """
    a = {0: 1, 2: -1, 4: 1}  # the coefficient of each power of z
    b = {4: 1, 6: -1, 8: -1, 10: 2, 12: -1}
    q = {0: 1, 1: -1, 2: -1, 3: 1, 4: 2, 6: 1, 8: -1, 10: 1, 12: -1}
    series = [0] * (n + 1)
    for j in reversed(range(n // 4 + 1)):
        series = divided(divided(times(series, b), q), q)
        series[0] += all_perfect(j, k)
    return divided(times(series, a), q)[n]


def times(series: list[int], factor: Mapping[int, int]) -> list[int]:
    """Return the first terms of a power series times a polynomial."""
    return [
        sum(c * series[i - power] for power, c in factor.items() if power <= i)
        for i in range(len(series))
    ]


def divided(series: list[int], divisor: Mapping[int, int]) -> list[int]:
    """Return the first terms of a power series over a polynomial whose constant term is 1."""
    quotient: list[int] = []
    for i, term in enumerate(series):
        known = sum(c * quotient[i - power] for power, c in divisor.items() if 0 < power <= i)
        quotient.append(term - known)
    return quotient


# Sampling goes through the same steps, and makes each choice in proportion to its count.


def draw_structures(
    n: int, k: int | None, stack: int, regular: int, rng: random.Random
) -> Iterator[Partition]:
    """Step 4: yield uniform structures without end. Only their hairpins are sure to be long."""
    weights = by_stacks_and_pairs(n, k, stack, regular)
    while True:
        s, p = choose(weights, rng)
        if p == 0:
            yield Partition.from_arcs(n, [])
        else:
            core = draw_core(s, n - 2 * p, k, regular, rng)
            yield with_stacks(core, [stack + more for more in spread(p - stack * s, s, rng)])


def draw_core(s: int, d: int, k: int | None, regular: int, rng: random.Random) -> Partition:
    """Step 3: return a uniform admissible core with s arcs and d unpaired bases.

    Draw admissible matchings with j arcs until the core of one has s. Each such core comes from
    equally many of them, whatever j is. So j affects only the speed, and we take the one that makes
    success likeliest. For k = 2 the chance can grow with j for ever, so we look only up to 2s.
    """
    j = max(
        range(s, 2 * s + 1),
        key=lambda j: Fraction(comb(j - 1, s - 1), admissible(j, d, k, regular)),
    )
    while True:
        core = core_of(draw_admissible(j, d, k, regular, rng))
        if len(core.arcs) == s:
            return core


def draw_admissible(j: int, d: int, k: int | None, regular: int, rng: random.Random) -> Partition:
    """Step 2: return a uniform admissible matching with j arcs and d unpaired bases."""
    h = choose(by_hairpins(j, d, k, regular), rng)
    ends = draw_perfect(j, h, k, rng)
    spaces = spread(d - (regular - 1) * h, 2 * j + 1, rng)
    labels = unpaired(spaces[0])
    for end, following, space in zip(ends, [*ends[1:], None], spaces[1:]):
        labels += [end, *unpaired(space + (regular - 1 if end == following else 0))]
    return Partition.from_labels(labels)


def draw_perfect(j: int, h: int, k: int | None, rng: random.Random) -> list[int]:
    """Step 1: return a uniform one of the N(j, h) perfect matchings, as the arc of each base.

    Shrink each arc between neighbours to one unpaired base. That maps them one to one onto the
    matchings of 2j − h bases with j − h arcs, none between neighbours, which lazyncp samples.
    """
    shrunk = sample(matchings(2 * j - h, k=k, regular=2, arcs=j - h), rng=rng)
    return [label for label in shrunk.rgs for _ in range(2 if len(shrunk[label]) == 1 else 1)]


def core_of(matching: Partition) -> Partition:
    """Return the matching with only the outermost arc of each stack."""
    arcs = set(matching.arcs)
    inner = {base for i, j in arcs if (i - 1, j + 1) in arcs for base in (i, j)}
    return Partition.from_labels(
        label for base, label in enumerate(matching.rgs, 1) if base not in inner
    )


def with_stacks(core: Partition, heights: list[int]) -> Partition:
    """Return the core with each of its arcs replaced by a stack of the next height."""
    height_of: dict[tuple[int, ...], int] = dict(zip(core.arcs, heights))
    labels: list[Hashable] = []
    for base, label in enumerate(core.rgs, 1):
        block = core[label]
        copies = [(label, copy) for copy in range(height_of.get(block, 1))]
        labels += copies if base == block[0] else reversed(copies)
    return Partition.from_labels(labels)


def unpaired(bases: int) -> list[Hashable]:
    """Return labels for so many unpaired bases. Each equals no other label."""
    return [object() for _ in range(bases)]


def choose(weights: Mapping[T, int], rng: random.Random) -> T:
    """Return a key in exact proportion to its weight. ``random.choices`` would round to floats."""
    sums = list(accumulate(weights.values()))
    return list(weights)[bisect(sums, rng.randrange(sums[-1]))]


def spread(things: int, boxes: int, rng: random.Random) -> list[int]:
    """Return a uniform way to put equal things into boxes, by placing the walls between those."""
    places = things + boxes - 1
    walls = sorted(rng.sample(range(places), boxes - 1))
    return [right - left - 1 for left, right in pairwise([-1, *walls, places])]


if __name__ == "__main__":
    bases = int(sys.argv[1]) if sys.argv[1:] else 76  # as many as a typical transfer RNA has
    print(f"# {count_structures(bases)} structures of {bases} bases")
    for structure in islice(structures(bases, rng=1), 5):
        print(to_dot_bracket(structure))
