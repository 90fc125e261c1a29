import pytest

from lazyncp.engine.methods.indexing import plan_for
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.walks.ranking import rank_of, walk_at
from tests.plain import walks


@pytest.mark.parametrize("rules", [Rules(2), Rules(3, 2), Rules(1, 2), Rules(2, rests=3)], ids=str)
def test_ranks_are_positions_in_the_plain_list(rules):
    for position, walk in enumerate(walks(rules, 6)):
        assert walk_at(plan_for(rules, 6).run(), position) == list(walk)
        assert rank_of(plan_for(rules, 6).run(), walk) == position
