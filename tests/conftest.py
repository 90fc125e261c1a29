import gc

import pytest
from hypothesis import settings

from lazyncp import cache_clear, set_memory_budget
from lazyncp.engine.memo.store import DEFAULT_BUDGET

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
