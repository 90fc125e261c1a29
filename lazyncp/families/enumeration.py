"""The members of a family in rank order, and the member at one index.

A search yields each walk as a long beginning and a short ending. A *piece* of a diagram is one of
its blocks, or one of a braid's arcs. An ending only extends the pieces that are still open, and
appends new ones. How it does so depends on nothing but the rows of the open arcs. So each beginning
is decoded once, and is then combined with all its endings by iterators that run in C. Almost no
Python code runs for each member. ``Family`` calls this module to iterate and to index.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, repeat
from operator import add
from typing import Any, Generic, NamedTuple

from lazyncp.diagrams.forms import D, Form, Piece
from lazyncp.engine import policy
from lazyncp.engine.memo import ends
from lazyncp.engine.rules.automaton import Move, State
from lazyncp.engine.walks.ranking import walk_at
from lazyncp.families.counting import exact_counts
from lazyncp.families.feasibility import ITERATE, Advice, check_iterate
from lazyncp.families.model import Model

_PATTERNS = 1024  # the patterns of open arcs whose decoded endings are remembered


def walks_near_end(model: Model[Any], number: int, *, backward: bool) -> ends.Walks:
    """Return at least ``number`` walks from the start or the end, or all if there are fewer."""
    if model.is_empty:
        return []
    with Advice(model, ITERATE):
        check_iterate(model)
        return ends.walks_from_end(model.rules, model.length, number, backward=backward)


def is_near_end(index: int) -> bool:
    """Return whether a search finds the member at this index, so that no count is needed."""
    return abs(index) <= policy.NEAR_AN_END


def walk_at_index(model: Model[Any], index: int) -> list[Move]:
    """Return the walk at an index of the whole family, which may be negative only near the end.

    Near either end, raise ``IndexError`` if there is no such walk.
    """
    if not is_near_end(index):
        return walk_at(exact_counts(model), index)
    distance = index if index >= 0 else -1 - index
    beginning, ending = walks_near_end(model, distance + 1, backward=index < 0)[distance]
    return [*beginning, *ending]


def members_from(
    model: Model[D],
    first: Sequence[Move] = (),
    *,
    backward: bool = False,
    wanted: int | None = None,
) -> Iterator[D]:
    """Return an iterator over the members from the walk ``first`` on, or over all of them.

    ``wanted`` is how many will be taken, if that is known. No counts are needed.
    """
    if model.is_empty:
        return iter(())
    with Advice(model, ITERATE):
        check_iterate(model)
    return _Enumerator(model, backward, wanted).members(first)


class _Endings(NamedTuple):
    """What each ending of some beginning does to the pieces of that beginning."""

    extensions: list[tuple[Piece, ...]]
    """For each open piece, what each ending appends to it."""
    additions: list[tuple[Piece, ...]]
    """For each ending, its new pieces."""


class _Enumerator(Generic[D]):
    """One pass over a family, forward or backward."""

    def __init__(self, model: Model[D], backward: bool, wanted: int | None) -> None:
        self._model = model
        self._form: Form[D] = model.form
        self._search = ends.new_search(model.rules, model.length, backward=backward, wanted=wanted)
        self._cut = model.length - self._search.ending_length  # the steps of a beginning
        self._endings = lru_cache(_PATTERNS)(self._decode_endings)

    def members(self, first: Sequence[Move]) -> Iterator[D]:
        """Return an iterator over the members from the walk ``first`` on."""
        return self._form.wrap(self._model.n, chain.from_iterable(self._batches(first)))

    def _batches(self, first: Sequence[Move]) -> Iterator[Iterator[tuple[Piece, ...]]]:
        """Yield, for each beginning from that of ``first`` on, the pieces of its members."""
        ending = tuple(first[self._cut :])
        with Advice(self._model, ITERATE):
            for beginning, state in self._search.beginnings(first[: self._cut]):
                batch = self._with_each_ending(beginning, state)
                if ending:
                    skipped = self._search.endings(state).index(ending)
                    batch, ending = islice(batch, skipped, None), ()
                yield batch

    def _with_each_ending(
        self, beginning: Sequence[Move], state: State
    ) -> Iterator[tuple[Piece, ...]]:
        """Return an iterator over the pieces of each member with this beginning."""
        links, pending = self._form.decode(beginning)
        pieces, starts = self._form.pieces(links, pending), sorted(pending)
        extensions, additions = self._endings(tuple([pending[start] for start in starts]), state)
        positions = {piece[-1]: position for position, piece in enumerate(pieces)}
        versions: list[Iterable[Piece]] = list(map(repeat, pieces))  # of each piece, by ending
        # In a partition, the beginning's last vertex may still open an arc, too.
        for end, extension in zip([*starts, self._cut + 1], extensions):
            versions[positions[end]] = map(add, versions[positions[end]], extension)
        return map(add, zip(*versions), additions) if versions else iter(additions)

    def _decode_endings(self, pattern: tuple[int, ...], state: State) -> _Endings:
        """Return the effect of each ending, if the open arcs are in these rows, oldest first.

        Each ending is decoded after the shortest beginning that opens arcs in those rows.
        """
        shortest = [(row, 0) for row in pattern]
        open_pieces, offset = len(shortest) + self._form.shift, self._cut - len(shortest)
        extensions, additions = [], []
        for ending in self._search.endings(state):
            links, _ = self._form.decode([*shortest, *ending])
            pieces = [tuple([v + offset for v in piece]) for piece in self._form.pieces(links)]
            extensions.append([piece[1:] for piece in pieces[:open_pieces]])
            additions.append(tuple(pieces[open_pieces:]))
        return _Endings(list(zip(*extensions)), additions)
