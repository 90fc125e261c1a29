"""Every way of counting, against the automaton's plain recurrence."""

import random
import tracemalloc
from fractions import Fraction
from itertools import product

import pytest
from plain import completions

from lazyncp.counts import band, counts_for
from lazyncp.counts.closed.lattices import lattice_for
from lazyncp.counts.closed.secondary import Secondary
from lazyncp.counts.tables import sizing
from lazyncp.counts.tables.table import Tabulated, tabulate
from lazyncp.rules.automaton import START, Rules
from lazyncp.support.cache import cache_info

ALL_RULES = [
    Rules(rows, gap, idle, double)
    for rows, gap, idle, double in product([1, 2, 3], range(6), [True, False], [True, False])
    if (gap or double) and (idle or not double or gap < 2)
]
FAST_RULES = [rules for rules in ALL_RULES if lattice_for(rules)]


def check_along_random_paths(counts, paths):
    rng, rules = random.Random(1), counts.rules
    assert list(counts.totals()) == [completions(rules, n) for n in range(counts.length + 1)]
    branches = counts.branches()
    for _ in range(paths if counts.total() else 0):
        state = START
        for left in range(counts.length, 0, -1):
            found = branches(left, state)
            assert found == [
                (m, s, completions(rules, left - 1, s)) for m, s in rules.options(state)
            ]
            state = rng.choice([target for _, target, ways in found if ways])


@pytest.mark.parametrize("rules", ALL_RULES, ids=str)
def test_the_table(rules):
    check_along_random_paths(Tabulated(rules, 12), paths=10)


@pytest.mark.parametrize("rules", FAST_RULES, ids=str)
def test_the_patch(rules):
    check_along_random_paths(counts_for(rules, 40), paths=6)


def test_the_window_for_secondary_structures():
    check_along_random_paths(Secondary(Rules(1, 2), 60), paths=20)


@pytest.mark.parametrize("rules", [Rules(2), Rules(2, 1), Rules(1, 1)], ids=str)
def test_the_patch_answers_out_of_order_too(rules):
    branches = counts_for(rules, 30).branches()
    for left, shape in [(20, (5,)), (19, (9,)), (25, (9,)), (24, (8,)), (1, (7,))]:
        assert sum(ways for *_, ways in branches(left, (shape, ()))) == completions(
            rules, left, (shape, ())
        )


@pytest.mark.parametrize("rules", ALL_RULES, ids=str)
def test_emptiness_is_known_without_counting(rules):
    assert [rules.has_walks(n) for n in range(15)] == [completions(rules, n) > 0 for n in range(15)]


@pytest.mark.parametrize(("rows", "gap"), [(2, 6), (2, 7), (3, 7), (3, 8), (4, 8), (5, 9)])
def test_emptiness_of_perfect_matchings_with_long_arcs(rows, gap):
    rules = Rules(rows, gap, idle=False, double=False)
    totals = list(Tabulated(rules, 20).totals())
    assert [rules.has_walks(n) for n in range(21)] == [total > 0 for total in totals]


def test_a_longer_table_serves_shorter_walks():
    Tabulated(Rules(3), 20).total()
    before = cache_info().coefficients
    assert Tabulated(Rules(3), 14).total() == completions(Rules(3), 14)
    assert cache_info().coefficients == before + 1


@pytest.mark.parametrize(
    ("rules", "length"),
    [(Rules(3), 50), (Rules(6), 30), (Rules(2, 3), 40), (Rules(1, 4, double=False), 300)],
)
def test_the_estimated_size_of_a_table_is_high_but_close(rules, length):
    tracemalloc.start()
    tabulate(rules, length)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak <= sizing.affordable_size(rules, length) <= 4 * peak


@pytest.mark.parametrize("precision", [3, 20, 90, 200])
@pytest.mark.parametrize("rules", FAST_RULES, ids=str)
def test_the_band_brackets_the_exact_counts(rules, precision, monkeypatch):
    monkeypatch.setattr(band, "PRECISION", precision)
    lattice = lattice_for(rules)
    band.layers(lattice, 9)  # so that the longer band grows from a memoized one
    grid = [[1 << precision]]
    for n, layer in enumerate(band.layers(lattice, 24)):
        shift = max(0, max((v for row in grid for v in row), default=0).bit_length() - 64)
        scale = Fraction(2**precision, lattice.degree**n * 2**shift)
        for a, b in product(range(n + 2), range(n + 1 if rules.rows == 2 else 1)):
            shape = tuple(filter(None, (a, b)))
            if a >= b:
                exact = completions(rules, n, (shape, ())) * scale
                assert layer.low(shape) <= exact <= layer.low(shape) + layer.slack
        grid = band._advance(lattice, grid)


@pytest.mark.parametrize("rules", ALL_RULES, ids=str)
def test_the_estimate_is_at_least_that_from_the_states_themselves(rules):
    for length in 0, 1, 5, 12, 19:
        fitted = rules.fitted(length)
        assert sizing._bound(fitted, length) >= 0.9 * sizing._measure(fitted, length)
