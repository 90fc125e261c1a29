import random

import pytest
from more_itertools import take

from lazyncp.engine.counts.closed import reflection
from lazyncp.engine.counts.closed.lattices import lattice_for
from lazyncp.engine.memo.coefficients import MEMOS
from lazyncp.engine.rules.automaton import BLANK, Rules
from tests.plain import ALL_RULES, check_along_random_paths, completions, plain_totals

FAST_RULES = [rules for rules in ALL_RULES if lattice_for(rules)]


def branches_of(rules, length):
    lattice = lattice_for(rules)
    return reflection.branches_along_path(rules, length, lattice, MEMOS[lattice].reader())


@pytest.mark.parametrize("rules", FAST_RULES, ids=str)
@pytest.mark.slow
def test_the_completions_along_random_paths_and_the_totals(rules):
    check_along_random_paths(branches_of(rules, 40), rules, 40, paths=6)
    assert take(41, reflection.totals(lattice_for(rules))) == plain_totals(rules, 40)


@pytest.mark.parametrize("rules", [Rules(2), Rules(2, 1), Rules(1, 1)], ids=str)
def test_the_branches_are_right_out_of_order_too(rules):
    branches, rng = branches_of(rules, 30), random.Random(1)
    left, size = 20, 5
    for _ in range(60):
        left, size = max(left + rng.randint(-2, 2), 1), max(size + rng.randint(-2, 2), 1)
        state = (size,), BLANK
        assert sum(number for *_, number in branches(left, state)) == completions(
            rules, left, state
        )
