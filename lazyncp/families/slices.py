"""Which members a slice holds, found without counting the family where that is possible.

A slice keeps its bounds as they were given. A *position* is a place in the slice, and an *index* is
one in the whole family; either counts from the end if it is negative.

Applied to ``range(size)``, the bounds give the indices. But ``[:10]`` is the first ten members and
``[-10:]`` the last ten at every size that is large enough. So ``select`` first asks whether the
family has enough members, which a search can tell. It counts the family only if the answer still
depends on the size, as the last member of ``[::3]`` does.
"""

import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, count, islice, takewhile
from typing import Any, NamedTuple

from lazyncp import engine
from lazyncp.diagrams.forms import D
from lazyncp.engine.rules.automaton import Move
from lazyncp.families.enumeration import members_from
from lazyncp.families.model import Model
from lazyncp.support.caches import small_cache
from lazyncp.support.ranges import length_of


class Bounds(NamedTuple):
    """A slice object that can be hashed."""

    start: int | None = None
    stop: int | None = None
    step: int = 1


EVERYTHING, NOTHING = Bounds(), Bounds(0, 0)

LONG_STEP = 1000
"""From this step of a slice on, finding each member is faster than skipping those between."""


@small_cache(256)
def select(model: Model[Any], *slices: Bounds) -> Bounds:
    """Return bounds that select what the slices do, each from the result of the one before.

    They are ``NOTHING``, or else they start at the index of a member. If the family is large, the
    slices are applied at two neighbouring sizes in place of its own. If a start or a stop has
    the same distance from its end of the family at both sizes, it has that at every larger size.

    >>> from lazyncp import partitions
    >>> select(partitions(900, k=6)._model, Bounds(5, -5), Bounds(-3, None))
    Bounds(start=-8, stop=-5, step=1)
    """
    large = _large_size(slices)
    if (size := model.capped_size(large)) == large:
        if (ends := _signed_ends(slices, size)) != _signed_ends(slices, size + 1):
            size = model.size()  # they depend on the remainder of the size by a step
        elif ranks := _ranks(slices, size):
            return Bounds(ends[0], ends[1] if 0 <= ranks.stop < size else None, ranks.step)
        else:
            return NOTHING
    ranks = _ranks(slices, size)
    return (
        Bounds(ranks[0], None if ranks.stop < 0 else ranks.stop, ranks.step) if ranks else NOTHING
    )


def _large_size(slices: tuple[Bounds, ...]) -> int:
    """Return a size so large that each bound lies nearest to the end that it counts from.

    A bound counts the members of the slice before, so it is multiplied by all earlier steps. In
    ``[::10][5:]``, for example, the 5 stands for the index 50. The sum of these products limits how
    far any bound lies from its end. The result is over four times that sum, which keeps the bounds
    well clear of the middle. It is a power of 2, so that similar slices share work.
    """
    farthest, spacing = 0, 1
    for start, stop, step in slices:
        farthest += spacing * (abs(start or 0) + abs(stop or 0) + 1)
        spacing *= abs(step)
    return 4 << farthest.bit_length()


def _ranks(slices: tuple[Bounds, ...], size: int) -> range:
    """Return the ranks, which are the indices from 0, that the slices select at this size.

    A slice that runs on to the end keeps the stop of the one before. Python would round that stop
    to a multiple of the step, which makes it depend on the size.
    """
    ranks = range(size)
    for start, stop, step in slices:
        part = ranks[start:stop:step]
        ranks = range(part.start, ranks.stop, part.step) if stop is None and step > 0 else part
    return ranks


def _signed_ends(slices: tuple[Bounds, ...], size: int) -> tuple[int, int]:
    """Return the start and the stop of ``_ranks``, each counted from the end that is nearer."""
    ranks = _ranks(slices, size)
    return _signed(ranks.start, size), _signed(ranks.stop, size)


def _signed(rank: int, size: int) -> int:
    return rank if 2 * rank < size else rank - size


def as_range(bounds: Bounds) -> range | None:
    """Return the indices within the bounds if both count from the same end, or else None.

    >>> as_range(Bounds(-10, None)), as_range(Bounds(10, None))
    (range(-10, 0), None)
    """
    start, stop, step = bounds
    edge = 0 if step > 0 else -1  # an omitted bound, as an offset from its end of the family
    stop_is_from_end = step > 0 if stop is None else stop < 0
    indices = range(edge if start is None else start, edge if stop is None else stop, step)
    return indices if (indices.start < 0) == stop_is_from_end else None


def size(model: Model[Any], bounds: Bounds) -> int:
    """Return the number of members of a slice. One that reaches both ends needs the count."""
    if bounds == EVERYTHING:
        return model.size()
    indices = as_range(select(model, bounds))
    return length_of(_ranks((bounds,), model.size()) if indices is None else indices)


def index_at(model: Model[Any], bounds: Bounds, position: int) -> int:
    """Return the index of the member at a position of a slice, or raise ``IndexError``."""
    if bounds == EVERYTHING:
        return position
    if (selected := select(model, bounds, Bounds(position, position + 1 or None))) == NOTHING:
        raise IndexError(position)
    return selected.start or 0


def canonical_index_at(model: Model[Any], bounds: Bounds, position: int) -> int | None:
    """Return ``index_at`` counted from the nearer end, so that equal members agree, or None."""
    with suppress(IndexError):
        index = index_at(model, bounds, position)
        size = model.capped_size(2 * abs(index) + 1)
        return _signed(range(size)[index], size)
    return None


def are_equal(model: Model[Any], one: Bounds, other: Bounds) -> bool:
    """Return whether two slices hold the same members: the same first, second and last."""
    return one == other or all(
        canonical_index_at(model, one, position) == canonical_index_at(model, other, position)
        for position in (0, 1, -1)
    )


def members(model: Model[D], bounds: Bounds) -> Iterator[D]:
    """Return an iterator over the members of a slice."""
    if bounds == EVERYTHING:
        return members_from(model)
    if (selected := select(model, bounds)) == NOTHING:
        return iter(())
    first, stride = model.walk_at(selected.start or 0), abs(selected.step)
    if stride >= LONG_STEP:
        return map(model.form.diagram, chain([first], _later_walks(model, bounds)))
    indices = as_range(selected)
    span = None if indices is None else min(abs(indices.stop - indices.start), sys.maxsize)
    found = members_from(model, first, backward=selected.step < 0, wanted=span)
    if span is None and selected.stop is not None:
        found = takewhile(model.form.diagram(model.walk_at(selected.stop)).__ne__, found)
    return islice(found, 0, span, stride)


def _later_walks(model: Model[Any], bounds: Bounds) -> Iterator[list[Move]]:
    """Yield the walks of a slice from its second on, each found by its index."""
    for position in count(1):
        try:
            index = index_at(model, bounds, position)
        except IndexError:
            return
        yield model.walk_at(index)


def holds(model: Model[Any], bounds: Bounds, walk: list[Move]) -> bool:
    """Return whether a member of the whole family is in a slice. Only a step needs its index."""
    if bounds == EVERYTHING:
        return True
    if abs((selected := select(model, bounds)).step) == 1:
        return _is_within(model, selected, walk)
    return position_of(model, bounds, walk) is not None


def position_of(model: Model[Any], bounds: Bounds, walk: list[Move]) -> int | None:
    """Return the position of a member's walk in a slice, or None if the slice does not hold it."""
    if bounds == EVERYTHING:
        return engine.index_of(model.walks, walk, False)
    if not _is_within(model, selected := select(model, bounds), walk):
        return None
    start = selected.start or 0
    position, rest = divmod(engine.index_of(model.walks, walk, start < 0) - start, selected.step)
    return None if rest else position


def _is_within(model: Model[Any], selected: Bounds, walk: list[Move]) -> bool:
    """Return whether a walk lies between the start and the stop. Walks compare as indices do."""
    if selected == NOTHING:
        return False
    low, high = _limits(model, selected)
    return (low is None or low <= walk) and (high is None or walk <= high)


@small_cache(16)
def _limits(model: Model[Any], selected: Bounds) -> tuple[list[Move] | None, list[Move] | None]:
    """Return the least and the greatest walk within the bounds. An open stop gives None."""
    unit = selected._replace(step=1 if selected.step > 0 else -1)
    first = model.walk_at(index_at(model, unit, 0))
    last = None if unit.stop is None else model.walk_at(index_at(model, unit, -1))
    return (first, last) if unit.step > 0 else (last, first)
