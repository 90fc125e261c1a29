import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from more_itertools import interleave, take

from lazyncp import (
    cache_clear,
    cache_info,
    count,
    omega,
    partitions,
    progress,
    samples,
    set_memory_budget,
)
from lazyncp.engine.memo.store import STORE

FAMILIES = [partitions(30), partitions(45), partitions(14, k=4), partitions(18, k=4)]


def work(family):
    by_halves = take(2, samples(family, rng=1, method="halves"))
    return (
        count(family),
        take(6, samples(family, rng=1)),
        by_halves,
        family[1000],
        family[2500],
        omega(4, 1, 21),
    )


def test_the_cache_keeps_to_its_budget_and_drops_the_oldest():
    assert set_memory_budget(5000) == 2**30
    values = [omega(1, 0, s) for s in range(1, 200, 2)]
    assert 0 < cache_info().bytes <= 5000
    computed = cache_info().coefficients
    assert (omega(1, 0, 199), cache_info().coefficients) == (values[-1], computed)
    assert (omega(1, 0, 1), cache_info().coefficients) == (values[0], computed + 1)
    set_memory_budget(0)
    assert cache_info().entries == {}


def test_clearing_resets_all_but_the_budget():
    set_memory_budget(10**8)
    work(partitions(12, k=4))
    cache_clear()
    assert cache_info() == (0, 0, 0, {}, 0, 10**8)


def test_progress_shows_bars_within_its_block_only(capsys, monkeypatch):
    monkeypatch.setattr(sys.modules["lazyncp.support.progress"], "_DELAY", -1)
    with progress():
        inside = count(partitions(30, k=4))
    assert "counting" in capsys.readouterr().err
    cache_clear()
    assert (count(partitions(30, k=4)), capsys.readouterr().err) == (inside, "")


def test_a_bad_budget_changes_nothing():
    with pytest.raises(ValueError, match="at least 0"):
        set_memory_budget(-1)
    assert cache_info().budget == 2**30


def test_interleaved_streams_survive_a_cleared_cache():
    expected = [take(8, samples(family, rng=1, method="path")) for family in FAMILIES]
    drawn = []
    for member in interleave(*(samples(family, rng=1) for family in FAMILIES)):
        drawn.append(member)
        cache_clear()
        if len(drawn) == 32:
            break
    assert drawn == list(interleave(*expected))


def test_threads_agree_with_one_thread():
    expected = list(map(work, FAMILIES))
    cache_clear()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            assert list(pool.map(work, FAMILIES * 4)) == expected * 4
    finally:
        sys.setswitchinterval(interval)


def interrupt_at(call_number, function, *args):
    """Raise KeyboardInterrupt as the given Python call begins. Return whether it came to that."""
    calls = 0

    def trace(frame, event, arg):
        nonlocal calls
        calls += 1
        if calls == call_number:
            raise KeyboardInterrupt

    previous = sys.gettrace()
    with suppress(KeyboardInterrupt):
        sys.settrace(trace)
        function(*args)
    sys.settrace(previous)
    return calls >= call_number


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("family", [partitions(8), partitions(8, k=4)], ids=repr)
@pytest.mark.slow
def test_an_interrupt_anywhere_leaves_the_cache_right(family):
    expected, call_number = work(family), 1
    cache_clear()
    while interrupt_at(call_number, work, family):
        assert work(family) == expected
        assert STORE._begin_change() == cache_info().bytes
        cache_clear()
        call_number += 1 + call_number // 25
    assert call_number > 500
