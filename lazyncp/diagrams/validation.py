"""Checks of what users pass as blocks or arcs, which also put it in canonical form.

The constructors of ``Partition`` and ``Braid`` call these. A value of the wrong type raises
``TypeError``, a faulty diagram ``ValueError``, and too many vertices ``TooLargeError``. Each
message names the first fault that was found.
"""

import operator
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set, Sized
from contextlib import suppress
from itertools import chain, islice, pairwise
from typing import Any

from lazyncp.support import limits
from lazyncp.support.checks import described, integer
from lazyncp.support.containers import flat_length, is_data_frame
from lazyncp.support.digits import brief

Arc = tuple[int, int]
Block = tuple[int, ...]

ZERO_BASED_ADVICE = ", as Partition.from_zero_based does"
ANY_LABELS_ADVICE = "; Partition.from_labels takes any labels"
"""Two ends of messages that help only in Python. The file readers cut them off."""


def items(value: Any, name: str) -> Iterator[Any]:
    """Return an iterator over a collection of collections, which error messages call ``name``.

    Text and data frames are refused, and so is an iterator with more items than a diagram may have.
    """
    _check_is_collection(value, name)
    if is_data_frame(value):
        kind = type(value).__name__
        raise TypeError(f"{name} cannot be a {kind}; pass its rows, as .to_numpy() gives them")
    is_sized = isinstance(value, Sized)
    return iter(value if is_sized else _listed(value))


def flat_items(value: Any, name: str) -> list[Any]:
    """Return the items of a flat collection, which may be as many as the vertices of a diagram."""
    _check_is_collection(value, name)
    limits.DIAGRAM.check(flat_length(value, name) or 0)
    return _listed(value)


def _check_is_collection(value: Any, name: str) -> None:
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        hint = "; to read text, use parse" if isinstance(value, str) else ""
        raise TypeError(f"{name} must be a collection, not {described(value)}{hint}")


def _listed(value: Iterable[Any]) -> list[Any]:
    """Return the items as a list, but raise ``TooLargeError`` if a diagram cannot have so many."""
    taken = list(islice(value, limits.DIAGRAM.most + 1))
    limits.DIAGRAM.check(len(taken))
    return taken


def integers(value: Any, name: str) -> list[int]:
    """Return the items of a flat collection as plain integers. Error messages call it ``name``."""
    if type(value) in (list, tuple) and set(map(type, value)) <= {int}:
        return list(value)
    return [integer(item, f"an element of {name}") for item in flat_items(value, name)]


def hashable_labels(value: Any) -> list[Hashable]:
    """Return the labels of the elements 1, 2, …, which may be the letters of a string."""
    if isinstance(value, Mapping | Set):  # it would be read as its keys, or in no order
        raise TypeError(f"labels must be a sequence, not {described(value)}")
    given = flat_items(iter(value) if isinstance(value, str | bytes) else value, "labels")
    labels = list(map(_by_value, given))
    for element, label in enumerate(labels, 1):
        try:
            hash(label)
        except TypeError:
            raise TypeError(f"a label must be hashable, not {described(label)}") from None
        if _is_missing(label):
            raise ValueError(f"the label of element {element} is {label}, which equals no label")
    return labels


def _by_value(label: Any) -> Any:
    """Return the label, but with plain values for any array in it that hashes by its identity.

    The items of a PyTorch tensor are such arrays, so equal ones would not share a block.
    """
    if isinstance(label, tuple) and type(label).__hash__ is tuple.__hash__:
        return tuple(map(_by_value, label))
    with suppress(TypeError):  # an unhashable label is reported by the caller
        if hasattr(type(label), "tolist") and hash(label) in (id(label), object.__hash__(label)):
            value = label.tolist()
            return label if value is None else value  # NumPy's NaT must stay a missing value
    return label


def _is_missing(label: Any) -> bool:
    """Return whether a label is unequal to itself, as NaN is, or is a tuple with such a part.

    Whether two such labels share a block would depend on whether they are one object.
    """
    if isinstance(label, tuple):
        return any(map(_is_missing, label))
    try:
        return not operator.eq(label, label)
    except TypeError:  # comparing ``pandas.NA`` gives neither True nor False
        return True


def canonical_blocks(blocks: Any) -> list[Block]:
    """Return the blocks, ascending and ordered by least element. They must hold 1..n once each."""
    found = sorted(tuple(sorted(integers(block, "a block"))) for block in items(blocks, "blocks"))
    if () in found[:1]:
        raise ValueError("a block is empty")
    elements = sorted(chain.from_iterable(found))
    if elements != list(range(1, limits.DIAGRAM.check(len(elements)) + 1)):
        raise _fault(elements)
    return found


def _fault(elements: Sequence[int]) -> ValueError:
    """Return the error that says why these sorted elements are not 1..n."""
    limits.DIAGRAM.check(elements[-1])
    if elements == list(range(len(elements))):
        return ValueError(
            f"these blocks are on 0..{len(elements) - 1}, but a partition is on 1..n; "
            f"add 1 to each element{ZERO_BASED_ADVICE}"
        )
    if elements[0] < 1:
        return ValueError(f"elements start at 1, but a block holds {brief(elements[0])}")
    before, after = next((a, b) for a, b in pairwise([0, *elements]) if b != a + 1)
    if before == after:
        return ValueError(f"the blocks overlap: {after} appears more than once")
    return ValueError(f"the element {before + 1} is missing from the blocks on 1..{elements[-1]}")


def links_of_arcs(n: Any, arcs: Any, *, loops: bool) -> list[int]:
    """Return, for each of n vertices, the start of the arc that ends there, or 0.

    No two arcs may have the same start or the same end. An arc (i, i) passes only with ``loops``.
    """
    links = [0] * limits.DIAGRAM.check(integer(n, "n", least=0))
    starts = set()
    for i, j in (as_arc(arc) for arc in items(arcs, "arcs")):
        if not 1 <= i <= j <= len(links):
            fault = "runs backward" if i > j else f"leaves the vertices 1..{len(links)}"
            raise ValueError(f"the arc {brief((i, j))} {fault}")
        if i == j and not loops:
            raise ValueError(f"the arc {(i, j)} is a loop, which only a braid can have")
        if i in starts:
            raise ValueError(f"two arcs start at {i}")
        if links[j - 1]:
            raise ValueError(f"two arcs end at {j}")
        starts.add(i)
        links[j - 1] = i
    return links


def as_arc(value: Any) -> Arc:
    """Return the start and end of an arc, given as a pair or as a set of one or two vertices."""
    ends = integers(value, "an arc")
    if isinstance(value, Set) and len(ends) in (1, 2):
        return min(ends), max(ends)
    if len(ends) != 2:
        raise ValueError(f"an arc has two ends, but {brief(value)} has {len(ends)}")
    return ends[0], ends[1]
