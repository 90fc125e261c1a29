"""A condition that the engine has never heard of gets right answers from every verb."""

from collections import Counter
from dataclasses import dataclass

import pytest
from more_itertools import take

from lazyncp import Family, count, crossing_number, distribution, partitions, rank, samples
from lazyncp.diagrams.forms import partition_form
from lazyncp.engine.conditions.sizes import AllowedSizes, GivenSizes
from lazyncp.engine.rules.automaton import Rules
from lazyncp.engine.rules.conditioned import Condition, Conditioned, with_condition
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


def with_a_crossing(plain):
    rules = with_condition(plain._model.rules, HasCrossing())
    return Family("new", (), Model(plain.n, rules, partition_form(plain.n)))


@pytest.mark.parametrize(
    "options",
    [
        {"k": 2},
        {"k": 3},
        {"k": None},
        {"k": None, "regular": 2, "blocks": 3},
        {"k": None, "singletons": False},
        {"k": None, "allowed_sizes": {1, 2}},
        {"k": None, "allowed_sizes": {1, 3}, "blocks": 2},
        {"k": None, "block_sizes": (3, 3)},
        {"k": None, "minima": (1, 2, 4)},
    ],
    ids=str,
)
def test_no_formula_answers_for_the_family_without_the_condition(options):
    plain = partitions(6, **options)
    family = with_a_crossing(plain)
    members = [p for p in plain if crossing_number(p) > 1]
    assert (bool(family), count(family), list(family)) == (members != [], len(members), members)
    assert [p for p in plain if p in family] == members
    assert [rank(family, p) for p in members] == list(range(len(members)))
    assert distribution(family, "blocks") == Counter(map(len, members))
    assert not members or is_uniform(take(15 * len(members), samples(family, rng=1)), members)


@pytest.mark.parametrize("options", [{}, {"blocks": 3}, {"blocks": 6}, {"singletons": False}])
def test_the_partition_into_singletons_must_meet_the_plain_rules_too(options):
    class NoCrossing(HasCrossing):
        def can_finish(self, note, left):
            return not note

    plain = partitions(6, k=2, **options)
    rules = with_condition(plain._model.rules, NoCrossing())
    family = Family("new", (), Model(6, rules, partition_form(6)))
    assert distribution(family, "crossing_number") == Counter(map(crossing_number, plain))


def test_the_error_of_rank_comes_from_the_condition():
    with pytest.raises(ValueError, match=r"not a member .*: no arcs cross"):
        rank(with_a_crossing(partitions(4)), [[1, 4], [2, 3]])


def test_conditions_share_no_key_with_the_plain_rules_or_with_each_other():
    assert not isinstance(Conditioned(Rules(2), ()), Rules)
    assert len({AllowedSizes(3, (3,)), GivenSizes((3,)), HasCrossing()}) == 3
