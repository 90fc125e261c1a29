"""The members of a family in rank order, or in reverse.

A search yields each walk as a long beginning and a short ending. A *piece* of a diagram is one of
its blocks, or one of a braid's arcs. An ending only extends the pieces that are still open, and
appends new ones. For example, if the beginning gives 13|2 and leaves an arc open at 2, one ending
appends 4 to the block 2 and adds the block 5.

What the endings do depends only on the state and on the rows of the open arcs. So each beginning is
decoded once, and is then combined with all its endings by iterators that run in C. Almost no Python
code runs for each member. ``Family`` calls this module to iterate.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, repeat, starmap
from operator import add
from typing import Generic, NamedTuple

from lazyncp import engine
from lazyncp.diagrams.forms import D, Form, Piece
from lazyncp.engine.rules.automaton import Move
from lazyncp.engine.rules.conditioned import AnyState
from lazyncp.families.model import Model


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
    listing = engine.list_walks(model.walks, first, backward, wanted)
    batches = engine.lazily(starmap(_Decoder(model.form, listing).members, listing))
    return model.form.wrap(model.n, chain.from_iterable(batches))


class _Endings(NamedTuple):
    """What each ending of some beginning does to the pieces of that beginning."""

    extensions: list[tuple[Piece, ...]]
    """For each open piece, what each ending appends to it."""
    additions: list[tuple[Piece, ...]]
    """For each ending, its new pieces."""


class _Decoder(Generic[D]):
    """Turns the beginnings and endings of one listing into pieces."""

    def __init__(self, form: Form[D], listing: engine.Listing) -> None:
        self._form, self._cut, self._endings = form, listing.cut, listing.endings
        self._effects = lru_cache(1024)(self._decode_endings)

    def members(
        self, beginning: Sequence[Move], state: AnyState, skipped: int
    ) -> Iterator[tuple[Piece, ...]]:
        """Return the pieces of each member with this beginning, after the ``skipped`` ones."""
        links, pending = self._form.decode(beginning)
        pieces, starts = self._form.pieces(links, pending), sorted(pending)
        extensions, additions = self._effects(tuple([pending[start] for start in starts]), state)
        positions = {piece[-1]: position for position, piece in enumerate(pieces)}
        versions: list[Iterable[Piece]] = list(map(repeat, pieces))  # of each piece, by ending
        # In a partition, the beginning's last vertex may still open an arc. A braid has no
        # extension for it, so `zip` drops it.
        for end, extension in zip([*starts, self._cut + 1], extensions):
            versions[positions[end]] = map(add, versions[positions[end]], extension)
        members = map(add, zip(*versions), additions) if versions else iter(additions)
        return islice(members, skipped, None) if skipped else members

    def _decode_endings(self, pattern: tuple[int, ...], state: AnyState) -> _Endings:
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
