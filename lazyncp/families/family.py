"""The class ``Family``: a lazy sequence of diagrams that behaves like a ``range``.

A family holds the name and options of the function that made it, its *model*, which has the rules
of its walks, and the bounds of its slice. It computes nothing until it is asked. Members near
either end are found by a search. Only those far from both ends need the size of the family and the
exact counts of its walks. Below, a *rank* is a place in the whole family, an *index* is the same or
counts from the end if negative, and a *position* is a place in a slice.
"""

import sys
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice, takewhile
from operator import getitem
from typing import Any, SupportsIndex, overload

from lazyncp.diagrams.forms import D
from lazyncp.engine import policy
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.walks.ranking import rank_of
from lazyncp.families.counting import exact_counts, size_of
from lazyncp.families.enumeration import is_near_end, members_from, walk_at_index
from lazyncp.families.feasibility import RANK, Advice, check_rank
from lazyncp.families.model import Model
from lazyncp.families.slices import (
    EVERYTHING,
    Bounds,
    Selection,
    are_equal,
    select,
    select_by_count,
)
from lazyncp.pickles import Reduced, as_call, rebuild
from lazyncp.support.checks import described, integer
from lazyncp.support.digits import brief
from lazyncp.support.ranges import length_of


@dataclass(frozen=True, repr=False, eq=False)
class Family(Sequence[D]):
    """A lazy, immutable sequence of diagrams in rank order. A slice of a family is a family.

    Make one with ``partitions``, ``braids``, ``matchings`` or ``nonnesting_partitions``. Iterating,
    ``reversed``, and indices and slices within 2,000 of either end need no count, so they work at
    almost any size. A deeper index raises ``TooLargeError`` if it needs more than the memory
    budget. An index outside the family raises ``IndexError``. ``len`` raises ``OverflowError``
    above ``sys.maxsize``; ``lazyncp.count`` has no such limit.

    Two families are equal if the same call made them and they hold the same ranks. Comparing or
    hashing slices with a deep bound counts the family.

    >>> from lazyncp import partitions
    >>> family = partitions(4)
    >>> len(family), family[-1], [[1, 3], [2, 4]] in family
    (15, Partition([[1, 2, 3, 4]]), True)
    >>> [len(member) for member in partitions(500, k=4)[:3]]
    [500, 499, 499]
    """

    _name: str
    _options: tuple[tuple[str, int], ...]
    _model: Model[D]
    _bounds: Bounds = EVERYTHING

    @property
    def n(self) -> int:
        """The number of vertices of each member."""
        return self._model.n

    @cached_property
    def _selection(self) -> Selection:
        return select(self._model, self._bounds)

    @cached_property
    def _exact_selection(self) -> Selection:
        """The ranks of a slice, one for each member. This counts the family only if it must."""
        if self._selection.has_true_length:
            return self._selection
        return select_by_count(self._model, self._bounds)

    def __bool__(self) -> bool:
        if self._bounds == EVERYTHING:
            return not self._model.is_empty
        return bool(self._selection.ranks)

    def __len__(self) -> int:
        size = number_of_members(self)
        if size > sys.maxsize:
            raise OverflowError(f"{self!r} has too many members for len(); use count(family)")
        return size

    def __iter__(self) -> Iterator[D]:
        if self._bounds == EVERYTHING:
            return members_from(self._model)
        is_sparse = abs(self._bounds.step) >= policy.LONG_STEP
        return _members(self._model, self._exact_selection if is_sparse else self._selection)

    def __reversed__(self) -> Iterator[D]:
        return iter(self[::-1])

    def __contains__(self, value: object) -> bool:
        try:
            walk = self._model.walk(value)
        except (TypeError, ValueError):
            return False
        if self._bounds == EVERYTHING:
            return True
        rank = _rank_for_slice(self, walk)
        return rank is not None and rank in self._exact_selection.ranks

    def count(self, value: object) -> int:
        """Return how often the value occurs, as for a list: 0 or 1. The size is ``lazyncp.count``.

        >>> from lazyncp import partitions
        >>> partitions(3).count([[1, 3], [2]])
        1
        """
        return int(value in self)

    def index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        """Return the position of a member, as for a list, but with no scan. See also ``rank``.

        Raise ``ValueError`` if the value is no member, or lies outside ``start`` and ``stop``. Like
        ``rank``, this needs exact counts, and raises ``TooLargeError`` if they pass the budget.

        >>> from lazyncp import partitions
        >>> partitions(3).index([[1, 3], [2]])
        2
        """
        try:
            position = position_in(self, value)
        except TypeError as error:
            raise ValueError(f"not a member of {self!r}: {error}") from None
        is_bounded = (start, stop) != (0, None)
        if is_bounded and position not in range(number_of_members(self))[start:stop]:
            raise ValueError(f"its rank {brief(position)} is outside the given bounds")
        return position

    @overload
    def __getitem__(self, index: SupportsIndex) -> D: ...
    @overload
    def __getitem__(self, index: slice) -> "Family[D]": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "D | Family[D]":
        if isinstance(index, slice):
            bounds = _checked_bounds(index)
            if self._bounds != EVERYTHING:
                bounds = select(self._model, self._bounds, bounds).bounds()
            return replace(self, _bounds=bounds)
        position = integer(index, "an index")
        try:
            walk = walk_at_index(self._model, _index_in_whole(self, position))
        except IndexError:
            raise IndexError(
                f"index {brief(position)} is out of range: "
                f"{self!r} has {brief(number_of_members(self))} members"
            ) from None
        return self._model.form.diagram(walk)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return _call(self) == _call(other) and (
            self._bounds == other._bounds or are_equal(self._model, self._bounds, other._bounds)
        )

    def __hash__(self) -> int:
        """Hash the call, and the first rank if that is far from both ends and so needs a count."""
        first = 0
        if not is_near_end(self._bounds.start or 0) and (ranks := self._selection.ranks):
            is_near = is_near_end(ranks[0]) or is_near_end(ranks[0] - size_of(self._model))
            first = 0 if is_near else ranks[0]
        return hash((_call(self), first))

    def __reduce__(self) -> Reduced:
        if self._bounds == EVERYTHING:
            return as_call(self._name, self.n, **dict(self._options))
        return getitem, (replace(self, _bounds=EVERYTHING), slice(*self._bounds))

    def __repr__(self) -> str:
        options = "".join(f", {name}={brief(value)}" for name, value in self._options)
        call = f"{self._name}({brief(self.n)}{options})"
        if self._bounds == EVERYTHING:
            return call
        bounds = self._bounds[: 2 if self._bounds.step == 1 else 3]
        return f"{call}[{':'.join('' if bound is None else brief(bound) for bound in bounds)}]"


def model_of(family: Family[D]) -> Model[D]:
    """Return the model of a family. Raise ``TypeError`` for anything that is no family."""
    if not isinstance(family, Family):
        raise TypeError(f"expected a family, such as partitions(10), not {described(family)}")
    return family._model


def is_slice(family: Family[D]) -> bool:
    """Return whether the family is other than all the members of its call, in their order."""
    return family._bounds != EVERYTHING and not are_equal(family._model, family._bounds, EVERYTHING)


def number_of_members(family: Family[D]) -> int:
    """Return the number of members of a family or of a slice."""
    model = model_of(family)
    if family._bounds == EVERYTHING:
        return size_of(model)
    return length_of(family._exact_selection.ranks)


def position_in(family: Family[D], member: object) -> int:
    """Return the number of members before this one. Raise ``ValueError`` if it is no member."""
    model = model_of(family)
    try:
        walk = model.walk(member)
    except ValueError as error:
        raise type(error)(f"not a member of {family!r}: {error}") from None
    if family._bounds == EVERYTHING:
        return rank_of(exact_counts(model), walk)
    rank, ranks = _rank_for_slice(family, walk), family._exact_selection.ranks
    if rank is None:
        raise ValueError(f"not a member of {family!r}: it lies outside the slice")
    if rank not in ranks:
        index = family._exact_selection.index_of(rank)
        raise ValueError(f"not a member of {family!r}: its rank in the whole is {brief(index)}")
    return ranks.index(rank)


def resized(family: Family[D], n: int) -> Family[D]:
    """Return the whole family with the same options on n vertices."""
    other: Family[D] = rebuild(family._name, (n,), dict(family._options))
    return other


def _call(family: Family[Any]) -> tuple[object, ...]:
    return family._name, family._options, family.n


def _checked_bounds(index: slice) -> Bounds:
    """Return the bounds of a slice object as plain integers, or raise an error about them."""
    given = index.start, index.stop, index.step
    start, stop, step = (None if b is None else integer(b, "a slice bound") for b in given)
    if step == 0:
        raise ValueError("the step of a slice cannot be zero")
    step = step or 1
    return Bounds(None if start == 0 and step > 0 else start, stop, step)


def _index_in_whole(family: Family[Any], position: int) -> int:
    """Return the index in the whole family of the member at a position, or raise ``IndexError``."""
    model = family._model
    if family._bounds == EVERYTHING:
        if is_near_end(position):
            return position
        if family:
            with Advice(model, RANK):  # a refusal comes before the count, which may take long
                check_rank(model)
        return range(size_of(model))[position]
    selection = family._selection if is_near_end(position) else family._exact_selection
    if not selection.has_true_length:
        selection = select(model, family._bounds, Bounds(position, position + 1 or None))
        position = 0
    return selection.index_of(selection.ranks[position])


def _members(model: Model[D], selection: Selection) -> Iterator[D]:
    """Return an iterator over the members with the selected ranks."""
    ranks, stride = selection.ranks, abs(selection.ranks.step)
    if not ranks:
        return iter(())
    walks = (walk_at_index(model, selection.index_of(rank)) for rank in ranks)
    first = next(walks)
    if stride >= policy.LONG_STEP:
        return map(model.form.diagram, chain([first], walks))
    span = (length_of(ranks) - 1) * stride + 1
    members = members_from(model, first, backward=ranks.step < 0, wanted=span)
    if not selection.has_true_length and (stop := selection.bounds().stop) is not None:
        members = takewhile(model.form.diagram(walk_at_index(model, stop)).__ne__, members)
    return islice(members, 0, min(span, sys.maxsize), stride)


def _rank_for_slice(family: Family[Any], walk: list[Move]) -> int | None:
    """Return the rank of a walk in the terms of ``family._exact_selection``.

    For a slice near one end, only the walks from that end to the slice are searched, and None is
    returned for any other.
    """
    model, selection = family._model, family._exact_selection
    if not selection.ranks:
        return None
    low, high = sorted((selection.ranks[0], selection.ranks[-1]))
    if not is_near_end(selection.index_of(high)):
        return rank_of(exact_counts(model), walk)

    def walk_of(rank: int) -> list[Move]:
        return walk_at_index(model, selection.index_of(rank))

    ranks = range(low if selection.index_of(low) < 0 else 0, high + 1)
    found = ranks[bisect_left(ranks, walk, key=walk_of) :]  # walks compare as their ranks do
    return found[0] if found and walk_of(found[0]) == walk else None
