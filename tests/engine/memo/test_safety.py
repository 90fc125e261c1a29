"""The rules that keep the store right under threads and interrupts, each without a race.

An interrupt is raised at the one line where it would do harm. A lock is tested by asking another
thread, at the moment that matters, whether it could take the lock.
"""

import os
import random
import weakref
from collections import OrderedDict
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from lazyncp import (
    cache_clear,
    cache_info,
    count,
    distribution,
    matchings,
    partitions,
    sample,
    set_memory_budget,
)
from lazyncp.engine.counts.layers.rounded import Rounding
from lazyncp.engine.memo import builds, searches, totals
from lazyncp.engine.memo.layers import layers_for
from lazyncp.engine.memo.store import STORE, RecentValues, Store
from lazyncp.engine.methods import counting
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.walks.search import Completions
from lazyncp.engine.work import UNLIMITED
from tests.locks import is_held


def interrupt_once(monkeypatch, owner, name, *, at_call):
    """Make one call of a function raise KeyboardInterrupt before it does anything."""
    original, calls = getattr(owner, name), []

    def function(*arguments):
        calls.append(arguments)
        if len(calls) == at_call:
            raise KeyboardInterrupt
        return original(*arguments)

    monkeypatch.setattr(owner, name, function)


# Rule 1: a value that never changes


def test_a_value_that_fails_to_be_computed_is_not_stored_and_one_that_serves_is_not_computed():
    store, key = Store(), ("table", 1)
    with pytest.raises(ZeroDivisionError):
        store.remembered(key, lambda: 1 / 0)
    short = store.remembered(key, lambda: SimpleNamespace(size=1000))
    assert store.remembered(key, pytest.fail) is short
    long = store.remembered(key, lambda: SimpleNamespace(size=5000), lambda old: old.size > 1000)
    assert store.get(key) is long is not short
    assert 5000 < store.info().bytes < 6000


def test_a_table_that_is_too_short_is_freed_before_the_next_is_built(monkeypatch):
    builds.table(Rules(3), 10).get(10)
    held, make_room = [], STORE.make_room
    monkeypatch.setattr(STORE, "make_room", lambda n: held.append(STORE.info()) or make_room(n))
    assert builds.table(Rules(3), 12).get(12).length >= 12
    assert {info.bytes for info in held} == {0}


def test_a_value_that_no_longer_serves_can_be_freed_while_the_next_is_computed():
    class Value:
        size = 0

    def compute():
        store.take(key)
        assert old() is None
        return Value()

    store, key = Store(), ("table", 1)
    old = weakref.ref(store.remembered(key, Value))
    assert store.remembered(key, compute, lambda value: False) is store.get(key)


def test_shorter_layers_leave_the_store_while_they_are_extended(monkeypatch):
    rounding, held = Rounding(Rules(3), 30), []
    layers_for(rounding, 5, "halves")
    monkeypatch.setattr(STORE, "make_room", lambda size: held.append(STORE.info().bytes))
    assert layers_for(rounding, 9, "halves").length == 9
    assert set(held) == {0}


def test_a_stored_law_counts_the_bytes_of_its_long_keys():
    law = distribution(matchings(300, k=2), "block_sizes")
    _, size = STORE._entries[next(key for key in STORE._entries if key[0] == "distribution")]
    assert size > 8 * sum(map(len, law))


# Rule 2: a value that changes


def test_a_borrowed_value_is_out_of_the_store_and_returns_with_its_new_size():
    store, key = Store(), ("search", 1)
    with store.borrowed(key, lambda: SimpleNamespace(size=0)) as first:
        pass
    with store.borrowed(key, pytest.fail) as again:
        assert (again, store.info().entries) == (first, {})
        again.size = 9000
    assert store.info().bytes > 9000
    with pytest.raises(KeyboardInterrupt), store.borrowed(key, pytest.fail):
        raise KeyboardInterrupt
    assert store.info().entries == {}


def test_an_interrupted_recurrence_leaves_later_counts_right(monkeypatch):
    expected = [count(partitions(n)) for n in range(20)]
    cache_clear()
    count(partitions(5))
    interrupt_once(monkeypatch, totals.KNOWN, "add", at_call=3)  # its iterator has moved on
    with pytest.raises(KeyboardInterrupt):
        count(partitions(19))
    assert [count(partitions(n)) for n in range(20)] == expected


def test_an_interrupted_build_leaves_later_totals_right(monkeypatch):
    plan = counting.by_layers(Rules(3), 12)
    expected = list(map(plan.run, range(13)))
    cache_clear()
    plan.run(4)
    interrupt_once(monkeypatch, totals.KNOWN, "add", at_call=3)
    with pytest.raises(KeyboardInterrupt):
        plan.run(11)
    assert list(map(plan.run, range(13))) == expected


def test_a_paused_pass_counts_its_bytes_and_a_finished_one_holds_none():
    plan = counting.by_layers(Rules(3), 60)
    plan.run(4)
    assert cache_info().bytes > plan.bytes
    plan.run(60)
    assert cache_info().bytes < plan.bytes


def test_a_paused_recurrence_counts_the_bytes_of_its_integers():
    count(matchings(100, k=5, perfect=True))
    _, size = STORE._entries["totals", Rules(4, 1, idle=False, double=False)]
    assert size > 50_000


def test_two_threads_never_get_the_same_search():
    def ask(question):
        return searches.ask(Rules(2), 7, False, UNLIMITED, question, None)

    kept = ask(lambda search, _: search)
    with ThreadPoolExecutor(1) as other:
        mine, theirs = ask(lambda search, _: (search, other.submit(ask, lambda s, _: s).result()))
    assert kept is mine is not theirs


def test_an_interrupted_search_leaves_later_indices_right(monkeypatch):
    family = partitions(9, k=4)
    expected = list(family[:400])
    family[5]
    interrupt_once(monkeypatch, Completions, "exits", at_call=5)
    with pytest.raises(KeyboardInterrupt):
        family[399]
    assert "search" not in cache_info().entries
    assert [family[i] for i in range(400)] == expected


def test_a_kept_search_counts_the_bytes_that_it_has_gained():
    family = partitions(300, k=4)
    family[0]
    before = cache_info().bytes
    family[10**20]
    assert cache_info().bytes > before + 100_000


# Rule 3: a cache


def test_recent_values_go_with_their_entry_in_the_store():
    values = RecentValues(("total", "of a test"))
    values.add("key", 5)
    assert values.find("key") == 5
    set_memory_budget(0)
    assert values.find("key") is None


# The locks


@pytest.mark.parametrize(
    "build",
    [
        lambda: builds.table(Rules(3), 12).get(12),
        lambda: count(partitions(12, k=4)),
        lambda: sample(partitions(12, k=4), rng=1, method="halves"),
        lambda: layers_for(Rounding(Rules(3), 30), 9, "halves"),
        lambda: distribution(partitions(9, k=4), "arcs"),
        lambda: distribution(partitions(7, k=None), "number_of_crossings"),
    ],
    ids=["table", "exact layers", "halves", "rounded layers", "one pass", "weighted chain"],
)
def test_no_other_build_can_start_during_a_build(build, monkeypatch):
    held = []
    monkeypatch.setattr(STORE, "make_room", lambda size: held.append(is_held(STORE.building)))
    build()
    assert set(held) == {True}
    assert not is_held(STORE.building)


def test_a_thread_that_waited_for_a_build_uses_it(monkeypatch):
    builder = builds.table(Rules(3), 12)
    built = builder.get(12)
    monkeypatch.setattr(builds.Builder, "stored", lambda self, length: None)  # at its first look
    assert builder.get(12) is built


@pytest.mark.parametrize(
    "use",
    [
        lambda store: store.get(("table", 1)),
        lambda store: store.take(("table", 1)),
        lambda store: store.keep_cache(("table", 2), None, 0),
        lambda store: store.make_room(2**31),
        Store.info,
        Store.clear,
    ],
    ids=["get", "take", "put", "make_room", "info", "clear"],
)
def test_the_entries_are_touched_only_under_the_lock(use):
    class Watched(OrderedDict):
        def __getattribute__(self, name):
            held.append(is_held(store.lock))
            return super().__getattribute__(name)

    store, held = Store(), []
    store._entries = Watched()
    store.keep_cache(("table", 1), None, 0)
    held.clear()
    use(store)
    assert set(held) == {True}


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_child_gets_open_locks():
    with STORE.building, STORE.lock:
        if not (child := os.fork()):
            try:
                os._exit(is_held(STORE.building) or is_held(STORE.lock))
            finally:
                os._exit(2)
    assert os.waitpid(child, 0) == (child, 0)


# The account of the bytes


@pytest.mark.parametrize("change", ["take", "put", "make_room", "clear"])
def test_the_bytes_are_added_up_again_after_an_interrupted_change(change):
    class Interrupted(OrderedDict):
        """Its next removal takes place, and is then interrupted."""

        def pop(self, key, default):
            self.__delitem__(key)

        def __delitem__(self, key):
            store._entries = OrderedDict((k, entry) for k, entry in self.items() if k != key)
            raise KeyboardInterrupt

    store, large = Store(), ("table", "large")
    store.budget = 10_000
    store.keep_cache(large, None, 8000)
    store._entries = Interrupted(store._entries)
    changes = {
        "take": lambda: store.take(large),
        "put": lambda: store.keep_cache(large, None, 1),
        "make_room": lambda: store.make_room(5000),
        "clear": store.clear,
    }
    with pytest.raises(KeyboardInterrupt):
        changes[change]()
    store.keep_cache(("table", "new"), None, 5000)  # this fits only if the 8,000 bytes are free
    assert store.info().entries == {"table": 1}


def test_the_store_drops_what_was_used_least_recently_and_keeps_a_true_account():
    store, sizes, rng = Store(), {}, random.Random(1)  # ``sizes`` is in the order of use
    store.budget = 10_000
    for _ in range(500):
        key, size, action = ("table", rng.randrange(8)), rng.randrange(12_000), rng.randrange(3)
        if action == 0:
            store.take(key), sizes.pop(key, None)
        elif action == 1 and store.get(key):
            sizes[key] = sizes.pop(key)
        elif action == 2:
            store.keep_cache(key, "value", size // 3)
            sizes.pop(key, None)
            sizes[key] = size // 3 + 400
        while sum(sizes.values()) > store.budget:
            del sizes[next(iter(sizes))]
        assert (list(store._entries), store._bytes) == (list(sizes), sum(sizes.values()))
    store.keep_cache(("table", "too large"), "value", 10_000)
    assert list(store._entries) == list(sizes)
