"""The family as a value, with the manners of ``range``."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from operator import getitem
from typing import SupportsIndex, overload

from lazyncp.diagrams.forms import D
from lazyncp.families import reach
from lazyncp.families.counting import size_of
from lazyncp.families.enumeration import all_members, members_at
from lazyncp.families.model import Model
from lazyncp.pickles import Reduced, as_call, rebuild
from lazyncp.support import limits
from lazyncp.support.checks import described, integer
from lazyncp.support.digits import brief
from lazyncp.support.ranges import length_of
from lazyncp.walks.ranking import rank_of, walk_at


@dataclass(frozen=True, repr=False)
class Family(Sequence[D]):
    """A lazy, immutable sequence of diagrams in rank order. A slice of a family is a family.

    Make one with ``partitions``, ``braids``, ``matchings`` or ``nonnesting_partitions``.
    """

    _name: str
    _options: tuple[tuple[str, int], ...]
    _model: Model[D]
    _ranks: range | None = None

    @property
    def n(self) -> int:
        """The number of vertices of each member."""
        return self._model.n

    def __bool__(self) -> bool:
        return not self._model.is_empty if self._ranks is None else bool(self._ranks)

    def __len__(self) -> int:
        size = length_of(ranks_of(self))
        if size > sys.maxsize:
            raise OverflowError(f"{self!r} has too many members for len(); use count(family)")
        return size

    def __iter__(self) -> Iterator[D]:
        if self._ranks is None:
            return all_members(self._model)
        return members_at(self._model, self._ranks)

    def __reversed__(self) -> Iterator[D]:
        return iter(self[::-1])

    def __contains__(self, value: object) -> bool:
        try:
            walk = self._model.walk(value)
        except (TypeError, ValueError):
            return False
        return (
            self._ranks is None
            or rank_of(reach.require(reach.ranking, self._model), walk) in self._ranks
        )

    def count(self, value: object) -> int:
        """How often the value occurs, as for a list: 0 or 1. The size is ``count(family)``."""
        return int(value in self)

    def index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        """The position of a member, as for a list, but with no scan. See also ``rank``."""
        try:
            position = position_in(self, value)
        except TypeError as error:
            raise ValueError(f"not a member of {self!r}: {error}") from None
        is_bounded = (start, stop) != (0, None)
        if is_bounded and position not in range(length_of(ranks_of(self)))[start:stop]:
            raise ValueError(f"its rank {brief(position)} is outside the given bounds")
        return position

    @overload
    def __getitem__(self, index: SupportsIndex) -> D: ...
    @overload
    def __getitem__(self, index: slice) -> "Family[D]": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "D | Family[D]":
        if self and self.n > limits.PATH.most:
            reach.require(reach.ranking, self._model)
        if isinstance(index, slice):
            bounds = index.start, index.stop, index.step
            index = slice(*(None if b is None else integer(b, "a slice bound") for b in bounds))
            ranks = ranks_of(self)[index]
            is_whole = ranks == range(size_of(self._model))
            return replace(self, _ranks=None if is_whole else ranks)
        position = integer(index, "an index")
        # A refusal comes before the count, which may take long.
        counts = reach.require(reach.ranking, self._model) if self else None
        ranks = ranks_of(self)
        if counts is None or not -length_of(ranks) <= position < length_of(ranks):
            raise IndexError(
                f"index {brief(position)} is out of range: "
                f"{self!r} has {brief(length_of(ranks))} members"
            )
        return self._model.form.diagram(walk_at(counts, ranks[position]))

    def __reduce__(self) -> Reduced:
        if self._ranks is None:
            return as_call(self._name, self.n, **dict(self._options))
        return getitem, (replace(self, _ranks=None), _as_slice(self._ranks))

    def __repr__(self) -> str:
        options = "".join(f", {name}={brief(value)}" for name, value in self._options)
        call = f"{self._name}({brief(self.n)}{options})"
        if self._ranks is None:
            return call
        part = _as_slice(self._ranks)
        bounds = [part.start, part.stop, part.step][: 2 if part.step == 1 else 3]
        return f"{call}[{':'.join('' if bound is None else brief(bound) for bound in bounds)}]"


def model_of(family: Family[D]) -> Model[D]:
    """The model of a family, which must be one."""
    if not isinstance(family, Family):
        raise TypeError(f"expected a family, such as partitions(10), not {described(family)}")
    return family._model


def is_slice(family: Family[D]) -> bool:
    return family._ranks is not None


def ranks_of(family: Family[D]) -> range:
    """The ranks that a family's members have in the whole from which it was cut."""
    model = model_of(family)
    if family._ranks is not None:
        return family._ranks
    return range(size_of(model))


def position_in(family: Family[D], member: object) -> int:
    """See ``rank``."""
    model = model_of(family)
    if model.n > limits.PATH.most:
        reach.require(reach.ranking, model)
    try:
        walk = model.walk(member)
    except ValueError as error:
        raise type(error)(f"not a member of {family!r}: {error}") from None
    position = rank_of(reach.require(reach.ranking, model), walk)
    if family._ranks is None:
        return position
    if position not in family._ranks:
        raise ValueError(f"not a member of {family!r}: its rank in the whole is {brief(position)}")
    return family._ranks.index(position)


def resized(family: Family[D], n: int) -> Family[D]:
    """The whole family with the same options on n vertices."""
    other: Family[D] = rebuild(family._name, (n,), dict(family._options))
    return other


def _as_slice(ranks: range) -> slice:
    if not ranks:
        return slice(0, 0, 1)
    return slice(ranks.start, ranks.stop if ranks.stop >= 0 else None, ranks.step)
