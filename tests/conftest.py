import gc

import pytest
from hypothesis import settings

from lazyncp import cache_clear, set_memory_budget
from lazyncp.engine.memo.store import DEFAULT_BUDGET
from lazyncp.engine.methods import tallies

pytest.register_assert_rewrite("tests.sweep")
gc.set_threshold(100_000)  # brute force keeps many small values, and none of them is garbage
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _cold_cache():
    set_memory_budget(DEFAULT_BUDGET)
    cache_clear()
    yield
    set_memory_budget(DEFAULT_BUDGET)


@pytest.fixture(autouse=True)
def _laws_follow_their_plans(request, monkeypatch):
    """Nearly all families that brute force can check are tiny, and their laws would be tallied."""
    if not request.node.get_closest_marker("tallies"):
        monkeypatch.setattr(tallies, "TINY", 0)
