"""The family as a value, with the manners of ``range``."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import getitem
from typing import Generic, SupportsIndex, overload

from lazyncp.diagrams.forms import D
from lazyncp.families.enumeration import all_members, members_at
from lazyncp.families.model import Model
from lazyncp.pickles import Reduced, as_call
from lazyncp.support import limits
from lazyncp.support.checks import described, integer
from lazyncp.support.digits import brief
from lazyncp.support.ranges import length_of
from lazyncp.walks.ranking import rank_of, walk_at


@dataclass(frozen=True, repr=False)
class Family(Generic[D]):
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
        return self._ranks is None or rank_of(self._model.counts(limits.PATH), walk) in self._ranks

    @overload
    def __getitem__(self, index: SupportsIndex) -> D: ...
    @overload
    def __getitem__(self, index: slice) -> "Family[D]": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "D | Family[D]":
        if self:
            limits.PATH.check(self.n)
        if isinstance(index, slice):
            bounds = index.start, index.stop, index.step
            index = slice(*(None if b is None else integer(b, "a slice bound") for b in bounds))
            ranks = ranks_of(self)
            return self if ranks[index] == ranks else replace(self, _ranks=ranks[index])
        position, ranks = integer(index, "an index"), ranks_of(self)
        if not -length_of(ranks) <= position < length_of(ranks):
            raise IndexError(
                f"index {brief(position)} is out of range: "
                f"{self!r} has {brief(length_of(ranks))} members"
            )
        return self._model.form.diagram(walk_at(self._model.counts(limits.PATH), ranks[position]))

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
    return range(0 if model.is_empty else model.counts(limits.COUNT).total())


def _as_slice(ranks: range) -> slice:
    if not ranks:
        return slice(0, 0, 1)
    return slice(ranks.start, ranks.stop if ranks.stop >= 0 else None, ranks.step)
