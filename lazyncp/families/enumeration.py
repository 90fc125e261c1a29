"""Members in rank order, with almost no Python code run for each.

A walk's last few steps only extend the pieces that are still open and append new ones, in a way
that depends on nothing but the order pattern of the tableau. So each beginning is decoded once,
and grafted onto all of its memoized endings by iterators that run in C.
"""

import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, repeat
from operator import add
from typing import Generic, NamedTuple

from lazyncp.diagrams.forms import D, Form, Piece
from lazyncp.families import reach
from lazyncp.families.model import Model
from lazyncp.rules.automaton import Move, State
from lazyncp.support import limits
from lazyncp.support.ranges import length_of
from lazyncp.walks.ranking import walk_at
from lazyncp.walks.search import Search

_PATTERNS = 1024  # the tableaux whose endings are remembered
_LONG_STRIDE = 1000  # from here on, unranking each member is faster than skipping those between


class Endings(NamedTuple):
    """What each ending of some beginning does to its pieces."""

    extensions: list[tuple[Piece, ...]]
    """For each open piece, what each ending appends to it."""
    additions: list[tuple[Piece, ...]]
    """For each ending, its new pieces."""


def all_members(model: Model[D]) -> Iterator[D]:
    """Every member. This needs no counts."""
    if model.is_empty:
        return iter(())
    limits.ENUMERATE.check(model.n)
    return Enumerator(model).members()


def members_at(model: Model[D], ranks: range) -> Iterator[D]:
    """The members with these ranks."""
    if not ranks:
        return iter(())
    if abs(ranks.step) >= _LONG_STRIDE:
        counts = reach.require(reach.ranking, model)
        return (model.form.diagram(walk_at(counts, rank)) for rank in ranks)
    backward, span = ranks.step < 0, (length_of(ranks) - 1) * abs(ranks.step) + 1
    first = (
        walk_at(reach.require(reach.ranking, model), ranks.start) if ranks.start or backward else []
    )
    members = Enumerator(model, backward=backward, wanted=span).members(first)
    return islice(members, 0, min(span, sys.maxsize), abs(ranks.step))


class Enumerator(Generic[D]):
    """One pass over a family, forward or backward."""

    def __init__(
        self, model: Model[D], *, backward: bool = False, wanted: int | None = None
    ) -> None:
        self._n = model.n
        self._form: Form[D] = model.form
        self._search = Search(model.rules, model.length, backward=backward, wanted=wanted)
        self._cut = model.length - self._search.ending_length
        self._endings = lru_cache(_PATTERNS)(self._decode_endings)

    def members(self, first: Sequence[Move] = ()) -> Iterator[D]:
        """The members from the walk ``first`` on, or all of them."""
        return self._form.wrap(self._n, chain.from_iterable(self._batches(first)))

    def _batches(self, first: Sequence[Move]) -> Iterator[Iterator[tuple[Piece, ...]]]:
        ending = tuple(first[self._cut :])
        for beginning, state in self._search.beginnings(first[: self._cut]):
            batch = self._graft(beginning, state)
            if ending:
                batch, ending = islice(batch, self._search.endings(state).index(ending), None), ()
            yield batch

    def _graft(self, beginning: Sequence[Move], state: State) -> Iterator[tuple[Piece, ...]]:
        """The pieces of each member with this beginning."""
        links, pending = self._form.decode(beginning)
        pieces, starts = self._form.pieces(links, pending), sorted(pending)
        extensions, additions = self._endings(tuple([pending[start] for start in starts]), state)
        slots = {piece[-1]: slot for slot, piece in enumerate(pieces)}
        columns: list[Iterable[Piece]] = list(map(repeat, pieces))
        # In a shifted form the beginning's last vertex may still open an arc, too.
        for end, extension in zip([*starts, self._cut + 1], extensions):
            columns[slots[end]] = map(add, columns[slots[end]], extension)
        return map(add, zip(*columns), additions) if columns else iter(additions)

    def _decode_endings(self, pattern: tuple[int, ...], state: State) -> Endings:
        """Decode each ending after a stub that only builds a tableau with this pattern of rows."""
        stub = [(row, 0) for row in pattern]
        stand_ins, offset = len(stub) + self._form.shift, self._cut - len(stub)
        extensions, additions = [], []
        for ending in self._search.endings(state):
            links, _ = self._form.decode([*stub, *ending])
            pieces = [tuple([v + offset for v in piece]) for piece in self._form.pieces(links)]
            extensions.append([piece[1:] for piece in pieces[:stand_ins]])
            additions.append(tuple(pieces[stand_ins:]))
        return Endings(list(zip(*extensions)), additions)
