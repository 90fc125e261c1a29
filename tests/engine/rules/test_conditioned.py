"""A condition that the engine has never heard of gets right answers from every verb."""

from collections import Counter
from dataclasses import dataclass

import pytest
from more_itertools import take

from lazyncp import Family, count, crossing_number, distribution, partitions, rank, samples
from lazyncp.diagrams.forms import partition_form
from lazyncp.engine.conditions.sizes import AllowedSizes, GivenSizes
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.engine.rules.conditioned import Condition, Conditioned
from lazyncp.families.model import Model
from tests.uniformity import is_uniform


@dataclass(frozen=True)
class HasCrossing(Condition):
    """Its ``can_finish`` is only a bound, and knows nothing of k."""

    start = False

    def after(self, note, move):
        return note or move[0] > 1

    def can_finish(self, note, left):
        return note or left > 0

    def fault(self, diagram):
        return "no arcs cross"

    def bytes_of(self, note):
        return 0


def family_of(n, rules, *conditions):
    return Family("new", (), Model(n, Conditioned(rules, conditions), partition_form(n)))


@pytest.mark.parametrize(
    ("options", "rules", "others"),
    [
        ({"k": 2}, Rules(1), ()),
        ({"k": 3}, Rules(2), ()),
        ({"k": None}, Rules(NO_BOUND), ()),
        ({"k": None, "regular": 2, "blocks": 3}, Rules(NO_BOUND, 1, rests=2), ()),
        ({"k": None, "allowed_sizes": {1, 2}}, Rules(NO_BOUND), (AllowedSizes(6, (1, 2)),)),
        ({"k": None, "block_sizes": (3, 3)}, Rules(NO_BOUND), (GivenSizes((3, 3)),)),
    ],
    ids=str,
)
def test_no_formula_answers_for_the_family_without_the_condition(options, rules, others):
    plain, family = partitions(6, **options), family_of(6, rules, *others, HasCrossing())
    members = [p for p in plain if crossing_number(p) > 1]
    assert (bool(family), count(family), list(family)) == (members != [], len(members), members)
    assert [p for p in plain if p in family] == members
    assert [rank(family, p) for p in members] == list(range(len(members)))
    assert distribution(family, "blocks") == Counter(map(len, members))
    assert not members or is_uniform(take(15 * len(members), samples(family, rng=1)), members)


def test_the_error_of_rank_comes_from_the_condition():
    with pytest.raises(ValueError, match=r"not a member .*: no arcs cross"):
        rank(family_of(4, Rules(2), HasCrossing()), [[1, 4], [2, 3]])


def test_conditions_share_no_key_with_the_plain_rules_or_with_each_other():
    assert not isinstance(Conditioned(Rules(2), ()), Rules)
    assert len({AllowedSizes(3, (3,)), GivenSizes((3,)), HasCrossing()}) == 3
