"""Every method of both lists keeps its law, and what it holds beside it, to the budget."""

import pytest

from lazyncp import (
    TooLargeError,
    cache_clear,
    distribution,
    matchings,
    partitions,
    set_memory_budget,
)
from lazyncp.engine.memo import store
from lazyncp.engine.memo.laws import collected
from lazyncp.engine.methods import laws
from lazyncp.engine.methods.conditioned import laws as conditioned_laws
from lazyncp.engine.methods.plan import Plan
from tests.plain import peak_of

SMALL = {1, 2, 3}

LARGE_LAWS = {
    laws.by_derivation: (matchings(500, k=2), ("sizes",)),
    laws.by_dropping_the_middle: (partitions(99, k=2, regular=79), ("arcs", "nestings")),
    laws.by_raising_a_bound: (partitions(11, k=None), ("rows", "columns", "arcs")),
    laws.by_swapping_bounds: (partitions(400, k=None, max_nesting=1), ("arcs",)),
    laws.by_arcs_first: (partitions(90, k=2), ("arcs", "singletons")),
    laws.by_polynomials: (partitions(16, k=None), ("crossings", "nestings")),
    laws.by_block_sizes: (partitions(22, k=2), ("sizes",)),
    laws.by_stirling: (partitions(400, k=None), ("arcs",)),
    laws.by_differences: (partitions(500), ("singletons",)),
    laws.by_a_count_for_each: (partitions(600, k=2), ("arcs",)),
    laws.by_one_pass: (partitions(50), ("arcs",)),
    conditioned_laws.by_derivation: (partitions(100, k=2, allowed_sizes=SMALL), ("rows", "sizes")),
    conditioned_laws.by_matchings: (partitions(500, k=2, allowed_sizes={1, 2}), ("sizes",)),
    conditioned_laws.by_block_sizes: (partitions(100, k=None, allowed_sizes=SMALL), ("sizes",)),
    conditioned_laws.by_inserting_singletons: (
        partitions(250, k=None, allowed_sizes=SMALL),
        ("arcs", "singletons"),
    ),
    conditioned_laws.by_size_table: (partitions(200, k=None, allowed_sizes={2, 3}), ("arcs",)),
    conditioned_laws.by_search: (partitions(30, minima=range(1, 30, 3)), ("columns", "singletons")),
}


def test_each_method_whose_law_can_be_large_has_an_example():
    totals = {laws.by_counting, conditioned_laws.by_counting}
    assert LARGE_LAWS.keys() == {*laws.METHODS, *conditioned_laws.METHODS} - totals


@pytest.mark.parametrize("method", LARGE_LAWS, ids=lambda method: method.__name__)
@pytest.mark.slow
def test_a_method_stops_at_the_budget_even_if_nothing_was_foreseen(method, monkeypatch):
    family, fields = LARGE_LAWS[method]
    walks = family._model.walks
    request = walks[:2] if method in laws.METHODS else [walks]
    plan = method(*request, fields).last_resort
    law_and_build = peak_of(plan.run)
    cache_clear(), set_memory_budget(law_and_build // 6)
    monkeypatch.setattr(store, "LEAST_WORKING_BUDGET", 0)
    monkeypatch.setattr(Plan, "check", lambda self, n=0: None)
    with pytest.raises(TooLargeError, match="outgrew"):
        plan.run()


def test_a_law_and_its_table_are_measured_together(monkeypatch):
    """Each of the two would fit this budget alone."""
    family, names = partitions(250, k=None, allowed_sizes=SMALL), ("blocks", "singletons")
    distribution(family, names)
    sizes = sorted(size for _, size in store.STORE._entries.values())
    cache_clear(), set_memory_budget(sizes[-1] + sizes[-2] // 2)
    monkeypatch.setattr(store, "LEAST_WORKING_BUDGET", 0)
    with pytest.raises(TooLargeError, match=r"the distribution .* outgrew"):
        distribution(family, names)


def test_entries_with_the_same_values_are_added_and_zeros_left_out():
    assert dict(collected([((1,), 2), ((2,), 0), ((1,), 3)])) == {(1,): 5}
