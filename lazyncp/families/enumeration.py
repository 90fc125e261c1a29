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
from typing import NamedTuple

from lazyncp.counts.automaton import Move, State
from lazyncp.diagrams.forms import D, Piece
from lazyncp.families.model import Model
from lazyncp.support import limits
from lazyncp.walks.ranking import walk_at
from lazyncp.walks.search import Search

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
    return _grafted(model, Search(model.rules, model.length), first=())


def members_at(model: Model[D], ranks: range) -> Iterator[D]:
    """The members with these ranks."""
    if not ranks:
        return iter(())
    counts = model.counts(limits.PATH)
    if abs(ranks.step) >= _LONG_STRIDE:
        return (model.form.diagram(walk_at(counts, rank)) for rank in ranks)
    search = Search(model.rules, model.length, backward=ranks.step < 0)
    members = _grafted(model, search, first=walk_at(counts, ranks.start))
    return islice(members, 0, min(abs(ranks[-1] - ranks[0]) + 1, sys.maxsize), abs(ranks.step))


def _grafted(model: Model[D], search: Search, first: Sequence[Move]) -> Iterator[D]:
    """The members from the walk ``first`` on, or all if it is empty."""
    form, cut = model.form, model.length - search.ending_length

    @lru_cache(1024)
    def endings(pattern: tuple[int, ...], state: State) -> Endings:
        """Decode each ending after a beginning that only builds a tableau with this pattern."""
        stand_ins, offset = len(pattern) + form.shift, cut - len(pattern)
        beginning = [(row, 0) for row in pattern]
        extensions, additions = [], []
        for ending in search.endings(state):
            links, _ = form.decode([*beginning, *ending])
            pieces = [tuple([v + offset for v in piece]) for piece in form.pieces(links)]
            extensions.append([piece[1:] for piece in pieces[:stand_ins]])
            additions.append(tuple(pieces[stand_ins:]))
        return Endings(list(zip(*extensions)), additions)

    def graft(beginning: Sequence[Move], state: State) -> Iterator[tuple[Piece, ...]]:
        links, pending = form.decode(beginning)
        pieces, starts = form.pieces(links, pending), sorted(pending)
        extensions, additions = endings(tuple([pending[start] for start in starts]), state)
        slots = {piece[-1]: slot for slot, piece in enumerate(pieces)}
        columns: list[Iterable[Piece]] = list(map(repeat, pieces))
        for end, extension in zip([*starts, cut + 1], extensions):
            columns[slots[end]] = map(add, columns[slots[end]], extension)
        return map(add, zip(*columns), additions) if columns else iter(additions)

    def batches() -> Iterator[Iterator[tuple[Piece, ...]]]:
        skip = tuple(first[cut:])
        for beginning, state in search.beginnings(first[:cut]):
            batch = graft(beginning, state)
            yield islice(batch, search.endings(state).index(skip), None) if skip else batch
            skip = ()

    return form.wrap(model.n, chain.from_iterable(batches()))
