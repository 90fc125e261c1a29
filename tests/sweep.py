"""Test values for every keyword of a family, and checks of every verb against brute force.

A check takes a ``Case`` and a ``random.Random``, from which it draws its indices and statistics.
"""

from collections import Counter
from functools import cache
from inspect import signature
from random import Random

import pytest
from more_itertools import take

from lazyncp import (
    Braid,
    Partition,
    braids,
    count,
    distribution,
    explain,
    matchings,
    nonnesting_partitions,
    partitions,
    rank,
    samples,
    unrank,
)
from lazyncp.engine.rules.automaton import Rules
from lazyncp.families.family import model_of
from tests.definitions import STATISTICS, all_partitions
from tests.uniformity import follows

MAKERS = partitions, matchings, braids, nonnesting_partitions


def keywords_of(maker):
    """The keywords in the signature of a family, apart from k."""
    return [name for name in signature(maker).parameters if name not in ("n", "k")]


@cache
def witnesses(n):
    """Partitions whose minima, maxima and sizes are the test values, so that some pairs agree.

    The first two have as many open arcs as their n and their sizes allow.
    """
    elements, rng = range(n), Random(n)
    labels = [i % max(n // 2, 1) for i in elements], [i % 3 for i in elements], [0] * n
    return [*map(Partition.from_labels, labels), *rng.choices(all_partitions(n), k=2)]


@cache
def values_of(keyword, n):
    """The test values of a keyword. They lie on both sides of where it begins to matter.

    A new keyword fails here until it has some.
    """
    half, some = n // 2, witnesses(n)
    values = {
        "k": [2, 3, max(half, 2), max(half + 1, 2), None],
        "regular": [2, 3, max(half, 1), max(n - 1, 1), n + 1],
        "blocks": [0, 1, 2, 3, half, half + 1, max(n - 1, 0), n],
        "arcs": [0, 1, max(half - 1, 0), half, half + 1, n],
        "max_nesting": [0, 1, 2, max(half - 1, 0), half],
        "singletons": [False],
        "perfect": [True],
        "loops": [False],
        "isolated": [False],
        "minima": [*(p.minima for p in some), tuple(range(2, n + 1))],
        "maxima": [*(p.maxima for p in some), tuple(range(1, n))],
        "block_sizes": [*(p.block_sizes for p in some), (1,) * n],
        "allowed_sizes": [
            *[(1,), (2,), (3,), (1, 2), (1, 3), (2, 3), (1, 2, 3), (1, 2, 4)],
            *[range(1, n - 1), range(1, n), range(2, n + 1), range(2, n + 1, 2)],
        ],
    }
    return list(dict.fromkeys(values[keyword]))


def check_count(case, rng):
    assert (count(case.family), bool(case.family)) == (len(case.members), case.members != [])


def check_listing(case, rng):
    family, members, _ = case
    assert (list(iter(family)), list(reversed(family))) == (members, members[::-1])


def check_membership(case, rng):
    family, members, candidates = case
    for diagram in [*rng.choices(candidates, k=10), *members[:: len(members) // 5 + 1]]:
        assert (diagram in family) == (diagram in members), diagram


def check_ranks(case, rng):
    family, members, _ = case
    size = len(members)
    for i in rng.sample([0, size - 1, rng.randrange(size)], 3) if members else ():
        assert (unrank(family, i), family[~i]) == (members[i], members[~i])
        assert rank(family, members[i]) == rank(family[::-1], members[~i]) == i
    for outside in size, ~size:
        with pytest.raises(IndexError):
            family[outside]


def check_slices(case, rng):
    family, members, _ = case
    size = len(members)
    start, stop = (rng.choice([None, rng.randint(-size - 1, size + 1)]) for _ in range(2))
    cut = slice(start, stop, rng.choice([1, -1]) * rng.choice([1, size // 7 + 2]))
    part, expected = family[cut], members[cut]
    assert (take(12, part), len(part)) == (expected[:12], len(expected)), cut
    if expected:
        assert (part[-1], rank(part, expected[-1])) == (expected[-1], len(expected) - 1), cut


@cache
def value_of(name, member):
    return STATISTICS[name](member)


def check_laws(case, rng):
    """Check the law of each statistic, three joint laws, and one of crossings and nestings."""
    family, members, candidates = case
    names = list(STATISTICS)[: 5 if isinstance(candidates[0], Braid) else None]
    sums = [name for name in names if name in ("arcs", "blocks", "singletons")]
    pairs = ["number_of_crossings", "number_of_nestings", *rng.sample(sums, min(len(sums), 2))]
    for joint in [*zip(names), *(rng.sample(names, size) for size in (2, 2, 3)), pairs]:
        tally = Counter(tuple(value_of(name, member) for name in joint) for member in members)
        assert distribution(family, joint) == tally, joint


def check_explanation(case, rng):
    """A tally of a function of the user's must be said to list exactly the members."""
    text = explain(case.family, hash)
    assert f"works, by a tally of {len(case.members):,} member" in text or (
        "is empty" in text and not case.members
    )


def check_samples(case, rng, method="auto"):
    """The members are pooled by their position. Of so many tests, one may need a second stream."""
    family, members, _ = case
    if not members:
        with pytest.raises(ValueError, match="it is empty"):
            samples(family, method=method)
        return
    pool = {member: 12 * i // len(members) for i, member in enumerate(members)}
    law = {i: size / len(members) for i, size in Counter(pool.values()).items()}

    def is_uniform():
        drawn = take(12 * len(law), samples(family, rng=rng, method=method))
        assert set(drawn) <= pool.keys()
        return len(law) == 1 or follows(map(pool.get, drawn), law)

    assert is_uniform() or is_uniform()


def check_samples_by_path(case, rng):
    check_samples(case, rng, "path")


def check_samples_by_halves(case, rng):
    if isinstance(model_of(case.family).rules, Rules):  # halves serve no condition
        check_samples(case, rng, "halves")


CHECKS = [
    check_count,
    check_listing,
    check_membership,
    check_ranks,
    check_slices,
    check_laws,
    check_explanation,
    check_samples,
    check_samples_by_path,
    check_samples_by_halves,
]


def run(checks, case, rng):
    """Run the checks, and name the family if one of them fails."""
    for check in checks:
        try:
            check(case, rng)
        except BaseException as error:
            error.add_note(f"{check.__name__} failed for {case.family!r}")
            raise
