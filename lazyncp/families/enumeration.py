"""The members of a family in rank order, or in reverse.

A search yields each walk as a long beginning and a short ending. A *piece* of a diagram is one of
its blocks, or one of a braid's arcs. An ending only extends the pieces that are still open, and
appends new ones. How it does so depends on nothing but the rows of the open arcs. So each beginning
is decoded once, and is then combined with all its endings by iterators that run in C. Almost no
Python code runs for each member. ``Family`` calls this module to iterate.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, repeat
from operator import add
from typing import Generic, NamedTuple

from lazyncp.diagrams.forms import D, Form, Piece
from lazyncp.engine import policy
from lazyncp.engine.memo.searches import new_search
from lazyncp.engine.rules.automaton import Move, State
from lazyncp.engine.walks.search import Search
from lazyncp.families.feasibility import ITERATE, Advice, check_iterate
from lazyncp.families.model import Model

_REMEMBERED = 1024  # the states, and the patterns of open arcs, whose endings are remembered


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
    return _Enumerator(model, first, backward, wanted).members()


class _Endings(NamedTuple):
    """What each ending of some beginning does to the pieces of that beginning."""

    extensions: list[tuple[Piece, ...]]
    """For each open piece, what each ending appends to it."""
    additions: list[tuple[Piece, ...]]
    """For each ending, its new pieces."""


class _Enumerator(Generic[D]):
    """One pass over a family, forward or backward."""

    def __init__(
        self, model: Model[D], first: Sequence[Move], backward: bool, wanted: int | None
    ) -> None:
        self._model, self._backward = model, backward
        self._form: Form[D] = model.form
        self._ending_length = policy.ending_length(model.rules, model.length, wanted)
        self._cut = model.length - self._ending_length  # the steps of a beginning
        self._first_ending = tuple(first[self._cut :])
        self._search = new_search(model.simplified, model.length, backward, first[: self._cut])
        self._endings = lru_cache(_REMEMBERED)(self._list_endings)
        self._effects = lru_cache(_REMEMBERED)(self._decode_endings)

    def members(self) -> Iterator[D]:
        """Return an iterator over the members from the walk ``first`` on."""
        batches = Advice(self._model, ITERATE).each(self._batches())
        return self._form.wrap(self._model.n, chain.from_iterable(batches))

    def _batches(self) -> Iterator[Iterator[tuple[Piece, ...]]]:
        """Yield, for each beginning, the pieces of its members."""
        ending, known = self._first_ending, self._search.known
        for beginning, state in self._search.beginnings(self._ending_length, self._endings):
            if known.size > policy.KEPT_BY_ITERATION:
                known.forget()
            batch = self._with_each_ending(beginning, state)
            if ending:
                batch, ending = islice(batch, self._endings(state).index(ending), None), ()
            yield batch

    def _list_endings(self, state: State) -> list[tuple[Move, ...]]:
        """Return the endings that start in this state, in order."""
        known, steps = self._search.known, self._ending_length
        return list(Search(known, steps, backward=self._backward, start=state).walks())

    def _with_each_ending(
        self, beginning: Sequence[Move], state: State
    ) -> Iterator[tuple[Piece, ...]]:
        """Return an iterator over the pieces of each member with this beginning."""
        links, pending = self._form.decode(beginning)
        pieces, starts = self._form.pieces(links, pending), sorted(pending)
        extensions, additions = self._effects(tuple([pending[start] for start in starts]), state)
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
        for ending in self._endings(state):
            links, _ = self._form.decode([*shortest, *ending])
            pieces = [tuple([v + offset for v in piece]) for piece in self._form.pieces(links)]
            extensions.append([piece[1:] for piece in pieces[:open_pieces]])
            additions.append(tuple(pieces[open_pieces:]))
        return _Endings(list(zip(*extensions)), additions)
