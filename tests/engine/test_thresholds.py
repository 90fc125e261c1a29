"""Small families on the far side of each threshold, against brute force.

A threshold chooses between two ways to an answer, and a family that brute force can list is nearly
always on the same side of it. So these tests move the threshold. The other tests leave it in place.
"""

import sys
from math import inf
from random import Random

import pytest

from lazyncp import braids, cache_clear, matchings, nonnesting_partitions, partitions
from lazyncp.families.family import model_of, with_quick_model
from tests import sweep
from tests.strategies import case

FAMILIES = [
    (partitions, 7, 3, {}),
    (partitions, 6, 3, {"regular": 2}),
    (partitions, 7, 2, {"regular": 3}),
    (partitions, 6, None, {}),
    (partitions, 7, None, {"blocks": 4}),
    (partitions, 7, None, {"regular": 2, "singletons": False}),
    (partitions, 8, 4, {"regular": 3, "blocks": 4}),
    (partitions, 7, None, {"max_nesting": 1}),
    (partitions, 7, None, {"minima": (1, 2, 3)}),
    (partitions, 7, 3, {"maxima": (4, 6, 7)}),
    (partitions, 7, 2, {"allowed_sizes": (1, 3)}),
    (partitions, 7, None, {"block_sizes": (3, 2, 2)}),
    (partitions, 7, 3, {"allowed_sizes": (1, 2)}),
    (partitions, 7, 3, {"allowed_sizes": (2, 3), "regular": 2}),
    (partitions, 7, 2, {"allowed_sizes": (2, 3), "regular": 2}),
    (partitions, 7, 2, {"allowed_sizes": (1, 2), "regular": 3, "blocks": 4}),  # this one is empty,
    (partitions, 7, 2, {"minima": (1, 2, 3), "regular": 3}),  # and so is this
    (matchings, 8, 4, {"perfect": True}),
    (matchings, 9, 2, {"regular": 4}),
    (matchings, 9, 3, {"regular": 3, "arcs": 3}),
    (matchings, 9, 3, {"regular": 5, "arcs": 4, "max_nesting": 1}),
    (braids, 5, 3, {"loops": False}),
    (braids, 5, 3, {"isolated": False, "arcs": 4}),
    (nonnesting_partitions, 7, 3, {"singletons": False}),
]


def check_capped_counts(case, rng):
    """Slices rest on these, but most would still be right if a count passed its cap."""
    size = len(case.members)
    for family in (case.family, with_quick_model(case.family)) if size else ():
        for cap in 1, size - 1, size, size + 1:
            assert model_of(family).capped_size(cap) == min(size, cap)


COUNTS = [sweep.check_count, sweep.check_laws]
INDICES = [sweep.check_ranks, sweep.check_slices]
SAMPLES = [sweep.check_samples]
ALL_SAMPLES = [sweep.check_samples, sweep.check_samples_by_path]

NO_PATH = {"PATH_ON_TABLE_UP_TO": 0, "PATH_ON_FORMULAS_UP_TO": 0}
HALVES = NO_PATH | {"SMALL_TABLE": 0, "LONGEST_STRIDE": 1, "_layers_bytes": lambda *request: 0}
EAGER_SEARCH = {"SHARE": 1000, "ONE_STEP": 0}
HOPELESS = {"FEW_BITS": 1, "is_far_too_large": lambda size: True}

MOVES = [
    ({"DETERMINANT_UP_TO": 0, "STIRLING_UP_TO": 0, "BELL_UP_TO": 0}, COUNTS),
    ({"STIRLING_STEPS_PER_ARC": 0, "BELL_UP_TO": 4, "QUICK_LENGTH": 0}, COUNTS),
    ({"_QUICK_VISITS": 0, "SHORT_SEARCH": 0}, [sweep.check_count, *INDICES]),
    (EAGER_SEARCH, [*COUNTS, *INDICES]),
    ({"TINY": 500_000}, [sweep.check_laws]),
    (EAGER_SEARCH | NO_PATH | {"LEAST_WORKING_BUDGET": 0}, ALL_SAMPLES),
    (EAGER_SEARCH | {"SHORT_SEARCH": 20_000}, [sweep.check_count, *INDICES]),
    ({"SHARE": 0}, INDICES),
    ({"_QUICK_FORMULA": 0}, [sweep.check_explanation]),
    ({"_MANY_WALKS": 0}, [*INDICES, check_capped_counts]),
    ({"has_walks_quickly": lambda walks: None}, [sweep.check_count, sweep.check_listing]),
    (HOPELESS, INDICES),
    (HOPELESS | {"SHORT_SEARCH": 0, "SHARE": 0}, INDICES),
    ({"LONG_STEP": 2, "KEPT_BY_ITERATION": 0}, [sweep.check_slices, sweep.check_listing]),
    ({"LAZY_WALKS": inf, "SHARE": 0}, [sweep.check_ranks, *SAMPLES]),
    ({"LAZY_WALKS": 0, "FORMULA_STEP": 10**9, "SHARE": 0}, [sweep.check_ranks, *ALL_SAMPLES]),
    ({"CACHED_PATH_SHARE": 0, "PATH_BITS_PER_ROW": 2}, SAMPLES),
    ({"OFTEN": 1}, SAMPLES),
    (NO_PATH | {"HALVES_UP_TO": 0}, SAMPLES),
    (NO_PATH | {"HALVES_SETUP_PER_STEP": 0}, SAMPLES),
    (NO_PATH | {"HALVES_SETUP_PER_STEP": 0, "PILOT_MEMBERS": 33}, SAMPLES),
    (HALVES, SAMPLES),
    (HALVES | {"PATIENCE": 1, "PILOT_ROUNDS": 0}, SAMPLES),
    (HALVES | {"LONGEST_GAP_ACROSS_ONE_ROW": 0, "MOST_CACHED": 0}, SAMPLES),
]


def move(monkeypatch, name, value):
    """Set a threshold in the module that defines it, and in each that has imported it."""
    ours = [module for path, module in sys.modules.items() if path.startswith("lazyncp.")]
    owners = [module for module in ours if name in vars(module)]
    assert owners, f"no module has {name}"
    for module in owners:
        monkeypatch.setattr(module, name, value)


@pytest.mark.parametrize(("moved", "checks"), MOVES, ids=[" ".join(moved) for moved, _ in MOVES])
@pytest.mark.slow
def test_the_other_way_gives_the_same_answers(moved, checks, monkeypatch):
    for name, value in moved.items():
        move(monkeypatch, name, value)
    rng = Random(1)
    for maker, n, k, options in FAMILIES:
        cache_clear()
        sweep.run(checks, case(maker, n, k, **options), rng)
