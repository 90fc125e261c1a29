"""Which ranks a slice of a family holds, found without counting the family where that is possible.

A slice keeps its bounds as they were given. Applied to ``range(size)`` they give its ranks. If the
bounds are all near one end of the family or the other, then every large enough size gives the same
members: ``[:10]`` is the first ten, and ``[-10:]`` the last ten. So a short search shows that the
family is large enough, and a huge *nominal* size stands in for the true one. A rank in the upper
half of the nominal size then means the member that is equally far from the end.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from lazyncp.engine import policy
from lazyncp.families.counting import size_of
from lazyncp.families.enumeration import walks_near_end
from lazyncp.families.model import Model

NOMINAL_SIZE = 10**18


class Bounds(NamedTuple):
    """A slice object that can be hashed."""

    start: int | None = None
    stop: int | None = None
    step: int = 1


EVERYTHING = Bounds()


class Selection(NamedTuple):
    """The ranks of a slice, in a family of the true size or of the nominal one."""

    ranks: range
    is_nominal: bool

    @property
    def has_true_length(self) -> bool:
        """Whether the number of ranks is the number of members."""
        return not (self.is_nominal and self.ranks and _spans_the_middle(self.ranks))

    def index_of(self, rank: int) -> int:
        """Return the index in the whole family that a rank means, negative if from the end."""
        return rank - NOMINAL_SIZE if self.is_nominal and _is_upper(rank) else rank

    def bounds(self) -> Bounds:
        """Return bounds that select these ranks from the whole family."""
        if not self.ranks:
            return Bounds(0, 0)
        start, stop = self.ranks.start, self.ranks.stop
        is_open = stop < 0 or (self.is_nominal and stop >= NOMINAL_SIZE)
        return Bounds(
            self.index_of(start), None if is_open else self.index_of(stop), self.ranks.step
        )


def select(model: Model[Any], *slices: Bounds) -> Selection:
    """Return the ranks that the slices select, each from the result of the one before."""
    return _selection(_size_for(model, _least_size(slices)), slices)


def select_by_count(model: Model[Any], *slices: Bounds) -> Selection:
    """Return the true ranks that the slices select. This counts the family."""
    return _selection(size_of(model), slices)


def are_equal(model: Model[Any], one: Bounds, other: Bounds) -> bool:
    """Return whether two slices of a family hold the same ranks."""
    first, second = _least_size([one]), _least_size([other])
    size = _size_for(model, first + second if first and second else None)
    a, b = _selection(size, [one]).ranks, _selection(size, [other]).ranks
    if size is None and a[:2] == b[:2] and (_has_unknown_last(a) or _has_unknown_last(b)):
        return select_by_count(model, one) == select_by_count(model, other)
    return a == b


def _size_for(model: Model[Any], least: int | None) -> int | None:
    """Return the size of the family, or None if the nominal size will do.

    It will if a search finds at least ``least`` members. With no ``least``, the family is counted.
    """
    if least is None:
        return size_of(model)
    found = len(walks_near_end(model, least, backward=False))
    return None if found >= least else found


def _selection(size: int | None, slices: Sequence[Bounds]) -> Selection:
    """Return what the slices select at this size, where None stands for the nominal one."""
    return Selection(_ranges(NOMINAL_SIZE if size is None else size, slices)[-1], size is None)


def _least_size(slices: Sequence[Bounds]) -> int | None:
    """Return a size from which on the slices mean what they do at the nominal size, or None.

    It leaves room for all bounds that count from the start to come before all that count from the
    end. None means that a bound is far from both ends, that a step is long, or that the
    size itself matters.
    """
    near = policy.NEAR_AN_END
    if any(abs(bound or 0) > near for bounds in slices for bound in bounds):
        return None
    ranges = _ranges(NOMINAL_SIZE, slices)
    for outer, inner in pairwise(ranges):
        sides = {_is_upper(outer.start), _is_upper(inner.start), _is_upper(inner.stop)}
        if _has_unknown_last(outer) and len(sides) > 1:
            return None
    ends = [end for ranks in ranges for end in (ranks.start, ranks.stop)]
    from_start = max(end for end in ends if not _is_upper(end))
    from_end = max(NOMINAL_SIZE - end for end in ends if _is_upper(end))
    return from_start + from_end + 1 if max(from_start, from_end) <= near else None


def _ranges(size: int, slices: Sequence[Bounds]) -> list[range]:
    """Return all ranks of a family of this size, and what is left of them after each slice."""
    return list(
        accumulate(slices, lambda ranks, bounds: ranks[slice(*bounds)], initial=range(size))
    )


def _has_unknown_last(ranks: range) -> bool:
    """Return whether the last of these nominal ranks depends on the true size, through the step."""
    return abs(ranks.step) > 1 and bool(ranks) and _spans_the_middle(ranks)


def _spans_the_middle(ranks: range) -> bool:
    return _is_upper(ranks.start) != _is_upper(ranks.stop)


def _is_upper(rank: int) -> bool:
    return rank > NOMINAL_SIZE // 2
