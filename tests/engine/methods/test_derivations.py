"""Which laws have plans, at sizes that no tally could serve. The sweeps check their values."""

from collections import Counter
from itertools import combinations
from operator import countOf

import pytest

from lazyncp import (
    braids,
    count,
    distribution,
    engine,
    matchings,
    nonnesting_partitions,
    partitions,
)
from lazyncp.engine.methods.derivations import FIELDS

N = 60
ODD, EVEN = range(1, N, 2), range(2, N + 1, 2)


def laws_with_plans(family, fields=FIELDS):
    walks, found = family._model.walks, set()
    if family._model.form.conjugated:
        walks = walks._replace(rules=walks.rules.conjugate)
    for some in (each for size in range(4) for each in combinations(fields, size)):
        try:
            engine.law_request(some).plan_for(walks)
        except engine.NoMethod:
            continue
        found.add(frozenset(some))
    return found


FAMILIES = [
    (partitions, {}),
    (partitions, {"singletons": False}),
    (partitions, {"blocks": 20}),
    (partitions, {"regular": 4}),
    (partitions, {"regular": 30}),
    (partitions, {"max_nesting": 3}),
    (partitions, {"allowed_sizes": {2}}),
    (partitions, {"allowed_sizes": {3}}),
    (partitions, {"allowed_sizes": {1, 2}}),
    (partitions, {"allowed_sizes": {2, 3}}),
    (partitions, {"allowed_sizes": {1, 2, 3}}),
    (partitions, {"allowed_sizes": {1, 2}, "blocks": N - 1}),
    (partitions, {"allowed_sizes": range(1, N)}),
    (partitions, {"block_sizes": [2] * 30}),
    (partitions, {"block_sizes": [4, 2] * 10}),
    (partitions, {"minima": ODD}),
    (partitions, {"minima": ODD, "maxima": EVEN}),
    (matchings, {}),
    (matchings, {"perfect": True}),
    (matchings, {"regular": 4, "arcs": 10}),
    (nonnesting_partitions, {}),
    (nonnesting_partitions, {"blocks": 30, "singletons": False}),
]


def keywords_that_exclude_nothing(maker, options):
    sizes = options.get("allowed_sizes") or options.get("block_sizes") or range(1, N + 1)
    blocks = len(options.get("block_sizes") or options.get("minima") or ())
    blocks = N // min(sizes) if min(sizes) == max(sizes) else blocks
    if maker is partitions:
        yield {"max_nesting": N // 2}
        yield {"allowed_sizes": range(min(sizes), max(sizes) + 1)}
        yield {"allowed_sizes": range(1, 3)} if options.get("regular") == 30 else {}
        yield {"singletons": False} if min(sizes) > 1 else {}
        yield {"blocks": blocks} if blocks else {}
        yield {"block_sizes": [min(sizes)] * blocks} if min(sizes) == max(sizes) else {}
    if maker is matchings:
        yield {"max_nesting": N // 2}
        yield {"arcs": N // 2} if options.get("perfect") else {}


@pytest.mark.parametrize("k", [2, 3, None])
@pytest.mark.parametrize(("maker", "options"), FAMILIES)
@pytest.mark.slow
def test_a_keyword_that_excludes_no_member_takes_no_law_away(maker, options, k):
    before = laws_with_plans(maker(N, k=k, **options))
    for more in filter(None, keywords_that_exclude_nothing(maker, options)):
        assert before <= laws_with_plans(maker(N, k=k, **(more | options))), more
    if k is None:
        assert before <= laws_with_plans(maker(N, k=N // 2 + 1, **options))


@pytest.mark.parametrize(("maker", "options"), FAMILIES)
def test_with_k_2_the_fields_that_are_0_or_1_join_any_law(maker, options):
    is_nonnesting = maker is nonnesting_partitions
    free = {"columns", "nestings"} if is_nonnesting else {"rows", "crossings", "genus"}
    served = laws_with_plans(maker(N, k=2, **options))
    assert {law | {field} for law in served for field in free if len(law) < 3} <= served


@pytest.mark.parametrize(
    ("family", "names"),
    [
        (partitions(30, k=2), ("crossing_number", "block_sizes")),
        (partitions(60, k=2, singletons=False), ("genus", "blocks")),
        (partitions(60, k=2, allowed_sizes={2}, blocks=30), ("crossing_number", "block_sizes")),
        (nonnesting_partitions(30, k=2), ("nesting_number", "block_sizes")),
        (braids(30, k=2), ("crossing_number", "number_of_nestings", "arcs")),
    ],
    ids=str,
)
def test_such_a_joint_law_is_that_of_the_other_statistics(family, names):
    joint, others = distribution(family, names), distribution(family, names[1:])
    assert sum(joint.values()) == count(family)
    for values, members in others.items():
        is_arcless = values[-1] in (0, (1,) * family.n)
        assert joint[int(names[0] != "genus" and not is_arcless), *values] == members


@pytest.mark.parametrize("n", [8, 9])
def test_both_sides_of_the_n_from_which_long_arcs_allow_a_block_of_three(n):
    family = partitions(n, k=None, regular=4)
    expected = Counter(countOf(map(len, p), 1) for p in family)
    assert distribution(family, "singletons") == expected
