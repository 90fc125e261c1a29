"""Vacillating tableaux: the sequence of shapes that stands for a partition or a braid.

A *shape* is a Young diagram, written as its row lengths. A tableau starts and ends with the empty
shape and makes two *half-steps* at each vertex. A half-step adds a cell where an arc opens (+□),
removes one where an arc closes (−□), or does nothing (∅).

Inside the library the same information is a *walk*: a list of moves ``(add, remove)``, each the
row that gains a cell and the row that then loses one, or 0. This module converts between the two,
for the public ``to_tableau`` and ``from_tableau`` and for ``lazyncp.families.markov``.
"""

import operator
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import accumulate, chain, islice, pairwise, zip_longest
from math import isqrt
from typing import Any, Generic, Literal, SupportsIndex, overload

from more_itertools import is_sorted, rstrip

from lazyncp.diagrams.base import REPR_LIMIT
from lazyncp.diagrams.braid import Braid
from lazyncp.diagrams.forms import Arcs, D, as_diagram, partition_form, walk_of
from lazyncp.diagrams.partition import Partition, PartitionLike
from lazyncp.diagrams.validation import integers, items
from lazyncp.engine.bijections import decode_any
from lazyncp.engine.rules.automaton import Move, Shape
from lazyncp.notation.layout import row_of_shapes
from lazyncp.notation.svg import svg
from lazyncp.pickles import Reduced, as_call
from lazyncp.support.caches import cached_property
from lazyncp.support.checks import flag
from lazyncp.support.digits import brief

HalfStep = int
"""+r adds a cell to row r, −r removes one, and 0 does nothing."""

Shapes = Iterable[Iterable[SupportsIndex]]


class Tableau(Sequence[Shape], Generic[D]):
    """The 2n + 1 shapes of a partition or a braid, as an immutable sequence.

    Each shape is a tuple of row lengths. ``Tableau(diagram)`` is ``to_tableau(diagram)``, with the
    same argument and errors. It makes the shapes only when they are read, because those of a large
    nonnesting partition would not fit in memory. It equals a tuple or a list of the same shapes.

    >>> tableau = Tableau([[1, 3], [2, 4]])
    >>> len(tableau), tableau[4], tableau[-3:]
    (9, (1, 1), ((1,), (), ()))

    An index out of range raises ``IndexError``.
    """

    def __init__(self, diagram: PartitionLike | Braid) -> None:
        self._diagram = as_diagram(diagram)

    @cached_property
    def _half_steps(self) -> tuple[HalfStep, ...]:
        walk = walk_of(self._diagram)
        if isinstance(self._diagram, Braid):
            return tuple(chain.from_iterable(map(elementary_move, walk)))
        inner = chain.from_iterable((add, -remove) for add, remove in walk)
        return (0, *inner, 0) if self._diagram else ()

    @cached_property
    def _stride(self) -> int:
        return isqrt(len(self)) // 8 + 1

    @cached_property
    def _checkpoints(self) -> list[Shape]:
        """The shapes at the multiples of ``_stride``, from which indexing replays half-steps."""
        return list(islice(self, 0, None, self._stride))

    def __iter__(self) -> Iterator[Shape]:
        return accumulate(self._half_steps, changed, initial=())

    def __len__(self) -> int:
        return len(self._half_steps) + 1

    @overload
    def __getitem__(self, index: SupportsIndex) -> Shape: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Shape, ...]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Shape | tuple[Shape, ...]:
        if isinstance(index, slice):
            wanted = range(len(self))[index]
            if not wanted:
                return ()
            first, last = sorted((wanted[0], wanted[-1]))
            shapes = accumulate(self._half_steps[first:last], changed, initial=self[first])
            return tuple(islice(shapes, 0, None, abs(wanted.step)))[:: 1 if wanted.step > 0 else -1]
        index = operator.index(index)
        if not -len(self) <= index < len(self):
            raise IndexError(f"index {brief(index)} is out of range: there are {len(self)} shapes")
        position, stride = index % len(self), self._stride
        since = self._half_steps[position - position % stride : position]
        return reduce(changed, since, self._checkpoints[position // stride])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tableau | tuple | list):
            return NotImplemented
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __reduce__(self) -> Reduced:
        return as_call("to_tableau", self._diagram)

    def _repr_svg_(self) -> str:
        """Return the row of Young diagrams as SVG, which Jupyter shows."""
        return svg(row_of_shapes(self, len(self)))

    def __repr__(self) -> str:
        shapes = brief(list(islice(self, 7))) if len(self) > REPR_LIMIT else list(self)
        return f"<Tableau of a {type(self._diagram).__name__.lower()}: {shapes}>"


@overload
def to_tableau(diagram: Braid) -> Tableau[Braid]: ...
@overload
def to_tableau(diagram: PartitionLike) -> Tableau[Partition]: ...
def to_tableau(diagram: PartitionLike | Braid) -> Tableau[Any]:
    """Return the vacillating tableau of a partition or a braid, of any crossing number.

    The tableau is a sequence of 2n + 1 shapes, each a tuple of row lengths. At each vertex a
    partition removes a cell or does nothing, and then adds one or does nothing. A braid makes one
    of the paper's elementary moves: it only removes (−□, ∅), only adds (∅, +□), does nothing
    (∅, ∅), or adds and then removes (+□, −□). The most rows in a shape is the crossing number.

    >>> to_tableau([[1, 3], [2]])
    <Tableau of a partition: [(), (), (1,), (1,), (1,), (), ()]>
    >>> to_tableau(Braid(1, [(1, 1)]))
    <Tableau of a braid: [(), (1,), ()]>

    ``diagram`` is a ``Braid``, a ``Partition``, or blocks. Faulty blocks raise the errors of
    ``Partition``.
    """
    return Tableau(diagram)


@overload
def from_tableau(shapes: Tableau[D], *, braid: None = None) -> D: ...
@overload
def from_tableau(shapes: Shapes, *, braid: Literal[True]) -> Braid: ...
@overload
def from_tableau(shapes: Shapes, *, braid: Literal[False]) -> Partition: ...
@overload
def from_tableau(shapes: Shapes, *, braid: bool | None = None) -> Partition | Braid: ...
def from_tableau(shapes: Shapes, *, braid: bool | None = None) -> Partition | Braid:
    """Return the partition or the braid that has this vacillating tableau.

    ``shapes`` is a ``Tableau``, which knows the type of its diagram, or plain collections of row
    lengths. Plain shapes are read as a partition's unless some vertex adds a cell in its first
    half-step, which only a braid can. Set ``braid`` to True or False to decide the type yourself.

    >>> from_tableau([(), (), (1,), (), ()]), from_tableau([(), (), (1,), (), ()], braid=True)
    (Partition([[1, 2]]), Braid(2, [(1, 2)]))

    Raises ``ValueError`` if the shapes are no tableau of that type, and ``TypeError`` if a shape is
    no collection of integers or ``braid`` is not True, False or None.
    """
    if isinstance(shapes, Tableau):
        steps, is_braid = shapes._half_steps, isinstance(shapes._diagram, Braid)
    else:
        steps = _half_steps_between([as_shape(shape) for shape in items(shapes, "a tableau")])
        is_braid = any(first > 0 for first in steps[::2])
    if is_braid if braid is None else flag(braid, "braid"):
        return Arcs().assemble(decode_any(_braid_walk(steps)))
    return partition_form(len(steps) // 2).assemble(decode_any(_partition_walk(steps)))


def elementary_move(move: Move) -> tuple[HalfStep, HalfStep]:
    """Return the two half-steps that a braid's vertex makes for a move (the paper's Lemma 4.1).

    A move that both adds and removes does so in that order. Otherwise a removal comes in the first
    half-step, and an addition in the second.
    """
    add, remove = move
    return (add, -remove) if add and remove else (-remove, add)


def changed(shape: Shape, step: HalfStep) -> Shape:
    """Return the shape after a half-step.

    >>> changed((2, 1), -2), changed((2, 1), 3)
    ((2,), (2, 1, 1))
    """
    if not step:
        return shape
    i = abs(step) - 1
    length = (shape[i] if i < len(shape) else 0) + (1 if step > 0 else -1)
    return (*shape[:i], length, *shape[i + 1 :]) if length else shape[:i]


def as_shape(value: Any) -> Shape:
    """Return a user's row lengths as a shape, checked and without zeros at the end."""
    shape = tuple(rstrip(integers(value, "a shape"), lambda length: length == 0))
    if not is_sorted((*shape, 0), reverse=True):
        raise ValueError(f"{brief(value)} is no shape: its rows must be positive and not increase")
    return shape


def _half_steps_between(shapes: Sequence[Shape]) -> tuple[HalfStep, ...]:
    """Return the half-steps that lead through the shapes, or raise ``ValueError`` if none do."""
    if len(shapes) % 2 == 0:
        raise ValueError(f"a tableau has an odd number of shapes, 2n + 1, not {len(shapes)}")
    if shapes[0] or shapes[-1]:
        raise ValueError("a tableau starts and ends with the empty shape")
    steps = []
    for position, (before, after) in enumerate(pairwise(shapes)):
        rows = enumerate(zip_longest(before, after, fillvalue=0), 1)
        step = next((row if new > old else -row for row, (old, new) in rows if new != old), 0)
        if changed(before, step) != after:
            raise ValueError(f"shapes {position} and {position + 1} differ by more than one cell")
        steps.append(step)
    return tuple(steps)


def _partition_walk(steps: Sequence[HalfStep]) -> list[Move]:
    """Return the n − 1 moves that pair each vertex's addition with the next vertex's removal."""
    for vertex, (first, second) in enumerate(zip(steps[::2], steps[1::2]), 1):
        if first > 0 or second < 0:
            raise ValueError(f"no partition's tableau: vertex {vertex} must remove, then add")
    return [(add, -remove) for add, remove in zip(steps[1::2], steps[2::2])]


def _braid_walk(steps: Sequence[HalfStep]) -> list[Move]:
    """Return one move for each vertex, whose half-steps must be an elementary move."""
    walk = []
    for vertex, pair in enumerate(zip(steps[::2], steps[1::2]), 1):
        move = max(*pair, 0), -min(*pair, 0)
        if elementary_move(move) != pair:
            raise ValueError(f"no braid's tableau: vertex {vertex} makes no elementary move")
        walk.append(move)
    return walk
