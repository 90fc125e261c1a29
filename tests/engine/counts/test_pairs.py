from collections import Counter
from math import comb

import pytest
from hypothesis import assume, given, settings
from more_itertools import consume
from sympy import Poly, bell, catalan, symbols

from lazyncp import (
    Braid,
    TooLargeError,
    cache_clear,
    count,
    distribution,
    matchings,
    nonnesting_partitions,
    number_of_crossings,
    number_of_nestings,
    partitions,
    set_memory_budget,
)
from lazyncp.engine.counts import pairs
from tests.definitions import STATISTICS
from tests.plain import METER, peak_of
from tests.strategies import plain_cases

BOTH = "number_of_crossings", "number_of_nestings"


@given(plain_cases())
@settings(max_examples=80)
@pytest.mark.slow
def test_the_joint_law_of_all_fields_is_that_of_brute_force(case):
    model = case.family._model
    rules = model.rules.conjugate if model.form.conjugated else model.rules
    assume(model.n and case.members)
    names, fields = ["arcs", "singletons", *BOTH], list(pairs.FIELDS)
    if isinstance(case.candidates[0], Braid) or not rules.double:
        del names[1], fields[1]
    tally = Counter(tuple(STATISTICS[name](member) for name in names) for member in case.members)
    assert dict(pairs.law(rules.fitted(model.length), model.length, fields, METER)) == tally


def test_the_formula_of_touchard_and_riordan():
    """(1 − q)ᵃ T(q) = Σⱼ (−1)ʲ (C(2a, a − j) − C(2a, a − j − 1)) q^(j (j + 1) / 2), for a arcs."""
    a, q = 20, symbols("q")
    law = distribution(matchings(2 * a, k=None, perfect=True), "number_of_crossings")
    ballots = [comb(2 * a, a - j) * (2 * j + 1) // (a + j + 1) for j in range(a + 1)]
    right = Poly({(j * (j + 1) // 2,): (-1) ** j * ways for j, ways in enumerate(ballots)}, q)
    assert Poly({(c,): members for c, members in law.items()}, q) * Poly(1 - q) ** a == right


def test_the_joint_law_is_symmetric_for_each_number_of_blocks_as_kasraoui_and_zeng_proved():
    law = distribution(partitions(16, k=None), ("blocks", *BOTH))
    assert law == {(blocks, j, i): members for (blocks, i, j), members in law.items()}
    assert sum(law.values()) == bell(16)


@pytest.mark.slow
def test_laws_under_bounds_at_a_size_that_cannot_be_listed():
    """Three arcs that all cross make three crossings, so k = 3 excludes no member with fewer."""
    bound, free = (distribution(partitions(20, k=k), BOTH[0]) for k in (3, None))
    assert [bound[c] == free[c] for c in range(4)] == [True, True, True, False]
    assert sum(bound.values()) == count(partitions(20))
    family = matchings(22, k=4, max_nesting=2, regular=2)
    joint, by_arcs = distribution(family, ("arcs", *BOTH)), Counter()
    for (arcs, _, _), members in joint.items():
        by_arcs[arcs] += members
    assert by_arcs == distribution(family, "arcs")


@pytest.mark.parametrize(
    "family",
    [partitions(10, k=4, max_nesting=3), nonnesting_partitions(10), matchings(12, k=4, regular=2)],
    ids=repr,
)
@pytest.mark.slow
def test_words_of_three_rows_or_columns_agree_with_a_tally(family):
    tally = Counter((number_of_crossings(p), number_of_nestings(p)) for p in family)
    assert distribution(family, BOTH) == tally


def test_one_row_and_one_column_are_served_with_any_restriction():
    nestings = distribution(partitions(30, k=2), "number_of_nestings")
    assert nestings == distribution(nonnesting_partitions(30, k=2), "number_of_crossings")
    assert sum(nestings.values()) == catalan(30)
    family = partitions(70, k=2, regular=4, blocks=50, max_nesting=4)
    assert sum(distribution(family, (*BOTH, "singletons")).values()) == count(family) > 10**9


@pytest.mark.parametrize(
    "family",
    [partitions(60, k=None, regular=56), matchings(120, k=None, regular=60, perfect=True)],
    ids=repr,
)
def test_a_tiny_family_with_long_arcs_is_served_without_a_budget(family):
    set_memory_budget(0)
    assert distribution(family, BOTH[0]) == Counter(map(STATISTICS[BOTH[0]], family))


@pytest.mark.parametrize(
    ("family", "statistic"),
    [
        (partitions(1000, k=None), BOTH[0]),
        (partitions(200, k=None), BOTH),
        (partitions(80), BOTH[0]),
        (nonnesting_partitions(80), BOTH[0]),
        (matchings(10**5, k=5), BOTH),
        (matchings(3000, k=2), BOTH[1]),
        (partitions(200, k=None, regular=40), BOTH[0]),
    ],
    ids=repr,
)
def test_a_hopeless_law_is_refused_at_once(family, statistic, monkeypatch):
    monkeypatch.delattr(pairs, "law")
    with pytest.raises(
        TooLargeError, match=r"the table of counts .* could take .*samples\(family\)"
    ):
        distribution(family, statistic)


@pytest.mark.parametrize(
    ("family", "fields"),
    [
        (partitions(40, k=None), ["crossings"]),
        (partitions(18, k=None), ["crossings", "nestings"]),
        (partitions(20), ["crossings", "nestings"]),
    ],
)
@pytest.mark.slow
def test_the_memory_is_predicted_and_kept_to(family, fields):
    (rules, length, _), held = family._model.walks, []
    cache_clear()
    meter = METER._replace(make_room=held.append)
    peak = peak_of(lambda: consume(pairs.law(rules, length, fields, meter)))
    assert peak / 2 < max(held) < 3 * peak
    assert peak / 10 < pairs.law_bytes(rules, length, fields) < 2 * peak
    with pytest.raises(TooLargeError, match="outgrew"):
        consume(pairs.law(rules, length, fields, METER._replace(limit=peak // 10)))
