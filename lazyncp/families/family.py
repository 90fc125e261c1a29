"""The class ``Family``: a lazy sequence of diagrams that behaves like a ``range``.

A family holds the name and options of the function that made it, its *model*, which has the rules
of its walks, and the bounds of its slice. It computes nothing until it is asked. The model goes
between the members of a whole family and their indices, and ``slices`` says which of them a slice
holds.
"""

import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from operator import getitem
from typing import Any, SupportsIndex, overload

from lazyncp.diagrams.base import REPR_LIMIT
from lazyncp.diagrams.forms import D
from lazyncp.families import slices
from lazyncp.families.model import Model, QuickModel
from lazyncp.families.slices import EVERYTHING, NOTHING, Bounds
from lazyncp.pickles import Reduced, as_call, rebuild
from lazyncp.support.checks import described, integer
from lazyncp.support.digits import brief


@dataclass(frozen=True, repr=False, eq=False)
class Family(Sequence[D]):
    """All the diagrams of one size with given properties, as a lazy sequence in a fixed order.

    Make one with ``partitions``, ``matchings``, ``nonnesting_partitions`` or ``braids``. A family
    is immutable, and can be hashed and pickled. It behaves like a ``range``:

    ``for member in family``, ``reversed(family)``
        These give each member once. They need no count, and their memory does not keep growing.
    ``value in family``
        The value may be plain lists or sets. For a braid, it may be the arcs or ``[n, arcs]``.
    ``family[i]``
        An index outside the family raises ``IndexError``. One that is far from both ends of a large
        family may raise ``TooLargeError``.
    ``family[a:b:c]``
        A slice is a family too, and ranks its own members from 0.
    ``len(family)``
        This raises ``OverflowError`` above ``sys.maxsize``. The function ``count`` has no such
        limit.
    ``bool(family)``
        This tells whether there is a member, without counting them.

    Two families are equal if the same call made them and they hold the same ranks.

    >>> from lazyncp import partitions
    >>> family = partitions(4)
    >>> len(family), family[-1], [[1, 3], [2, 4]] in family
    (15, Partition([[1, 2, 3, 4]]), True)
    >>> [len(member) for member in partitions(500, k=4)[:3]]
    [500, 499, 499]
    """

    _name: str
    _options: tuple[tuple[str, object], ...]
    _model: Model[D]
    _bounds: Bounds = EVERYTHING

    @property
    def n(self) -> int:
        """The number of vertices of each member.

        >>> from lazyncp import partitions
        >>> partitions(9)[5:].n
        9
        """
        return self._model.n

    def __bool__(self) -> bool:
        if self._bounds == EVERYTHING:
            return not self._model.is_empty
        return slices.select(self._model, self._bounds) != NOTHING

    def __len__(self) -> int:
        size = number_of_members(self)
        if size > sys.maxsize:
            advice = "use count(family) for their number, and samples(family) for random ones"
            raise OverflowError(f"{self} has too many members for len(); {advice}")
        return size

    def __iter__(self) -> Iterator[D]:
        return slices.members(self._model, self._bounds)

    def __reversed__(self) -> Iterator[D]:
        return iter(self[::-1])

    def __contains__(self, value: object) -> bool:
        try:
            walk = self._model.walk(value)
        except (TypeError, ValueError):
            return False
        return self._bounds is EVERYTHING or slices.holds(self._model, self._bounds, walk)

    def count(self, value: object) -> int:
        """Return how often the value occurs, as for a list: 0 or 1.

        For the number of members, use the function ``lazyncp.count``.

        >>> from lazyncp import partitions
        >>> partitions(3).count([[1, 3], [2]])
        1
        """
        return int(value in self)

    def index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        """Return the position of a member, as for a list, but without going through the others.

        Raise ``ValueError`` if the value is no member, or lies outside ``start`` and ``stop``. Like
        ``rank``, this raises ``TooLargeError`` if it needs counts that pass the budget.

        >>> from lazyncp import partitions
        >>> partitions(3).index([[1, 3], [2]])
        2
        """
        try:
            position = position_in(self, value)
        except TypeError as error:
            raise ValueError(f"not a member of {self}: {error}") from None
        if (start, stop) != (0, None) and self[position] not in self[start:stop]:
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
                bounds = slices.select(self._model, self._bounds, bounds)
            return replace(self, _bounds=bounds)
        position = integer(index, "an index")
        try:
            walk = self._model.walk_at(slices.index_at(self._model, self._bounds, position))
        except IndexError:
            raise IndexError(
                f"index {brief(position)} is out of range: "
                f"{self} has {brief(number_of_members(self))} members"
            ) from None
        return self._model.form.diagram(walk)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        is_same_call = _call(self) == _call(other)
        return is_same_call and slices.are_equal(self._model, self._bounds, other._bounds)

    def __hash__(self) -> int:
        """Hash the call and the first index, which is taken to be 0 in an empty family."""
        starts_at_0 = self._bounds.start is None and self._bounds.step > 0
        first = 0 if starts_at_0 else slices.canonical_index_at(self._model, self._bounds, 0)
        return hash((_call(self), first or 0))

    def __reduce__(self) -> Reduced:
        if self._bounds == EVERYTHING:
            return as_call(self._name, self.n, **dict(self._options))
        return getitem, (whole(self), slice(*self._bounds))

    def __dask_tokenize__(self) -> bytes:
        """Name the family for Dask, which would otherwise print bounds of too many digits."""
        return pickle.dumps(self)

    def __repr__(self) -> str:
        """Return the call that makes the family. As for a diagram, it is abridged for a large n."""
        return self._call_text(repr if self.n <= REPR_LIMIT else brief)

    def __str__(self) -> str:
        """Return the call with all long collections abridged, as messages show it."""
        return self._call_text(brief)

    def _call_text(self, show_collection: Callable[[object], str]) -> str:
        options = "".join(
            f", {name}={show_collection(value) if isinstance(value, tuple) else brief(value)}"
            for name, value in self._options
        )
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
    bounds = family._bounds
    return bounds is not EVERYTHING and not slices.are_equal(family._model, bounds, EVERYTHING)


def number_of_members(family: Family[D]) -> int:
    """Return the number of members of a family or of a slice."""
    return slices.size(model_of(family), family._bounds)


def position_in(family: Family[D], member: object) -> int:
    """Return the number of members before this one. Raise ``ValueError`` if it is no member."""
    model = model_of(family)
    try:
        walk = model.walk(member, name_arcs=True)
    except ValueError as error:
        raise type(error)(f"not a member of {family}: {error}") from None
    if (position := slices.position_of(model, family._bounds, walk)) is None:
        raise ValueError(f"not a member of {family}: it lies outside the slice")
    return position


def resized(family: Family[D], n: int) -> Family[D]:
    """Return the whole family with the same options on n vertices."""
    other: Family[D] = rebuild(family._name, (n,), dict(family._options))
    return other


def whole(family: Family[D]) -> Family[D]:
    """Return the family of which this one is a slice."""
    return replace(family, _bounds=EVERYTHING)


def with_quick_model(family: Family[D]) -> Family[D]:
    """Return the same family or slice, but it raises ``GaveUp`` where it would take long."""
    model = family._model
    return replace(family, _model=QuickModel(model.n, model.rules, model.form))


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
