"""The counts and the samplers share one memo."""

import random
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import starmap

import pytest
from more_itertools import consume

from lazyncp import (
    cache_clear,
    cache_info,
    omega,
    partitions,
    sample,
    set_memory_budget,
    sigma,
    sigma_star,
    to_braid,
    to_tableau,
)
from lazyncp.engine.counts.closed.lattices import Plane
from lazyncp.engine.memo.coefficients import OMEGA, Memo
from lazyncp.engine.memo.store import STORE
from tests.plain import half_step_layer, loop_free_layer


def point(shape):
    first, second = (*shape, 0, 0)[:2]
    return first + 1, second


def test_omega_knows_the_path_of_a_sample_and_so_does_the_same_seed():
    member = sample(partitions(200), rng=1)
    computed = cache_info().coefficients
    assert all(omega(*point(shape), 400 - s) for s, shape in enumerate(to_tableau(member)))
    assert sample(partitions(200), rng=1, method="path") == member
    assert cache_info().coefficients == computed


def test_sigma_star_knows_the_path_of_a_regular_sample():
    shapes = to_tableau(to_braid(sample(partitions(200, regular=2), rng=1)))
    computed = cache_info().coefficients
    assert all(sigma_star(*point(shapes[s]), 398 - s) for s in range(0, 399, 2))
    assert cache_info().coefficients == computed


def test_a_sample_reads_what_omega_computed():
    consume(omega(i, j, s) for s in range(61) for i in range(20) for j in range(i))
    computed = cache_info().coefficients
    sample(partitions(30), rng=1, method="path")
    assert cache_info().coefficients == computed


def test_a_neighbour_in_any_direction_needs_no_long_sum(monkeypatch):
    nearby = [(31, 9, 601), (31, 9, 604), (30, 10, 606), (29, 10, 606), (29, 8, 599), (30, 9, 597)]
    expected = [(cache_clear(), omega(*arguments))[1] for arguments in nearby]
    cache_clear()
    omega(30, 9, 601)
    omega(300, 9, 2001)  # another caller in between
    monkeypatch.setattr(Plane, "free", None)
    assert [omega(*arguments) for arguments in nearby] == expected


def test_a_long_path_is_not_kept_whole(monkeypatch):
    monkeypatch.setattr(OMEGA._values, "allowance", 50_000)
    sample(partitions(300), rng=1)
    assert cache_info().entries["coefficient"] < cache_info().coefficients / 8


@pytest.fixture
def closed_forms(monkeypatch):
    """The calls of the closed form."""
    calls, original = [], Memo.closed_form
    monkeypatch.setattr(Memo, "closed_form", lambda *args: calls.append(args) or original(*args))
    return calls


def dense(most):
    halves = range(most // 2 + 2)
    return [(i, j, s) for s in range(most + 1) for i in halves for j in range(i) if i + j in halves]


@pytest.mark.parametrize("function", [omega, sigma, sigma_star])
def test_a_dense_table_comes_from_the_recurrence(function, closed_forms):
    assert sum(starmap(function, dense(30))) > 0
    assert len(closed_forms) <= 2


@pytest.mark.parametrize(
    ("function", "layer"),
    [(omega, partial(half_step_layer, add_first=False)), (sigma_star, loop_free_layer)],
)
@pytest.mark.slow
def test_with_s_innermost_the_values_are_the_same(function, layer):
    points = sorted(dense(40))
    assert [function(i, j, s) for i, j, s in points] == [layer(s)[i, j] for i, j, s in points]


@pytest.mark.parametrize("budget", [0, 3000, 30_000])
def test_the_counts_are_right_within_any_budget(budget):
    set_memory_budget(budget)
    for i, j, s in dense(16) + sorted(dense(16)):
        assert omega(i, j, s) == half_step_layer(s, add_first=False)[i, j]
        assert cache_info().bytes <= budget


@pytest.mark.slow
def test_threads_share_the_memo():
    points = dense(24)
    orders = [points, sorted(points), points[::-1], random.Random(1).sample(points, len(points))]
    set_memory_budget(40_000)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda order: {p: sigma_star(*p) for p in order}, orders))
    assert found == [{(i, j, s): loop_free_layer(s)[i, j] for i, j, s in points}] * 4


def test_a_read_of_omega_keeps_it_in_the_store():
    set_memory_budget(20_000)
    value, older = omega(9, 3, 201), ("table", "older")
    STORE.keep_cache(older, "stored later, but not used since", 9000)
    assert omega(9, 3, 201) == value
    STORE.make_room(10_000)
    assert cache_info().entries == {"coefficient": 1}


def test_a_value_that_is_read_again_and_again_outlives_the_others(closed_forms, monkeypatch):
    monkeypatch.setattr(OMEGA._values, "allowance", 30_000)
    for s in range(1, 600, 2):
        omega(1, 0, s), omega(9, 3, 1001)
    assert cache_info().entries["coefficient"] < 150
    assert [call[1:] for call in closed_forms].count((9, 3, 1001)) == 1
