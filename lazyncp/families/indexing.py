"""The walk at an index of a whole family, and the index of a walk.

An index counts from 0 at the first member, or from −1 at the last. One with few digits is found by
a search from its end of the family. A *deep* one needs the size of the family and the exact counts
of its walks. ``lazyncp.engine.policy`` says which is which. The engine works on *walks*, each of
which stands for one member. ``Advice`` adds to a refusal the verbs that may still work.
"""

from itertools import compress
from operator import ne
from typing import Any

from lazyncp.engine import policy
from lazyncp.engine.memo import searches
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.walks.ranking import rank_of, walk_at
from lazyncp.families.counting import capped_size, exact_counts, size_of
from lazyncp.families.feasibility import ITERATE, RANK, Advice, check_iterate, check_rank
from lazyncp.families.model import Model
from lazyncp.support.caches import small_cache


def walk_at_index(model: Model[Any], index: int) -> list[Move]:
    """Return the walk at an index, or raise ``IndexError``."""
    if model.is_empty:
        raise IndexError(index)
    if policy.is_deep(model.simplified, model.length, index.bit_length()):
        with Advice(model, RANK):  # a refusal comes before the count, which may take long
            check_rank(model)
        rank = range(size_of(model))[index]
        return walk_at(exact_counts(model), rank)
    with Advice(model, ITERATE):
        check_iterate(model)
        walk = searches.walk_at(model.simplified, model.length, index)
    if walk is None:
        raise IndexError(index)
    return walk


def index_of_walk(model: Model[Any], walk: list[Move], *, from_end: bool) -> int:
    """Return the index of a member's walk, counted from the first member or from the last.

    The digits of the index are not known yet. They are predicted from how early the walk leaves the
    one at that end of the family.
    """
    outermost, shared = _end_of(model, from_end)
    earlier = shared - _shared_steps(walk, outermost)  # each step earlier adds bits to the index
    if policy.is_deep_walk(model.simplified, model.length, earlier, shared):
        return rank_of(exact_counts(model), walk) - (size_of(model) if from_end else 0)
    with Advice(model, RANK):
        return searches.index_of(model.simplified, model.length, walk, from_end)


@small_cache(16)
def _end_of(model: Model[Any], from_end: bool) -> tuple[list[Move], int]:
    """Return the first walk or the last, and how many steps the next 2,000 or so share with it."""
    few = capped_size(model, 2**policy.FEW_BITS - 1)
    outermost, inner = (walk_at_index(model, ~i if from_end else i) for i in (0, few - 1))
    return outermost, _shared_steps(outermost, inner)


def _shared_steps(one: list[Move], other: list[Move]) -> int:
    """Return the number of steps at the beginning in which two walks of one length agree."""
    return next(compress(range(len(one)), map(ne, one, other)), len(one))
