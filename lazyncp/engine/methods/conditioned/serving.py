"""Tests by which a formula says what it serves.

Each test compares the rules with those that the formula is about, and does not list what it
refuses. So it also refuses whatever is added later.
"""

from typing import Any, TypeVar

from lazyncp.engine.conditions.extremes import Extremes
from lazyncp.engine.conditions.sizes import AllowedSizes, GivenSizes
from lazyncp.engine.counts.size_table import Weights
from lazyncp.engine.methods.plan import ConditionedWalks, Walks
from lazyncp.engine.rules.automaton import NO_BOUND, Rules
from lazyncp.engine.rules.conditioned import Condition

C = TypeVar("C", bound=Condition[Any])

_UNBOUNDED, _NONCROSSING = Rules(NO_BOUND), Rules(rows=1)


def only(walks: ConditionedWalks, kind: type[C]) -> C | None:
    """Return the family's condition if it has just one, which is of exactly this class."""
    condition, *others = walks.rules.conditions
    return condition if type(condition) is kind and not others else None


def only_sizes(walks: ConditionedWalks) -> AllowedSizes | GivenSizes | None:
    """Return the family's condition if it has just one, which is about the sizes of the blocks."""
    return only(walks, AllowedSizes) or only(walks, GivenSizes)


def has_only_k(rules: Rules) -> bool:
    """Return whether these are the rules of partitions with no restriction but a bound k."""
    return rules == Rules(rules.rows)


def extremes_alone(walks: ConditionedWalks) -> Extremes | None:
    """Return the condition on minima and maxima, if the family has no other restriction."""
    condition = only(walks, Extremes)
    if not condition or _binding(walks, condition.most_open) != _UNBOUNDED:
        return None
    # The singletons are the minima that are maxima too. With both sets given they are fixed
    # already, and ``singletons=False`` adds nothing.
    has_both = condition.minima is not None and condition.maxima is not None
    return condition if condition.singletons or has_both else None


def given_sizes(walks: ConditionedWalks) -> tuple[GivenSizes, bool] | None:
    """Return the sizes and whether k = 2, if they are fixed and nothing else is restricted."""
    condition = only_sizes(walks)
    if isinstance(condition, AllowedSizes):
        condition = condition.as_given_sizes()
    if condition and (rules := _binding(walks, condition.most_open)) in (_UNBOUNDED, _NONCROSSING):
        return condition, rules == _NONCROSSING
    return None


def allowed_sizes(walks: ConditionedWalks) -> tuple[Weights, int | None] | None:
    """Return the smallest table for the allowed sizes, and the number of blocks if that is fixed.

    Return None unless k = 2 or there is no bound, and there is no other restriction.
    """
    condition = only(walks, AllowedSizes)
    if condition and (rules := _binding(walks, condition.most_open)) in (_UNBOUNDED, _NONCROSSING):
        is_noncrossing, blocks = rules == _NONCROSSING, condition.blocks
        by_blocks = is_noncrossing or blocks is not None
        return Weights(condition.sizes, is_noncrossing, by_blocks, blocks), blocks
    return None


def larger_sizes(walks: ConditionedWalks) -> tuple[Weights, int | None, int] | None:
    """Return what ``allowed_sizes`` does, but for the sizes above 1, if 1 is allowed beside them.

    The third item is the most elements that the blocks of those sizes can hold together.
    """
    if not (served := allowed_sizes(walks)):
        return None
    (weights, blocks), n = served, walks.n
    if weights.sizes[0] > 1 or not (larger := weights.sizes[1:]):
        return None
    arcs = n if blocks is None else n - blocks  # at most; a block of s elements has s − 1 of them
    return weights._replace(sizes=larger), blocks, min(arcs + arcs // (larger[0] - 1), n)


def as_matchings(walks: ConditionedWalks) -> Walks | None:
    """Return the matchings that have the same members, if no block may have three elements.

    A matching of n elements is a walk of n steps, and a partition one of n − 1. So the two families
    have their members in different orders, and the gap is one more for the matchings.
    """
    plain, n = walks.rules.plain, walks.n
    condition = only_sizes(walks)
    if not condition or plain != Rules(plain.rows, plain.gap, columns=plain.columns):
        return None
    if max(condition.sizes[0], condition.sizes[-1]) > 2:
        return None
    arcs = None if condition.blocks is None else n - condition.blocks
    if 2 not in condition.sizes:
        arcs = arcs or 0
    rules = plain._replace(gap=plain.gap + 1, idle=1 in condition.sizes, double=False, arcs=arcs)
    return Walks(rules.simplified(n), n, n)


def _binding(walks: ConditionedWalks, most_open: int) -> Rules:
    """Return the plain rules without the bounds that cannot forbid a walk.

    ``most_open`` is the most arcs that the condition lets be open at once.
    """
    plain = walks.rules.plain
    side = min(plain.max_side(walks.length), most_open)
    rows = NO_BOUND if plain.rows >= side else plain.rows
    columns = None if plain.columns is None or plain.columns >= side else plain.columns
    return plain._replace(rows=rows, columns=columns)
